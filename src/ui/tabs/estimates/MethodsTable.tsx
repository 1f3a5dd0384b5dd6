import type { ReactNode } from "react";
import { Swatch } from "../../figure/Swatch.tsx";

export interface MethodsTableProps<Method> {
  readonly label: string;
  readonly methods: readonly Method[];
  /** By heading. The first is the main result. */
  readonly columns: Readonly<Record<string, (method: Method) => ReactNode>>;
}

/** A row of results for each method. */
export function MethodsTable<Method extends { readonly label: string }>({
  label,
  methods,
  columns,
}: MethodsTableProps<Method>): ReactNode {
  return (
    <div className="results" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Method</th>
            {Object.keys(columns).map((heading) => (
              <th key={heading} scope="col" className="numeric">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {methods.map((method, i) => (
            <tr key={i}>
              <th scope="row">
                <Swatch method={i} />
                {method.label}
              </th>
              {Object.values(columns).map((cell, k) => (
                <td key={k} className={k === 0 ? "numeric key" : "numeric"}>
                  {cell(method)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
