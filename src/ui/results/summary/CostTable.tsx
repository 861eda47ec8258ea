import type { ReactNode } from "react";
import type { Run } from "../../../state/runs/runs.ts";
import { TableCard } from "../parts/TableCard.tsx";
import { costRows, costColumns, type CostColumn } from "../../../study/wording/tables.ts";

export function CostTable({ columns }: { readonly columns: readonly CostColumn[] }): ReactNode {
  return (
    <TableCard title="Cost by kind" header={["Kind"]} numbers={columns.map(({ title }) => title)}>
      {costRows(columns).map(({ label, cells, penalty }, r, { length }) => (
        <tr key={label} className={r === length - 1 ? "total-row" : penalty && "warning tone-icon"}>
          <th scope="row" className="wraps">
            {label}
          </th>
          {cells.map((text, i) => (
            <td key={i} className="number">
              {text}
            </td>
          ))}
        </tr>
      ))}
    </TableCard>
  );
}

export function RunCosts({ run }: { readonly run: Run }): ReactNode {
  return run.result.solution && <CostTable columns={costColumns(run)} />;
}
