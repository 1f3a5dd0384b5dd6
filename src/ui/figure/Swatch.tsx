import type { ReactNode } from "react";
import { markers } from "../../charts/markers.ts";
import { toReact } from "./Plot.tsx";
import { useTheme } from "./theme.ts";

/** A method's marker, in running text. */
export function Swatch({ method }: { method: number }): ReactNode {
  const theme = useTheme();
  return (
    <svg className="swatch" viewBox="-8 -8 16 16" aria-hidden>
      {toReact(markers(method, [[0, 0]], { ...theme, fontSize: 19 }))}
    </svg>
  );
}
