// A result as one HTML file with no script, made of the same figures, tables and charts as the page.
import { describePeriod } from "../../instance/time.ts";
import { investmentResults } from "../../schedule/analysis/investments.ts";
import {
  INVESTMENT_REMARK,
  INVESTMENT_TABLE,
  investmentCells,
} from "../wording/investment-wording.ts";
import { isUnbuilt } from "../../system/investment.ts";
import { table, tag, wrap, STYLES } from "./html.ts";
import { patternSection } from "./patterns.ts";
import { counted } from "../../instance/wording.ts";
import { allRows } from "../../schedule/analysis/data-table.ts";
import { defaultGrouping } from "../../schedule/analysis/dispatch.ts";
import { interfaceUses } from "../../schedule/analysis/interfaces.ts";
import { rankLimits } from "../../schedule/analysis/lines.ts";
import { isLong } from "../../schedule/analysis/periods.ts";
import { unitTable } from "../../schedule/analysis/result-tables.ts";
import { PROVIDER_TABLE, reserveProviders } from "../../schedule/analysis/reserve-providers.ts";
import type { ScenarioResult } from "../../schedule/analysis/scenario-result.ts";
import { unitTotals, UNIT_ORDERS } from "../../schedule/analysis/units.ts";
import type { System } from "../../system/system.ts";
import { LIGHT } from "../charts/colours.ts";
import { priceDifference, commitmentDifference } from "../charts/difference-charts.ts";
import {
  dispatchFigure,
  reserveAndStorageFigures,
  MOST_STORAGE_LAYERS,
  storageHeat,
} from "../charts/dispatch-charts.ts";
import { flowHeat } from "../charts/flow-heat.ts";
import { ganttLegend, NO_UNITS } from "../charts/gantt-grid.ts";
import { ganttLabel, groupedGanttGrid } from "../charts/gantt-groups.ts";
import { labelFor, type LabelChoice } from "../../system/groups.ts";
import { heatFigure } from "../charts/heat-map.ts";
import { chartedInterfaces, interfaceCharts } from "../charts/interface-charts.ts";
import { INTERFACE_TABLE, interfaceCells } from "../wording/interface-table.ts";
import { gridPicture, type GridFigure } from "../charts/grid-picture.ts";
import { framePicture } from "../charts/frame.ts";
import { withDistinctColours } from "../charts/distinct-colours.ts";
import { priceFigure, reservePriceFigures } from "../charts/price-charts.ts";
import { priceHeat, usualPart } from "../charts/price-heat.ts";
import { providerNumbers } from "../charts/reserve-charts.ts";
import { timePicture, timeLegend, type TimeFigure } from "../charts/time-chart.ts";
import { changedInputs, pairOf } from "../compare-cases.ts";
import { moneyTables } from "../money.ts";
import { weightedResults } from "../figures.ts";
import { figureTables, figureTexts } from "../wording/group-tables.ts";
import { provenanceOf } from "../provenance.ts";
import { findingsOf, notesOf } from "../findings.ts";
import {
  realTimeOf,
  resultsOf,
  runTitle,
  scenarioName,
  systemsOf,
  type ScenarioChoice,
  type SolvedCase,
} from "../solved-case.ts";
import {
  differenceOf,
  shortTitle,
  describeChange,
  describeCertainty,
  describeSettingChanges,
} from "../wording/comparison-wording.ts";
import { describeDifference } from "../wording/describe-difference.ts";
import { formatNumber, formatFixed } from "../wording/format.ts";
import { headlineFigures } from "../wording/headline.ts";
import { summariseChanges } from "../wording/summarise-changes.ts";
import { describeOrigin } from "../wording/run-wording.ts";
import {
  costRows,
  comparedCosts,
  limitCells,
  LIMIT_TABLE,
  NO_LIMIT_BINDS,
  costColumns,
  type CostColumn,
} from "../wording/tables.ts";

const WHEN = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });
const WIDTH = 1000;
const SMALL = { width: 480, height: 200 };
const MOST_CHANGES = 30;

const remark = (text: string): string => tag("p", text, "muted");

function gridChart(figure: GridFigure): string {
  const plot = gridPicture(figure, { width: WIDTH }, LIGHT);
  return wrap("figure", [framePicture(figure.title, figure.legend, plot).svg]);
}

function timeChart(figure: TimeFigure, system: System, size = SMALL): string {
  const series = withDistinctColours(figure.series, LIGHT);
  const plot = timePicture({ ...figure, series }, system, size, LIGHT);
  return wrap("figure", [framePicture(figure.title, timeLegend(series, LIGHT), plot).svg]);
}

