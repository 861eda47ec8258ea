// Every table of one scenario's result, for the workbook.
import { describeSteps, timeStamp } from "../../instance/time.ts";
import { QUANTITIES, type ListedQuantity } from "../../system/quantities.ts";
import { COST_KINDS, totalCost } from "../costs.ts";
import type { StepTable } from "../schedule.ts";
import {
  listTable,
  stepsAcross,
  stepsDown,
  timedTable,
  type DataTable,
  type NamedValues,
} from "./data-table.ts";
import { dispatchLayers } from "./dispatch.ts";
import { isLimited } from "../../network/overloads.ts";
import type { Series } from "../../system/system.ts";
import { interfaceUses } from "./interfaces.ts";
import { lineLoadings, rankLimits, statedLimit } from "./lines.ts";
import { shownPrices } from "./price-units.ts";
import { subtractTables } from "./prices.ts";
import { PROVIDER_TABLE, providerTable } from "./reserve-providers.ts";
import { reserveBalances } from "./reserves.ts";
import { penaltyPrices } from "./penalty-prices.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { expand, fixedLoad, NEGLIGIBLE_MW } from "./steps.ts";
import { summarise } from "./summary.ts";
import { unitEarnings, unitTotals, type UnitTotals } from "./units.ts";
import { investmentTable } from "./investments.ts";

/** The columns of a spreadsheet, less the two for names. */
const MOST_COLUMNS = 16_382;

/** The Gantt chart's numbers: a unit's output while it is on, and "off" while it is not. */
export function commitmentTable(
  { system, schedule }: ScenarioResult,
  units: readonly UnitTotals[],
): DataTable {
  return timedTable(system, "across", (timeOf) => {
    const times = Array.from({ length: system.steps }, (_, t) => timeOf(t));
    return listTable(["Output (MW)", ...times], units, ({ name, index }) => [
      name,
      ...Array.from(schedule.production[index], (mw, t) =>
        schedule.isOn[index][t] > 0.5 ? mw : "off",
      ),
    ]);
  });
}

function summaryTable(result: ScenarioResult): DataTable {
  const { costs } = result.outcome;
  const summary = summarise(result);
  const rows: [string, number | undefined][] = [
    ["Total cost ($)", totalCost(costs)],
    ...COST_KINDS.map(({ kind, label }): [string, number] => [`${label} ($)`, costs[kind]]),
    ["Energy served (MWh)", summary.served],
    ["Energy shed (MWh)", summary.shed],
    ["Renewable energy curtailed (MWh)", summary.curtailed],
    ["Starts", summary.starts],
    ["Mean price ($/MWh)", summary.meanPrice],
    ["Peak price ($/MWh)", summary.peak?.price],
  ];
  if (summary.withoutPenalties) {
    const { meanPrice, steps } = summary.withoutPenalties;
    rows.push(
      ["Mean price without penalty prices ($/MWh)", meanPrice ?? undefined],
      ["Steps with a penalty price", steps],
    );
  }
  return listTable(["Figure", "Value"], rows, ([label, value]) => [label, value ?? ""]);
}

export function unitTable(result: ScenarioResult): DataTable {
  const header = [
    "Unit",
    "Bus",
    "Capacity (MW)",
    "Energy (MWh)",
    "Steps on",
    "Starts",
    "Cost ($)",
    "Energy revenue ($)",
    "Reserve revenue ($)",
    "Profit ($)",
  ];
  const { buses, thermal } = result.system;
  return listTable(
    header,
    unitTotals(result),
    ({ index, name, capacity, energy, stepsOn, starts }) => {
      const {
        cost,
        energyRevenue = "",
        reserveRevenue = "",
        profit = "",
      } = unitEarnings(result, index);
      return [
        name,
        buses[thermal[index].bus].name,
        capacity,
        energy,
        stepsOn,
        starts,
        cost,
        energyRevenue,
        reserveRevenue,
        profit,
      ];
    },
  );
}

function limitTable(result: ScenarioResult): DataTable {
  const header = [
    "Line",
    "Contingency",
    "Binds in",
    "Dearest at",
    "Flow (MW)",
    "Limit (MW)",
    "Shadow price ($/MWh)",
    "All steps ($/MW)",
  ];
  return listTable(
    header,
    rankLimits(result),
    ({ label, contingency = "", steps, worst, value }) => [
      label,
      contingency,
      describeSteps(steps, result.system),
      timeStamp(worst.step, result.system),
      worst.flow,
      statedLimit(result.system, worst),
      worst.shadowPrice,
      value,
    ],
  );
}

