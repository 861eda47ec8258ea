import { useMemo, useState, type ReactNode } from "react";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { goTo } from "../../../state/screen/view.ts";
import { printedFigures } from "../../../study/printed-table.ts";
import { figureData, type FigureTable } from "../../../study/wording/group-tables.ts";
import { groupDevices, type DeviceTable } from "../../../study/wording/money-tables.ts";
import { labelsOf } from "../../../system/groups.ts";
import type { System } from "../../../system/system.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { BY_KIND, GroupBySelect, UNGROUPED } from "../../widgets/GroupBy.tsx";
import { Icon } from "../../widgets/Icon.tsx";
import { SaveTable } from "../parts/PrintedTableCard.tsx";
import { FigureHelp, FigureLabel } from "../../help/HelpLink.tsx";
import { NumberCells } from "./MoneyTable.tsx";

const PAGE_ROWS = 40;
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** By a column's title, so that it outlives a change of columns. */
interface Order {
  readonly title: string;
  readonly sign: 1 | -1;
}

/** A device's row, or a group's with its members. */
type Line = FigureTable["rows"][number] &
  ({ readonly row: number } | { readonly members: readonly number[] });

/** A figure that does not apply comes last in either direction. */
function sorted<T extends Line>(lines: T[], table: FigureTable, order: Order | undefined): T[] {
  if (!order) return lines;
  if (order.title === table.corner)
    return lines.sort((a, b) => order.sign * naturally(a.name, b.name));
  const c = table.columns.findIndex(({ title }) => title === order.title);
  return lines.sort(({ values: { [c]: a = null } }, { values: { [c]: b = null } }) =>
    a === null || b === null ? Number(a === null) - Number(b === null) : order.sign * (a - b),
  );
}

interface SettlementTableProps {
  readonly table: DeviceTable;
  /** Between them they have every device. The caller memoises this. */
  readonly systems: readonly System[];
}

/** Every device's money. Groups start closed, and sort among themselves as their members do. */
export function SettlementTable({ table, systems }: SettlementTableProps): ReactNode {
  const { title, corner, columns, devices, remark } = table;
  const chosen = useGroupLabel(systems[0]);
  const labels = useMemo(() => labelsOf(systems[0]), [systems]);
  const [isGrouped, setGrouped] = useState(false);
  const [order, setOrder] = useState<Order>();
  const [open, setOpen] = useState<readonly string[]>([]);
  const [wanted, setFirst] = useState(0);
  const lines = useMemo((): Line[] => {
    const linesOf = (members: readonly number[]): Line[] =>
      sorted(
        members.map((row) => ({ ...table.rows[row], row })),
        table,
        order,
      );
    if (!isGrouped) return linesOf(table.rows.map((_, row) => row));
    const groups = groupDevices(table, systems, chosen).map(({ name, rows: members }) => ({
      name,
      members,
      values: table.together(members),
    }));
    return sorted(groups, table, order).flatMap((group) => [
      group,
      ...(open.includes(group.name) ? linesOf(group.members) : []),
    ]);
  }, [table, systems, chosen, isGrouped, order, open]);
  const all = useMemo(() => table.together(table.rows.map((_, row) => row)), [table]);
  // A file gets the rows that are listed, in their order, from every page.
  const [listed, printed] = useMemo(() => {
    const figures = { ...table, rows: [...lines, { name: "Total", values: all }] };
    return [figures, printedFigures(figures, table.title)];
  }, [table, lines, all]);
  const first = wanted < lines.length ? wanted : 0;

  const heading = (text: string): ReactNode => {
    const sign = order?.title === text ? order.sign : undefined;
    const sort = (): void => {
      // Names start from A, and figures from the largest.
      setOrder({ title: text, sign: (sign ?? (text === corner ? -1 : 1)) > 0 ? -1 : 1 });
      setFirst(0);
    };
    return (
      <th
        key={text}
        scope="col"
        className={text === corner ? undefined : "number"}
        aria-sort={sign && (sign > 0 ? "ascending" : "descending")}
      >
        <button type="button" onClick={sort}>
          {text}
          {sign && <span aria-hidden>{sign > 0 ? "\u00a0↑" : "\u00a0↓"}</span>}
        </button>
        {text !== corner && <FigureHelp label={text} />}
      </th>
    );
  };
  const nameOf = (line: Line): ReactNode => {
    const { name } = line;
    if ("row" in line) {
      const place = { table: devices[line.row].kind, name };
      return (
        <button type="button" title="Show this device's data" onClick={() => goTo(place)}>
          {name}
        </button>
      );
    }
    const isOpen = open.includes(name);
    const toggle = (): void => setOpen(isOpen ? open.filter((n) => n !== name) : [...open, name]);
    return (
      <button type="button" aria-expanded={isOpen} onClick={toggle}>
        <Icon name={isOpen ? "down" : "right"} />
        {`${name} (${line.members.length})`}
      </button>
    );
  };

  return (
    <div className="chart money-table">
      <div className="chart-header">
        <strong className="chart-title">
          <FigureLabel label={title} />
        </strong>
        <GroupBySelect
          labels={labels}
          label={isGrouped ? chosen : undefined}
          plain={[...BY_KIND, ...UNGROUPED]}
          plainValue={isGrouped ? "kind" : "none"}
          onPlain={(value) => setGrouped(value === "kind")}
          onLabel={() => setGrouped(true)}
        />
        <Pager
          noun="rows"
          count={lines.length}
          size={PAGE_ROWS}
          first={first}
          onChange={setFirst}
        />
        <span className="chart-tools">
          <SaveTable table={printed} data={() => figureData(listed)} />
        </span>
      </div>
      <div className="result-table" role="region" aria-label={title} tabIndex={0}>
        <table className="plain-table">
          <thead>
            <tr>{[corner, ...columns.map((column) => column.title)].map(heading)}</tr>
          </thead>
          <tbody>
            <tr className="sum">
              <th scope="row">All devices</th>
              <NumberCells values={all} columns={columns} />
            </tr>
            {lines.slice(first, first + PAGE_ROWS).map((line) => (
              <tr
                key={"row" in line ? line.row : `group ${line.name}`}
                className={"members" in line ? "group" : isGrouped ? "member" : undefined}
              >
                <th scope="row">{nameOf(line)}</th>
                <NumberCells values={line.values} columns={columns} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="small muted">{remark}</p>
    </div>
  );
}