function costTable(columns: readonly CostColumn[]): string {
  const numbers = columns.map(({ title }) => title);
  const rows = costRows(columns).map(({ label, cells }) => [label, ...cells]);
  return table({ title: "Cost by kind", header: ["Kind"], numbers }, rows);
}

function investmentSection(scenarios: readonly ScenarioResult[]): string[] {
  const rows = investmentResults(scenarios).map(investmentCells);
  return rows.length > 0 ? [table(INVESTMENT_TABLE, rows), remark(INVESTMENT_REMARK)] : [];
}

function totalsSection(run: SolvedCase, label: string | undefined): string[] {
  const parts = weightedResults(run);
  const money = moneyTables(parts, realTimeOf(run), { label }).map(([, figures]) => figures);
  return [...figureTables(parts, label), ...money].flatMap((figures) => {
    const [[corner, ...numbers], ...rows] = figureTexts(figures);
    const title = run.files.length > 1 ? `${figures.title}, expected values` : figures.title;
    return [table({ title, header: [corner], numbers }, rows), remark(figures.remark)];
  });
}

function comparison(base: SolvedCase, run: SolvedCase, scenario: ScenarioChoice): string[] {
  const difference = differenceOf(base, run);
  if (!difference) return [];
  const changes = changedInputs(base, run);
  const items = changes.slice(0, MOST_CHANGES).map((change) => {
    const { detail, before, after } = describeDifference(change, systemsOf(run)[0]);
    return `${[change.path.join(" › "), detail].join(" ").trim()}: ${before} → ${after}`;
  });
  if (changes.length > MOST_CHANGES)
    items.push(`and ${formatNumber(changes.length - MOST_CHANGES)} more`);
  const summaries = summariseChanges(base, run)
    .slice(0, MOST_CHANGES)
    .map(({ text }) => tag("li", text));
  const parts = [
    tag("h2", `Compared with ${runTitle(base)}`),
    tag(
      "p",
      `${shortTitle(run)} ${describeChange(base, difference)}. ${describeCertainty(difference)}`,
    ),
    costTable(comparedCosts(base, run)),
    tag("h3", "What changed"),
    ...describeSettingChanges(base, run).map((text) => tag("p", text)),
    wrap("ul", summaries),
    items.length > 0
      ? wrap("details", [
          tag("summary", `Changed inputs (${formatNumber(changes.length)})`),
          wrap(
            "ul",
            items.map((text) => tag("li", text)),
          ),
        ])
      : remark("The data is the same."),
  ];
  const pair = pairOf(base, run, scenario);
  if (!pair)
    return [...parts, remark("The runs have different horizons, so their steps are not compared.")];
  const prices = priceDifference(pair, LIGHT);
  return [
    ...parts,
    gridChart(commitmentDifference(pair, LIGHT)),
    prices.mean ? timeChart(prices.mean, pair.other.system, { ...SMALL, width: WIDTH }) : "",
    prices.heat
      ? gridChart(heatFigure(prices.heat, LIGHT))
      : prices.remark
        ? remark(prices.remark)
        : "",
  ];
}

