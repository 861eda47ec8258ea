// A shunt decides nothing: what it draws is part of its bus's load.
import { SHUNT } from "../instance/fields.ts";
import { seriesFrom, type Part } from "./kinds/kind.ts";
import { at, type Bus, type Series, type Shunt, type System } from "./system.ts";

export const shunts: Part<Shunt> = {
  read(name, cells) {
    const mw = cells.number(SHUNT.conductance) * cells.file.baseMva;
    const status = cells.series(SHUNT.status);
    const load = typeof status === "number" ? mw * status : status.map((on) => mw * on);
    return { name, bus: cells.bus(SHUNT.bus), load };
  },
  mapSeries: seriesFrom<Shunt>({ load: SHUNT.status }),
};

const plus = (a: Series, b: Series, steps: number): Series =>
  typeof a === "number" && typeof b === "number"
    ? a + b
    : Array.from({ length: steps }, (_, t) => at(a, t) + at(b, t));

/** Adds each shunt's load to that of its bus. */
export function withShuntLoads(system: System): System {
  if (system.shunts.length === 0) return system;
  const buses: Bus[] = [...system.buses];
  for (const { bus, load } of system.shunts)
    if (bus >= 0) buses[bus] = { ...buses[bus], load: plus(buses[bus].load, load, system.steps) };
  return { ...system, buses };
}

/** The MW of a bus's load that its shunts draw, and that its own field therefore does not state. */
export const shuntLoad = (system: System, bus: number, step: number): number =>
  system.shunts.reduce((sum, shunt) => sum + (shunt.bus === bus ? at(shunt.load, step) : 0), 0);
