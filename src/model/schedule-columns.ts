// The reverse of `readSchedules`: the value that a schedule gives each column of a labelled model.
import type { Schedule } from "../schedule/schedule.ts";
import { candidatesOf } from "../system/investment.ts";
import { QUANTITIES } from "../system/quantities.ts";
import type { System } from "../system/system.ts";
import type { Column, Label } from "./milp.ts";
import type { Model } from "./model.ts";
import { corners } from "./production.ts";

/** MW above which a storage unit counts as charging or discharging. */
const IN_USE = 1e-6;

/** Reads one device's column. `number` is the one that ends its rule, such as a segment's. */
type Read = (device: string, step: number, number: number) => number;

/** By rule, without its number. */
function readersOf(system: System, schedule: Schedule): Map<string, Read> {
  const positions = (rows: readonly { name: string }[]): ((name: string) => number) => {
    const byName = new Map(rows.map(({ name }, row) => [name, row]));
    return (name) => byName.get(name) ?? -1;
  };
  const readers = new Map<string, Read>();
  for (const { id, table } of QUANTITIES) {
    const rowOf = positions(system[table]);
    const read: Read = (name, t) => schedule[id][rowOf(name)][t];
    readers.set(table === "buses" ? `${id}At` : id, read);
    if (table === "storage") readers.set(`${id}On`, (name, t) => Number(read(name, t, 0) > IN_USE));
  }
  const unitOf = positions(system.thermal);
  const isOn = (name: string, t: number): number => {
    const g = unitOf(name);
    return t < 0 ? Number(system.thermal[g].initialStatus > 0) : Math.round(schedule.isOn[g][t]);
  };
  const offer = (side: "up" | "down"): Read => {
    const rows = schedule.offers.map(({ units }) => new Map(units.map((g, row) => [g, row])));
    return (name, t, product) =>
      schedule.offers[product - 1][side][rows[product - 1].get(unitOf(name)) ?? -1][t];
  };
  const up = offer("up");
  const others: Record<string, Read> = {
    on: isOn,
    start: (name, t) => Math.max(0, isOn(name, t) - isOn(name, t - 1)),
    stop: (name, t) => Math.max(0, isOn(name, t - 1) - isOn(name, t)),
    // The curve is convex, so its segments fill in order.
    output(name, t, segment) {
      const g = unitOf(name);
      const points = corners(system.thermal[g], t);
      const top = Math.min(schedule.production[g][t], points[segment].mw);
      return isOn(name, t) * Math.max(0, top - points[segment - 1].mw);
    },
    spinning: up,
    nonSpinning: up,
    upFlex: up,
    downFlex: offer("down"),
  };
  return new Map([...readers, ...Object.entries(others)]);
}

/** By column. It is NaN for a column that follows from the others, such as an overflow. */
export function columnsOf(
  { milp, scenarios }: Model,
  schedules: readonly Schedule[],
): Float64Array {
  const readers = scenarios.map(({ scenario }, s) => readersOf(scenario.system, schedules[s]));
  const valueOf = ({ rule, device, scenario = 0, step }: Label): number => {
    const [stem, number] = rule.split(/(?=\d)(?<!\d)/);
    return readers[scenario].get(stem)?.(device, step, Number(number)) ?? NaN;
  };
  const values = Float64Array.from(milp.labels?.columns ?? [], valueOf);
  const set = (column: Column, value: number): void => void (values[column] = value);
  scenarios.forEach(({ scenario: { system, investments }, balance }, s) => {
    const schedule = schedules[s];
    candidatesOf(system).forEach(({ table, name }, c) =>
      investments.of(table, name).forEach((built, k) => set(built, Number(k < schedule.built[c]))),
    );
    balance.steps.forEach((islands, t) => {
      for (const { kind, total, buses } of islands.flatMap(({ imbalances }) => imbalances))
        set(
          total,
          buses.reduce((sum, bus) => sum + schedule[kind][bus][t], 0),
        );
    });
  });
  return values;
}