/** By the name of its sheet. A table without rows is left out. */
export function resultTables(result: ScenarioResult): Map<string, DataTable> {
  const { system, schedule, outcome } = result;
  const prices = shownPrices(result);
  const { thermal, buses, lines } = system;
  const series = (corner: string, rows: readonly NamedValues[]): DataTable =>
    system.steps > MOST_COLUMNS && rows.length > 0
      ? stepsDown(system, rows)
      : stepsAcross(corner, system, rows);
  const named = (devices: readonly { name: string }[], table: StepTable = []): NamedValues[] =>
    table.map((values, i) => ({ name: devices[i].name, values }));
  const nonZero = (devices: readonly { name: string }[], table: StepTable): NamedValues[] =>
    named(devices, table).filter((_, i) => table[i].some((mw) => mw > NEGLIGIBLE_MW));
  const reserves = reserveBalances(result).flatMap(({ name, required, held, shortfall, price }) => [
    { name: `${name} required (MW)`, values: required },
    { name: `${name} held (MW)`, values: held },
    { name: `${name} shortfall (MW)`, values: shortfall },
    ...(price ? [{ name: `${name} price ($/MWh)`, values: price }] : []),
  ]);
  const offers = system.reserves.flatMap(({ name, type }, r) => {
    const { units, up, down } = schedule.offers[r];
    const rows = (side: string, table: StepTable): NamedValues[] =>
      table.map((values, i) => ({ name: `${name}${side}: ${thermal[units[i]].name}`, values }));
    return type !== "flexiramp" ? rows("", up) : [...rows(" up", up), ...rows(" down", down)];
  });
  const interfaces = interfaceUses(result).flatMap(({ name, flow, overflow, shadowPrice }, i) => {
    const { upperLimit, lowerLimit } = system.interfaces[i];
    // A step without a limit is a blank cell.
    const limit = (side: string, mw: Series): NamedValues[] =>
      isLimited(mw)
        ? [
            {
              name: `${name} ${side} limit (MW)`,
              values: expand(mw, system.steps).map((x) => (Number.isFinite(x) ? x : NaN)),
            },
          ]
        : [];
    return [
      { name: `${name} flow (MW)`, values: flow },
      ...limit("upper", upperLimit),
      ...limit("lower", lowerLimit),
      { name: `${name} overflow (MW)`, values: overflow },
      ...(shadowPrice ? [{ name: `${name} shadow price ($/MWh)`, values: shadowPrice }] : []),
    ];
  });
  const decided = ({ id, table, title, label, unit }: ListedQuantity): [string, DataTable] => {
    const rows = (table === "buses" ? nonZero : named)(system[table], schedule[id]);
    return [title, series(unit ? `${label} (${unit})` : label, rows)];
  };
  const marks = penaltyPrices(result)?.lmp.map((row) => new Float64Array(row)) ?? [];
  const tables: [string, DataTable][] = [
    ["Summary", summaryTable(result)],
    ["Units", unitTable(result)],
    ["Investments", investmentTable(result)],
    ...QUANTITIES.map(decided),
    ["Production cost", series("Cost ($)", named(thermal, outcome.productionCost))],
    ["Startup cost", series("Cost ($)", named(thermal, outcome.startupCost))],
    ["Shutdown cost", series("Cost ($)", nonZero(thermal, outcome.shutdownCost))],
    [
      "Dispatch",
      series("Power (MW)", [
        ...dispatchLayers(result, "kind"),
        { name: "Load", values: fixedLoad(system) },
      ]),
    ],
    ["Reserves", series("Reserve", reserves)],
    [PROVIDER_TABLE.title, providerTable(result)],
    ["Reserve offers", series("Offer (MW)", offers)],
    ["Prices", series("Price ($/MWh)", named(buses, prices?.lmp))],
    [
      "Congestion prices",
      series(
        "Congestion part ($/MWh)",
        named(buses, prices && subtractTables(prices.lmp, prices.energy)),
      ),
    ],
    ["Net injection", series("Injection (MW)", named(buses, outcome.injection))],
    ["Line flows", series("Flow (MW)", named(lines, outcome.flow))],
    ["Line loading", series("Loading (%)", lineLoadings(result))],
    ["Line overloads", series("Overload (MW)", nonZero(lines, outcome.overflow))],
    ["Interfaces", series("Interface", interfaces)],
    ["Binding limits", limitTable(result)],
    ["Penalty prices", series("Set by a penalty (1 or 0)", nonZero(buses, marks))],
  ];
  return new Map(tables.filter(([, { rowCount }]) => rowCount > 0));
}
