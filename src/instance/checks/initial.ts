import type { Change } from "../change.ts";
import type { Field } from "../field.ts";
import { THERMAL } from "../fields.ts";
import type { JsonObject } from "../json.ts";
import type { Fix } from "../problem.ts";
import { resolve } from "../../system/resolve.ts";
import { at, type System, type ThermalUnit } from "../../system/system.ts";
import { cellPath, cellValue, rowsOf } from "../tables.ts";
import { lazyFix } from "./record.ts";

function averageCost({ curve, maxPower }: ThermalUnit): number {
  return at(curve[curve.length - 1].cost, 0) / Math.max(1e-9, at(maxPower, 0));
}

/** Outputs that serve the first step's load with the cheapest units. A unit left out is off. */
function meritOrder(
  system: System,
  isOn: (unit: ThermalUnit) => boolean | undefined,
): Map<string, number> {
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const load =
    sum(system.buses.map((bus) => at(bus.load, 0))) -
    sum(system.profiled.map((unit) => at(unit.maxPower, 0)));
  const needed = load + sum(system.reserves.map((reserve) => at(reserve.amount, 0)));
  const units = system.thermal.toSorted((a, b) => averageCost(a) - averageCost(b));
  const on = units.filter((unit) => isOn(unit) === true);
  let capacity = sum(on.map((unit) => at(unit.maxPower, 0)));
  for (const unit of units) {
    if (capacity >= needed || isOn(unit) !== undefined) continue;
    on.push(unit);
    capacity += at(unit.maxPower, 0);
  }
  // Every unit is loaded to the same share of its range, which leaves each some room to ramp.
  const least = sum(on.map((unit) => at(unit.minPower, 0)));
  const share =
    capacity > least ? Math.min(1, Math.max(0, (load - least) / (capacity - least))) : 0;
  return new Map(
    on.map(({ name, minPower, maxPower }) => {
      const [min, max] = [at(minPower, 0), at(maxPower, 0)];
      return [name, Math.min(max, min + Math.round(share * (max - min)))];
    }),
  );
}

function initialChanges(doc: JsonObject): Map<string, Change[]> {
  const system = resolve(doc);
  const rows = rowsOf(doc, "thermal");
  const given = (name: string, field: Field): boolean =>
    cellValue(rows.get(name) ?? new Map(), field) !== undefined;
  const outputs = meritOrder(system, (unit) => {
    if (given(unit.name, THERMAL.initialStatus)) return unit.initialStatus > 0;
    const power = rows.get(unit.name)?.get(THERMAL.initialPower.key);
    if (typeof power === "number") return power > 0;
    if (at(unit.mustRun, 0) === 1 || at(unit.commitment, 0) === 1) return true;
    return at(unit.commitment, 0) === 0 ? false : undefined;
  });
  return new Map(
    system.thermal.map(({ name, minUptime, minDowntime }) => {
      const output = outputs.get(name);
      const steps = output === undefined ? minDowntime : minUptime;
      const hours = Math.max(24, Math.ceil((steps * system.stepMinutes) / 60));
      const values: [Field, number][] = [
        [THERMAL.initialStatus, output === undefined ? -hours : hours],
        [THERMAL.initialPower, output ?? 0],
      ];
      const changes = values
        .filter(([field]) => !given(name, field))
        .map(([field, value]): Change => ({
          kind: "set",
          path: cellPath(doc, "thermal", name, field),
          value,
        }));
      return [name, changes];
    }),
  );
}

/** The fix for each unit of a file that lacks initial conditions. Together they form one dispatch. */
export function initialConditionFixes(doc: JsonObject): (unit: string) => Fix {
  let changes: Map<string, Change[]> | undefined;
  return (unit) =>
    lazyFix(
      "Fill in initial conditions from the first step's merit order",
      () => (changes ??= initialChanges(doc)).get(unit) ?? [],
    );
}
