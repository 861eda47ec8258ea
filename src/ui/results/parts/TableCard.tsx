import type { ReactNode } from "react";
import { FigureLabel } from "../../help/HelpLink.tsx";

interface TableCardProps {
  readonly title: string;
  /** The titles of the text columns, then those of the number columns. */
  readonly header: readonly string[];
  readonly numbers?: readonly string[];
  readonly controls?: ReactNode;
  /** The rows. */
  readonly children: ReactNode;
}

export function TableCard({
  title,
  header,
  numbers = [],
  controls,
  children,
}: TableCardProps): ReactNode {
  return (
    <div className="chart">
      <div className="chart-header">
        <strong className="chart-title">
          <FigureLabel label={title} />
        </strong>
        {controls}
      </div>
      <div className="result-table" role="region" aria-label={title} tabIndex={0}>
        <table className="plain-table">
          <thead>
            <tr>
              {[...header, ...numbers].map((text, i) => (
                <th key={i} scope="col" className={i < header.length ? undefined : "number"}>
                  {i === 0 ? text : <FigureLabel label={text} />}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{children}</tbody>
        </table>
      </div>
    </div>
  );
}
