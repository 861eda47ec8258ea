import type { Json, JsonObject } from "../instance/json.ts";
import { perMWh } from "../instance/time.ts";
import { QUANTITIES, QUANTITY, type ListedQuantity } from "../system/quantities.ts";
import { at, type Named, type System } from "../system/system.ts";
import { accountOf, makeWholeByDay } from "./analysis/money.ts";
import { subtractTables } from "./analysis/prices.ts";
import { scenarioResults, type ScenarioResult } from "./analysis/scenario-result.ts";
import { flowgateAt } from "../network/flowgates.ts";
import { interfaceShadowPrices } from "./analysis/interfaces.ts";
import { mapTable, total } from "./analysis/steps.ts";
import { TOLERANCE } from "./rules/ledger.ts";
import { coverLastStep } from "./flexiramp-last-step.ts";
import type { Prices, Schedule, StepTable } from "./schedule.ts";
import { keysToWrite, OFFERS, PRICE_KEYS, scenarioKeys } from "./solution-keys.ts";
import type { Outcome, Solution } from "./verdict.ts";
import { investmentEntries } from "./investment-status.ts";

/** The spellings of one key, of which `keysToWrite` chooses, and its members. */
type Entry = readonly [spellings: readonly string[], members: JsonObject];

/** Drops floating-point dust and negative zeros, and nothing that could move a cent. */
const tidy = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;

function byName(devices: readonly Named[], table: StepTable): JsonObject {
  return new Map(devices.map(({ name }, i) => [name, Array.from(table[i], tidy)]));
}

function reserveEntries(
  system: System,
  schedule: Schedule,
  outcome: Outcome,
  prices?: Prices,
): Entry[] {
  return OFFERS.flatMap(({ type, side, stem, next }): Entry[] => {
    const byProduct = (value: (product: number) => Json): JsonObject =>
      new Map(
        system.reserves.flatMap((r, product) =>
          r.type === type ? [[r.name, value(product)]] : [],
        ),
      );
    const rows = (table: StepTable): JsonObject =>
      byProduct((product) => Array.from(table[product], tidy));
    const offers = byProduct((product) => {
      const { units, [side]: table } = schedule.offers[product];
      return byName(
        units.map((g) => system.thermal[g]),
        table,
      );
    });
    return [
      [[`${stem} (MW)`, next], offers],
      [
        [`${stem} shortfall (MW)`, ...(type === "flexiramp" ? [] : ["Reserve: Shortfall (MW)"])],
        rows(side === "up" ? outcome.shortfallUp : outcome.shortfallDown),
      ],
      [
        [PRICE_KEYS.reserve(stem)],
        prices ? rows(side === "up" ? prices.reserveUp : prices.reserveDown) : new Map(),
      ],
    ];
  });
}

function priceEntries(system: System, prices: Prices): Entry[] {
  const { lmp, energy, limits } = prices;
  const normal = new Map<string, number[]>();
  const emergency = new Map<string, Map<string, number[]>>();
  for (const { flowgate, contingency, step, shadowPrice } of limits) {
    const { table, name: lineName } = flowgateAt(system, flowgate);
    if (table !== "lines") continue;
    let byLine = normal;
    if (contingency !== undefined) {
      const { name } = system.contingencies[contingency];
      byLine = emergency.get(name) ?? new Map<string, number[]>();
      emergency.set(name, byLine);
    }
    const series = byLine.get(lineName) ?? Array.from({ length: system.steps }, () => 0);
    series[step] = tidy(shadowPrice);
    byLine.set(lineName, series);
  }
  const parts = [
    [...PRICE_KEYS.lmp, lmp],
    ["LMP energy ($/MW)", "LMP: Energy ($/MWh)", energy],
    ["LMP congestion ($/MW)", "LMP: Congestion ($/MWh)", subtractTables(lmp, energy)],
  ] as const;
  // The keys of 0.4 are per MW and step, and those of 0.5 per MWh.
  const inMWh = (table: StepTable): JsonObject =>
    byName(
      system.buses,
      mapTable(table, (price) => perMWh(price, system)),
    );
  return [
    ...parts.map(([key, , table]): Entry => [[key], byName(system.buses, table)]),
    ...(system.nextFormat ? parts.map(([, key, table]): Entry => [[key], inMWh(table)]) : []),
    [[PRICE_KEYS.normal], normal],
    [[PRICE_KEYS.emergency], emergency],
    [[PRICE_KEYS.interfaces], byName(system.interfaces, interfaceShadowPrices(system, prices))],
  ];
}

