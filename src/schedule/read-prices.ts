// The prices that a solution file states. Prices are often not unique, so a file's own come
// before any that could be computed again.
import { asObject, isList, type Json, type JsonObject } from "../instance/json.ts";
import { flowgateAt, flowgateOf, flowOf, ratingOf } from "../network/flowgates.ts";
import { flowAfter, networkOf, type Outage } from "../network/network.ts";
import type { Named } from "../system/system.ts";
import type { ScenarioResult } from "./analysis/scenario-result.ts";
import { stepTable, type BindingLimit, type Prices } from "./schedule.ts";
import { OFFERS, PRICE_KEYS } from "./solution-keys.ts";

/** `undefined` unless it is a finite number for each step. */
function seriesOf(value: Json | undefined, steps: number): Float64Array | undefined {
  const values = isList(value) ? value : [value];
  const isWhole = values.length === steps && values.every((x) => Number.isFinite(x));
  return isWhole ? Float64Array.from(values as number[]) : undefined;
}

function readLimits(json: JsonObject, { system, outcome }: ScenarioResult): BindingLimit[] {
  const limits: BindingLimit[] = [];
  const read = (table: "lines" | "interfaces", rows?: Json, contingency?: number): void => {
    const listed = asObject(rows);
    if (listed.size === 0) return;
    const outage: Outage | undefined =
      contingency === undefined ? undefined : networkOf(system).outage(contingency);
    system[table].forEach(({ name }: Named, row) => {
      const flowgate = flowgateOf(system, table, row);
      seriesOf(listed.get(name), system.steps)?.forEach((shadowPrice, step) => {
        if (shadowPrice <= 0) return;
        const before = (line: number): number => outcome.flow[line][step];
        const flow = flowOf(flowgateAt(system, flowgate).terms, (line) =>
          outage ? flowAfter(outage, line, before) : before(line),
        );
        // The file does not say which way the limit binds. It is the side with less room.
        const place = { flowgate, contingency, step };
        const [upper, lower] = ([1, -1] as const).map((direction) =>
          ratingOf(system, { ...place, direction }),
        );
        const [direction, limit] =
          upper - flow <= lower + flow ? ([1, upper] as const) : ([-1, lower] as const);
        if (limit < Infinity) limits.push({ ...place, direction, flow, limit, shadowPrice });
      });
    });
  };
  read("lines", json.get(PRICE_KEYS.normal));
  read("interfaces", json.get(PRICE_KEYS.interfaces));
  const emergency = asObject(json.get(PRICE_KEYS.emergency));
  system.contingencies.forEach(({ name }, c) => read("lines", emergency.get(name), c));
  return limits.sort((a, b) => b.shadowPrice - a.shadowPrice);
}

export interface StatedPrices {
  readonly prices: Prices;
  /** The keys of reserve prices that the file lacks. Those prices are zero. */
  readonly missing: readonly string[];
}

/** From one scenario's part of a solution file. `undefined` unless it has a price for every bus and step. */
export function readStatedPrices(
  json: JsonObject,
  result: ScenarioResult,
): StatedPrices | undefined {
  const { system } = result;
  const { buses, reserves, steps } = system;
  const [perStep, perMWh] = PRICE_KEYS.lmp;
  const stated = asObject(json.get(perStep) ?? json.get(perMWh));
  const hours = json.has(perStep) ? 1 : system.stepMinutes / 60;
  const lmp = buses.map(({ name }) => seriesOf(stated.get(name), steps)?.map((x) => x * hours));
  if (!lmp.every((row) => row !== undefined)) return undefined;
  const offers = { up: stepTable(reserves.length, steps), down: stepTable(reserves.length, steps) };
  const missing = new Set<string>();
  for (const { type, side, stem } of OFFERS) {
    const key = PRICE_KEYS.reserve(stem);
    reserves.forEach((reserve, r) => {
      if (reserve.type !== type) return;
      const values = seriesOf(asObject(json.get(key)).get(reserve.name), steps);
      if (values) offers[side][r].set(values);
      else missing.add(key);
    });
  }
  const { islandOf, references } = networkOf(system).islands;
  return {
    prices: {
      lmp,
      energy: buses.map((_, bus) => lmp[references[islandOf[bus]]]),
      reserveUp: offers.up,
      reserveDown: offers.down,
      limits: readLimits(json, result),
    },
    missing: [...missing],
  };
}