function* scenarioSection(result: ScenarioResult, groupBy: LabelChoice): Generator<string> {
  const { system, prices } = result;
  const label = labelFor(system, groupBy);
  const grouping = label === undefined ? defaultGrouping(result) : { label };
  yield timeChart(dispatchFigure(result, grouping, LIGHT), system, {
    width: WIDTH,
    height: 340,
  });
  yield* patternSection(result, label === undefined ? "kind" : { label }, {
    whole: WIDTH,
    half: SMALL.width,
  });
  const size = isLong(system) ? { ...SMALL, width: WIDTH } : SMALL;
  for (const figure of reserveAndStorageFigures(result, LIGHT))
    yield timeChart(figure, system, size);
  const providers = reserveProviders(result).map((provider) => [
    provider.product,
    provider.type,
    provider.unit,
    ...providerNumbers(provider),
  ]);
  if (providers.length > 0) yield table(PROVIDER_TABLE, providers);
  if (system.storage.length > MOST_STORAGE_LAYERS)
    yield gridChart(heatFigure(storageHeat(result, LIGHT), LIGHT));
  if (prices) {
    const energy = priceFigure(result, prices, LIGHT);
    yield timeChart(energy, system, { width: WIDTH, height: 260 });
    if (energy.band)
      yield gridChart(heatFigure(priceHeat(result, prices, usualPart(result), LIGHT), LIGHT));
    for (const figure of reservePriceFigures(result)) yield timeChart(figure, system, size);
  }
  if (system.lines.length > 0) {
    const heat = flowHeat(result, LIGHT);
    const unlisted = system.lines.length - heat.rows.length;
    yield gridChart(heatFigure(heat, LIGHT));
    if (unlisted > 0)
      yield remark(
        `Not shown: ${counted(unlisted, "line")} without a normal limit${system.lines.some(isUnbuilt) ? ", or not built" : ""}.`,
      );
    const limits = rankLimits(result).map((limit) => [
      limit.label,
      limit.contingency ?? "none",
      ...limitCells(limit, system),
    ]);
    // Another tool's solution file can state prices that differ by bus, and no shadow prices.
    const isUniform = prices?.lmp.every((row, b) =>
      row.every((price, t) => Math.abs(price - prices.energy[b][t]) < 0.005),
    );
    if (limits.length > 0) yield table(LIMIT_TABLE, limits);
    else if (isUniform) yield remark(NO_LIMIT_BINDS);
  }
  if (system.interfaces.length > 0) {
    const uses = interfaceUses(result);
    yield table(
      INTERFACE_TABLE,
      uses.map((use) => [use.name, ...interfaceCells(use, system)]),
    );
    for (const i of chartedInterfaces(uses))
      for (const figure of interfaceCharts(result, i, LIGHT)) yield timeChart(figure, system, size);
  }
  const [header, ...rows] = allRows(unitTable(result));
  const titles = header.map(String);
  // A column without a unit holds counts.
  const text = (cell: unknown, c: number): string =>
    typeof cell === "number" ? formatFixed(cell, titles[c].endsWith(")") ? 2 : 0) : String(cell);
  const columns = { title: "Thermal units", header: titles.slice(0, 2), numbers: titles.slice(2) };
  if (rows.length > 0)
    yield table(
      columns,
      rows.map((row) => row.map(text)),
    );
}

/** `run` must have a schedule. With `base`, the report also says what has changed since that result. */
export function writeReport(run: SolvedCase, base?: SolvedCase, groupBy?: LabelChoice): string {
  const { scenarios, expected } = resultsOf(run);
  const [scenario, result] = expected ? ["expected" as const, expected] : [0, scenarios[0]];
  const names = run.files.map(({ name }) => name).join(", ");
  const figures = headlineFigures(run, scenario, result).map(
    ({ label, value, tone, detail, alarming }) =>
      wrap("div", [
        tag("dt", label),
        tag("dd", value, tone),
        tag("dd", detail || "", alarming ? "error" : "muted"),
      ]),
  );
  const gantt = {
    units: unitTotals(result).toSorted(UNIT_ORDERS.merit),
    rules: undefined,
    repinned: new Map(),
    theme: LIGHT,
  };
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `${tag("title", `${names}, ${runTitle(run)}`)}<style>${STYLES}</style></head><body><main>`,
    tag("h1", names),
    remark(
      [
        ...(result.system.start ? [describePeriod(result.system)] : []),
        runTitle(run),
        WHEN.format(run.endedAt),
        describeOrigin(run.origin),
        "UC Studio",
      ].join(" · "),
    ),
    wrap(
      "ul",
      findingsOf(run, base).map(({ message, tone }) => tag("li", message, tone)),
    ),
    wrap("dl", figures),
    wrap(
      "ul",
      notesOf(run).map((note) => tag("li", note)),
    ),
    tag("h2", "Schedule"),
    gridChart({
      title: "Commitment",
      grid: groupedGanttGrid(result, gantt, ganttLabel(result.system, groupBy)),
      legend: ganttLegend(result, gantt),
      empty: NO_UNITS,
    }),
    tag("h2", "Costs and totals"),
    costTable(costColumns(run)),
    ...investmentSection(scenarios),
    ...totalsSection(run, labelFor(result.system, groupBy)),
    ...(base ? comparison(base, run, scenario) : []),
    ...scenarios.flatMap((each, s) => [
      tag(
        "h2",
        scenarios.length > 1
          ? `Scenario ${scenarioName(run, s)}`
          : result.system.lines.length > 0
            ? "Dispatch, prices and flows"
            : "Dispatch and prices",
      ),
      ...scenarioSection(each, groupBy),
    ]),
    run.edits.length > 0 ? tag("h2", "Edits since the file was opened") : "",
    wrap(
      "ol",
      run.edits.map((label) => tag("li", label)),
    ),
    table(
      { title: "How this run was made", header: ["Item", "Value"], numbers: [] },
      provenanceOf(run),
    ),
    "</main></body></html>\n",
  ].join("\n");
}
