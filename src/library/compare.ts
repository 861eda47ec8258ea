// The library's comparison of cases, which is the page's.
import { areasOf } from "../schedule/analysis/by-group.ts";
import type { Cell } from "../schedule/analysis/data-table.ts";
import { cleanRows } from "../schedule/analysis/noise.ts";
import { writeLatex, writeTableHtml } from "../study/printed-table.ts";
import { systemsOf, type SolvedCase } from "../study/solved-case.ts";
import { caseData, compareCases, printedCases } from "../study/wording/case-table.ts";
import { summariseChanges } from "../study/wording/summarise-changes.ts";
import { groupId, labelFor, type LabelChoice } from "../system/groups.ts";
import { demand, type AuditOptions, type FiguresOptions, type Instances } from "./options.ts";
import type { Source } from "./source.ts";

export interface Case {
  readonly name: string;
  readonly instances: Instances;
  readonly solution: Source;
}

export interface CompareOptions extends AuditOptions, Pick<FiguresOptions, "by"> {
  /** Counts only this area's buses and devices. */
  readonly area?: string;
}

export interface Comparison {
  /** A header, and a row for each figure: its name, its unit, its value in each case, and its changes. */
  readonly rows: readonly (readonly Cell[])[];
  /** By case: how its inputs differ from the first's, in words. */
  readonly changes: readonly (readonly string[])[];
  /** The table as it is printed. */
  readonly latex: string;
  readonly html: string;
}

/** The first case is the base. `read` audits and prices one. */
export async function compareSolutions(
  cases: readonly Case[],
  { area, ...options }: CompareOptions,
  read: (...args: [Instances, Source, FiguresOptions]) => Promise<[SolvedCase, LabelChoice]>,
): Promise<Comparison> {
  demand(cases?.length > 0, "cases", "a list of { name, instances, solution }", "empty");
  const named = [];
  for (const { name, instances, solution } of cases) {
    const [run, choice] = await read(instances, solution, options);
    named.push({ name, run, choice });
  }
  const [{ run: base, choice }] = named;
  const [system] = systemsOf(base);
  const areas = areasOf(system).map(({ name }) => name);
  const isKnown = area === undefined || areas.map(groupId).includes(groupId(area));
  demand(isKnown, "area", `one of the file's areas (${areas.join(", ") || "it has none"})`, area);
  const comparison = compareCases(named, 0, { label: labelFor(system, choice), area });
  const table = printedCases(comparison, "amount");
  return {
    rows: cleanRows(caseData(comparison)),
    changes: named.map(({ run }) => summariseChanges(base, run).map(({ text }) => text)),
    latex: writeLatex(table),
    html: writeTableHtml(table),
  };
}
