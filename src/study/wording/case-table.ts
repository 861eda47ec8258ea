// Several cases side by side, with their changes from one of them.
import { describePeriod } from "../../instance/time.ts";
import { listed } from "../../instance/wording.ts";
import { listTable, type DataTable } from "../../schedule/analysis/data-table.ts";
import { figureRows, inArea, scaleFor, type FigureRow, type Scope } from "../case-figures.ts";
import type { PrintedRow, PrintedTable } from "../printed-table.ts";
import { systemsOf, type SolvedCase } from "../solved-case.ts";
import { formatFixed } from "./format.ts";
import { formatGap } from "./run-wording.ts";

export interface NamedCase {
  readonly name: string;
  readonly run: SolvedCase;
}

export interface CaseComparison {
  readonly cases: readonly NamedCase[];
  /** The place of the case that changes are measured from. */
  readonly base: number;
  readonly scope: Scope;
  readonly rows: readonly FigureRow[];
}

export function compareCases(
  cases: readonly NamedCase[],
  base: number,
  scope: Scope,
): CaseComparison {
  const runs = cases.map(({ run }) => run);
  return { cases, base, scope, rows: figureRows(runs, scope) };
}

export const changeIn = ({ values }: FigureRow, base: number, other: number): number | null =>
  values[base] === null || values[other] === null ? null : values[other] - values[base];

/** Percent. A change from next to nothing has none. */
function percentChange(row: FigureRow, base: number, other: number): number | null {
  const [change, from] = [changeIn(row, base, other), Math.abs(row.values[base] ?? 0)];
  return change === null || from < 0.005 ? null : (100 * change) / from;
}

export const otherCases = ({ cases, base }: CaseComparison): number[] =>
  [...cases.keys()].filter((c) => c !== base);

/** With a true minus sign, and a plus sign where it is a change. */
export function printedNumber(value: number | null, decimals: number, signed = false): string {
  const text = formatFixed(value ?? NaN, decimals).replace("-", "−");
  return signed && (value ?? 0) > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

const periodsOf = ({ cases }: CaseComparison): string[] =>
  cases.map(({ run }) => describePeriod(systemsOf(run)[0]));

/** " in area 2, 15 Jul 2020", to follow a title. The period is given if all cases have the same dates. */
export function describeScope(comparison: CaseComparison): string {
  const periods = new Set(periodsOf(comparison));
  const isDated = periods.size === 1 && systemsOf(comparison.cases[0].run)[0].start;
  return inArea(comparison.scope) + (isDated ? `, ${[...periods][0]}` : "");
}

/** What keeps the figures from being compared as they stand. */
export function cautionsOf(comparison: CaseComparison): string[] {
  const { cases } = comparison;
  const periods = periodsOf(comparison);
  const about = (holds: (run: SolvedCase) => unknown, text: string): string[] => {
    const names = cases.filter(({ run }) => holds(run)).map(({ name }) => name);
    return names.length > 0 ? [`${text}: ${listed(names)}.`] : [];
  };
  const each = cases.map(({ name }, c) => `${name}, ${periods[c]}`).join("; ");
  return [
    ...(new Set(periods).size > 1 ? [`The periods differ: ${each}.`] : []),
    ...about(({ result }) => result.solution?.verdict.violations.length, "Breaks rules"),
    ...about(({ result }) => result.solution?.verdict.penalties.length, "Pays penalties"),
    ...about(({ result }) => !result.solution?.prices, "Has no prices"),
  ];
}

function notesOf(comparison: CaseComparison): string[] {
  const { cases } = comparison;
  const gaps = cases.map(({ run }) => run.result.gap);
  const widest = Math.max(...gaps.map((gap) => gap ?? Infinity));
  const withdraws = cases.some(({ run }) => {
    const { storage, loads, virtuals } = systemsOf(run)[0];
    return storage.length + loads.length + virtuals.length > 0;
  });
  return [
    "Prices are weighted by load, and changes are taken before rounding.",
    ...(withdraws ? ["Energy is net of charging and other withdrawals."] : []),
    ...(cases.some(({ run }) => run.files.length > 1)
      ? ["Cases with several scenarios give expected values."]
      : []),
    widest === Infinity
      ? "Not every schedule has a proven optimality gap."
      : `The largest optimality gap is ${formatGap(widest)}.`,
    ...cautionsOf(comparison),
  ];
}

export type ChangeStyle = "amount" | "percent" | "none";

export function printedCases(comparison: CaseComparison, style: ChangeStyle): PrintedTable {
  const { cases, base, rows } = comparison;
  const others = style === "none" ? [] : otherCases(comparison);
  // Rows that are read together share a unit: a heading's groups, the costs, and all CO₂.
  const family = ({ heading, unit, id }: FigureRow): string =>
    unit === "MWh" ? (heading ?? id) : unit;
  const printed = rows.flatMap((row, r): PrintedRow[] => {
    const all = rows.filter((other) => family(other) === family(row));
    const { unit, divisor, decimals } = scaleFor(
      row.unit,
      all.flatMap(({ values }) => values),
    );
    const amount = (value: number | null, signed = false): string =>
      printedNumber(value === null ? null : value / divisor, decimals, signed);
    const cells = [
      ...row.values.map((value) => amount(value)),
      ...others.map((c) =>
        style === "percent"
          ? printedNumber(percentChange(row, base, c), 1, true)
          : amount(changeIn(row, base, c), true),
      ),
    ];
    if (row.id === "carbon") return [{ label: "of which carbon", cells, style: "member" }];
    if (row.heading === undefined) return [{ label: `${row.title} (${unit})`, cells }];
    const heading: PrintedRow = { label: `${row.heading} (${unit})`, cells: [], style: "heading" };
    const member: PrintedRow = { label: row.title, cells, style: "member" };
    return rows[r - 1].heading === row.heading ? [member] : [heading, member];
  });
  const title = `Change from ${cases[base].name}${style === "percent" ? " (%)" : ""}`;
  return {
    caption: `Results by case${describeScope(comparison)}`,
    header: ["", ...[...cases.keys(), ...others].map((c) => cases[c].name)],
    span: others.length > 0 ? { title, columns: others.length } : undefined,
    rows: printed,
    notes: notesOf(comparison),
  };
}

/** Unrounded and in plain units, with both kinds of change. */
export function caseData(comparison: CaseComparison): DataTable {
  const { cases, base, rows, scope } = comparison;
  const others = otherCases(comparison);
  const changes = others.flatMap((c) =>
    ["", " (%)"].map((unit) => `${cases[c].name}: change from ${cases[base].name}${unit}`),
  );
  return listTable(
    [`Figure${inArea(scope)}`, "Unit", ...cases.map(({ name }) => name), ...changes],
    rows,
    (row) => [
      row.heading === undefined ? row.title : `${row.heading}: ${row.title}`,
      row.unit,
      ...[
        ...row.values,
        ...others.flatMap((c) => [changeIn(row, base, c), percentChange(row, base, c)]),
      ].map((value) => value ?? ""),
    ],
  );
}
