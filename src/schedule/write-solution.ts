import type { Json, JsonObject } from "../instance/json.ts";
import { QUANTITIES, QUANTITY, type ListedQuantity } from "../system/quantities.ts";
import { at, type Named, type System } from "../system/system.ts";
import { mapTable } from "./analysis/steps.ts";
import { TOLERANCE } from "./rules/ledger.ts";
import { coverLastStep } from "./flexiramp-last-step.ts";
import type { Prices, Schedule, StepTable } from "./schedule.ts";
import { OFFERS, scenarioKeys } from "./solution-keys.ts";
import type { Outcome, Solution } from "./verdict.ts";

type Entry = readonly [string, JsonObject];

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
  return OFFERS.flatMap(({ type, side, stem }): Entry[] => {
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
      [`${stem} (MW)`, offers],
      [`${stem} shortfall (MW)`, rows(side === "up" ? outcome.shortfallUp : outcome.shortfallDown)],
      [
        `${stem} price ($/MW)`,
        prices ? rows(side === "up" ? prices.reserveUp : prices.reserveDown) : new Map(),
      ],
    ];
  });
}

function priceEntries(system: System, { lmp, energy, limits }: Prices): Entry[] {
  const normal = new Map<string, number[]>();
  const emergency = new Map<string, Map<string, number[]>>();
  for (const { line, contingency, step, shadowPrice } of limits) {
    let byLine = normal;
    if (contingency !== undefined) {
      const { name } = system.contingencies[contingency];
      byLine = emergency.get(name) ?? new Map<string, number[]>();
      emergency.set(name, byLine);
    }
    const { name } = system.lines[line];
    const series = byLine.get(name) ?? Array.from({ length: system.steps }, () => 0);
    series[step] = tidy(shadowPrice);
    byLine.set(name, series);
  }
  return [
    ["LMP ($/MW)", byName(system.buses, lmp)],
    ["LMP energy ($/MW)", byName(system.buses, energy)],
    [
      "LMP congestion ($/MW)",
      byName(
        system.buses,
        mapTable(lmp, (x, b, t) => x - energy[b][t]),
      ),
    ],
    ["Normal limit shadow price ($/MW)", normal],
    ["Emergency limit shadow price ($/MW)", emergency],
  ];
}

/** A quantity, with the flag and the cost that the format lists beside it. */
function quantityEntries(system: System, schedule: Schedule, quantity: ListedQuantity): Entry[] {
  const [devices, table] = [system[quantity.table], schedule[quantity.id]];
  const derived = (key: string | undefined, value: Parameters<typeof mapTable>[1]): Entry[] =>
    key === undefined ? [] : [[key, byName(devices, mapTable(table, value))]];
  return [
    ...derived(quantity.inUseKey, (x) => Number(x > TOLERANCE)),
    [quantity.keys[0], byName(devices, table)],
    ...derived(quantity.costKey, (x, i, t) => x * at(quantity.price?.(devices[i]) ?? 0, t)),
  ];
}

function writeScenario(
  system: System,
  schedule: Schedule,
  outcome: Outcome,
  prices?: Prices,
): JsonObject {
  const { thermal, buses, lines } = system;
  const decided = (...quantities: ListedQuantity[]): Entry[] =>
    quantities.flatMap((quantity) => quantityEntries(system, schedule, quantity));
  const switches = (sign: number): StepTable =>
    mapTable(schedule.isOn, (on, g, t) => {
      const before = t > 0 ? schedule.isOn[g][t - 1] : Number(thermal[g].initialStatus > 0);
      return Math.max(0, sign * (on - before));
    });
  const entries: Entry[] = [
    ...decided(QUANTITY.production),
    ["Thermal production cost ($)", byName(thermal, outcome.productionCost)],
    ["Startup cost ($)", byName(thermal, outcome.startupCost)],
    ...decided(QUANTITY.isOn),
    ["Switch on", byName(thermal, switches(1))],
    ["Switch off", byName(thermal, switches(-1))],
    ["Net injection (MW)", byName(buses, outcome.injection)],
    ...decided(QUANTITY.shed),
    ["Line overflow (MW)", byName(lines, outcome.overflow)],
    ...decided(...QUANTITIES.filter(({ table }) => table !== "thermal" && table !== "buses")),
    ...reserveEntries(system, ...coverLastStep(system, schedule, outcome), prices),
    ...decided(QUANTITY.surplus),
    ["Line flow (MW)", byName(lines, outcome.flow)],
    ...(prices ? priceEntries(system, prices) : []),
  ];
  return new Map(entries.filter(([, members]) => members.size > 0));
}

/** A solution in UnitCommitment.jl's layout, with flows and prices added. */
export function writeSolution(
  scenarios: readonly System[],
  { schedules, verdict, prices }: Solution,
): JsonObject {
  const written = scenarios.map((system, s) =>
    writeScenario(system, schedules[s], verdict.outcomes[s], prices?.[s]),
  );
  if (written.length === 1) return written[0];
  return new Map(scenarioKeys(scenarios).map((key, s) => [key, written[s]]));
}
