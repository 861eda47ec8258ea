// Every table of a result as one workbook.
import type { Row } from "../exchange/grid.ts";
import { writeXlsx } from "../exchange/xlsx/write-xlsx.ts";
import { describePeriod } from "../instance/time.ts";
import type { DataTable } from "../schedule/analysis/data-table.ts";
import { cleanRows } from "../schedule/analysis/noise.ts";
import { patternTables } from "../schedule/analysis/pattern-tables.ts";
import { resultTables } from "../schedule/analysis/result-tables.ts";
import type { ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import { partsOf } from "../schedule/analysis/weighted.ts";
import { labelFor, type LabelChoice } from "../system/groups.ts";
import { areaTable, figureData, groupTable } from "./wording/group-tables.ts";
import { probabilities } from "../system/system.ts";
import { moneyTables } from "./money.ts";
import {
  realTimeOf,
  resultsOf,
  runTitle,
  scenarioName,
  systemsOf,
  type SolvedCase,
} from "./solved-case.ts";
import { provenanceOf } from "./provenance.ts";
import { statusOf } from "./wording/run-wording.ts";

/** Raise it when a sheet or a column changes its meaning, for the scripts that read them. */
const FORMAT = 2;

function runRows(run: SolvedCase): Row[] {
  const { objective, bound, gap, seconds, notes, solution } = run.result;
  const { violations = [], penalties = [], warnings = [] } = solution?.verdict ?? {};
  const weights = probabilities(resultsOf(run).scenarios.map(({ system }) => system));
  const dated = systemsOf(run).find(({ start }) => start);
  const each = (label: string, texts: readonly string[]): Row[] =>
    texts.map((text) => [label, text]);
  return [
    ["UC Studio results, format", FORMAT],
    ["Run", runTitle(run)],
    ...run.files.map(({ name }, s): Row =>
      weights.length > 1 ? [`Probability of ${name}`, weights[s]] : ["Instance", name],
    ),
    ...each("Period", dated ? [describePeriod(dated)] : []),
    ...provenanceOf(run).map((fact) => [...fact]),
    ["Status", statusOf(run).text],
    [weights.length > 1 ? "Expected cost ($)" : "Cost ($)", objective ?? ""],
    ["Bound ($)", bound ?? ""],
    ["Gap", gap ?? ""],
    ["Time (s)", seconds],
    ["Audit", violations.length === 0 ? "Passed" : "Failed"],
    ...each(
      "Violation",
      violations.map(({ message }) => message),
    ),
    ...each("Left out", run.omissions),
    ...each(
      "Penalty",
      penalties.map(({ message }) => message),
    ),
    ...each("Note", [...notes, ...warnings]),
    ...each("Edit", run.edits),
  ];
}

/** The totals come last, so that a script that counts sheets finds the others where they were. */
function sheetsOf(
  run: SolvedCase,
  result: ScenarioResult,
  groupBy: LabelChoice,
): [string, DataTable][] {
  const parts = partsOf(result);
  const label = labelFor(result.system, groupBy);
  const totals: [string, DataTable][] = [
    ["By group", figureData(groupTable(parts, label))],
    ["By area", figureData(areaTable(parts))],
    ...patternTables(result, label === undefined ? "kind" : { label }),
    ...moneyTables(parts, realTimeOf(run)).map(([name, table]): [string, DataTable] => [
      name,
      figureData(table),
    ]),
  ];
  return [...resultTables(result), ...totals.filter(([, { rowCount }]) => rowCount > 0)];
}

/** Several scenarios share each sheet, with the scenario's name in a first column. */
export function writeResultsWorkbook(
  run: SolvedCase,
  fileName: string,
  groupBy?: LabelChoice,
): Uint8Array<ArrayBuffer> {
  const { scenarios } = resultsOf(run);
  const several = scenarios.length > 1;
  const sheets = new Map<string, Row[]>();
  const headers = new Map<string, string>();
  scenarios.forEach((result, s) => {
    const scenario = scenarioName(run, s);
    for (const [name, table] of sheetsOf(run, result, groupBy)) {
      const rows = cleanRows(table).map((row, r) =>
        several ? [r === 0 ? "Scenario" : scenario, ...row] : row,
      );
      const header = JSON.stringify(table.header);
      sheets.set(
        name,
        (sheets.get(name) ?? []).concat(rows.slice(headers.get(name) === header ? 1 : 0)),
      );
      headers.set(name, header);
    }
  });
  return writeXlsx(
    [
      { name: "Run", rows: runRows(run), headerRows: 0, frozenColumns: 0 },
      ...Array.from(sheets, ([name, rows]) => ({
        name,
        rows,
        headerRows: 1,
        frozenColumns: several ? 2 : 1,
      })),
    ],
    fileName,
  );
}
