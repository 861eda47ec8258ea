import { useState, type ReactNode } from "react";
import { formatFixed } from "../../../study/wording/format.ts";
import type { FigureTable } from "../../../study/wording/group-tables.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { TableCard } from "../parts/TableCard.tsx";

const PAGE_ROWS = 25;

export function NumberCells({
  values,
  columns,
}: Pick<FigureTable, "columns"> & Pick<FigureTable["rows"][number], "values">): ReactNode {
  return values.map((value, c) => (
    <td key={c} className="number">
      {formatFixed(value ?? NaN, columns[c].decimals)}
    </td>
  ));
}

/** A table in a fixed order, with its rows of sums set apart. */
export function MoneyTable({
  table: { title, corner, columns, rows, remark, sums = [] },
}: {
  readonly table: FigureTable & { readonly sums?: readonly string[] };
}): ReactNode {
  const [wanted, setFirst] = useState(0);
  const first = wanted < rows.length ? wanted : 0;
  const pager = (
    <Pager noun="rows" count={rows.length} size={PAGE_ROWS} first={first} onChange={setFirst} />
  );
  return (
    <div className="money-table">
      <TableCard
        title={title}
        header={[corner]}
        numbers={columns.map((column) => column.title)}
        controls={pager}
      >
        {rows.slice(first, first + PAGE_ROWS).map(({ name, values }) => (
          <tr key={name} className={sums.includes(name) ? "sum" : undefined}>
            <th scope="row">{name}</th>
            <NumberCells {...{ values, columns }} />
          </tr>
        ))}
      </TableCard>
      <p className="small muted">{remark}</p>
    </div>
  );
}