function revenueEntries(result: ScenarioResult, prices: Prices): Entry[] {
  const { system } = result;
  const { thermal } = system;
  const accounts = thermal.map((_, g) => accountOf(result, prices, "thermal", g));
  const uplift = accounts.map((account) => tidy(total(makeWholeByDay(account, system))));
  return [
    [
      ["Thermal: Gross revenue ($)"],
      byName(
        thermal,
        accounts.map(({ revenue }) => revenue),
      ),
    ],
    [
      ["Thermal: Net revenue ($)"],
      byName(
        thermal,
        accounts.map(({ netRevenue }) => netRevenue),
      ),
    ],
    [["Thermal: Uplift payment ($)"], new Map(thermal.map(({ name }, g) => [name, uplift[g]]))],
  ];
}

/** A quantity, with the flag and the cost that the format lists beside it. */
function quantityEntries(system: System, schedule: Schedule, quantity: ListedQuantity): Entry[] {
  const [devices, table] = [system[quantity.table], schedule[quantity.id]];
  const derived = (keys: Entry[0] | undefined, value: Parameters<typeof mapTable>[1]): Entry[] =>
    keys === undefined ? [] : [[keys, byName(devices, mapTable(table, value))]];
  return [
    ...derived(quantity.inUseKeys, (x) => Number(x > TOLERANCE)),
    [quantity.keys, byName(devices, table)],
    ...derived(quantity.costKeys, (x, i, t) => x * at(quantity.price?.(devices[i]) ?? 0, t)),
  ];
}

/** Entries with the same key are joined, as the products of `Reserve: Provided (MW)` are. */
function gather(system: System, entries: readonly Entry[]): JsonObject {
  const written = new Map<string, JsonObject>();
  for (const [spellings, members] of entries) {
    if (members.size === 0) continue;
    for (const key of keysToWrite(spellings, system)) {
      const earlier = written.get(key);
      written.set(key, earlier ? new Map([...earlier, ...members]) : members);
    }
  }
  return written;
}

function writeScenario(result: ScenarioResult): JsonObject {
  const { system, schedule, outcome, prices } = result;
  const { thermal, buses, lines } = system;
  const decided = (...quantities: ListedQuantity[]): Entry[] =>
    quantities.flatMap((quantity) => quantityEntries(system, schedule, quantity));
  const switches = (sign: number): StepTable =>
    mapTable(schedule.isOn, (on, g, t) => {
      const before = t > 0 ? schedule.isOn[g][t - 1] : Number(thermal[g].initialStatus > 0);
      return Math.max(0, sign * (on - before));
    });
  return gather(system, [
    ...decided(QUANTITY.production),
    [
      ["Thermal production cost ($)", "Thermal: Production cost ($)"],
      byName(thermal, outcome.productionCost),
    ],
    [["Startup cost ($)", "Thermal: Startup cost ($)"], byName(thermal, outcome.startupCost)],
    [["Thermal: Shutdown cost ($)"], byName(thermal, outcome.shutdownCost)],
    ...decided(QUANTITY.isOn),
    [["Switch on", "Thermal: Switch on"], byName(thermal, switches(1))],
    [["Switch off", "Thermal: Switch off"], byName(thermal, switches(-1))],
    [["Net injection (MW)", "Bus: Net injection (MW)"], byName(buses, outcome.injection)],
    ...decided(QUANTITY.shed),
    [["Line overflow (MW)", "Branch: Overflow (MW)"], byName(lines, outcome.overflow)],
    ...decided(...QUANTITIES.filter(({ table }) => table !== "thermal" && table !== "buses")),
    ...reserveEntries(system, ...coverLastStep(system, schedule, outcome), prices),
    ...decided(QUANTITY.surplus),
    [["Line flow (MW)", "Branch: Base flow (MW)"], byName(lines, outcome.flow)],
    [["Interface: Flow (MW)"], byName(system.interfaces, outcome.interfaceFlow)],
    [["Interface: Overflow (MW)"], byName(system.interfaces, outcome.interfaceOverflow)],
    ...investmentEntries(system),
    ...(prices ? [...priceEntries(system, prices), ...revenueEntries(result, prices)] : []),
  ]);
}

/** A solution in UnitCommitment.jl's layout, with flows, prices and revenues added. */
export function writeSolution(scenarios: readonly System[], solution: Solution): JsonObject {
  const written = scenarioResults(scenarios, solution).map(writeScenario);
  if (written.length === 1) return written[0];
  return new Map(scenarioKeys(scenarios).map((key, s) => [key, written[s]]));
}
