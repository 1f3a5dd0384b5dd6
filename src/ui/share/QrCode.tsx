import type { ReactNode } from "react";
import type { Qr } from "./qr.ts";

/** Black on white in either theme: not every phone reads an inverted code. */
export const QrCode = ({ qr: { size, path } }: { qr: Qr }): ReactNode => (
  <svg className="qr" role="img" aria-label="QR code of the link" viewBox={`0 0 ${size} ${size}`}>
    <rect width={size} height={size} fill="#fff" />
    <path d={path} fill="#000" />
  </svg>
);
