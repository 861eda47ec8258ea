// Conflicts within one device, which are found before the solver starts.
import { PROFILED, THERMAL } from "../../instance/fields.ts";
import { at, type System } from "../../system/system.ts";
import { describeSteps } from "../../instance/time.ts";
import { unitVersions } from "../../model/model.ts";
import { UnitLimits } from "../../model/unit-limits.ts";
import { SLACK } from "../../model/milp.ts";
import { amountText, listText, mw } from "../../schedule/amounts.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Conflict } from "../result.ts";
import { storageCanRun, unitCanRun } from "./alone.ts";
import { changed, conditionsOf, without, type Condition } from "./conditions.ts";
import {
  cellsOf,
  conflictAt,
  inScenario,
  remedy,
  statement,
  subject,
  type Cell,
  type Feasible,
} from "./remedies.ts";
import { smallest } from "./smallest.ts";

/** A file with more broken devices than this has one mistake made many times. */
const MAX_DEVICES = 25;

function explain(
  systems: readonly System[],
  all: readonly Condition[],
  feasible: Feasible,
  context: (cells: readonly Cell[]) => string,
): Conflict[] {
  const only = (kept: readonly Condition[]): System[] => changed(systems, without(all, kept));
  const conflict = smallest(all, (kept) => !feasible(only(kept))) ?? all;
  const cells = cellsOf(conflict);
  return cells.map((cell, i) => {
    // A change that mends the whole device is better advice than one that ends this conflict only.
    const advice =
      remedy(cell, all, systems, feasible) ??
      remedy(cell, conflict, only(conflict), feasible) ??
      "";
    const story =
      i === 0
        ? `${subject(cell[0])} has no schedule: it ${listText(
            cells.map((each) => statement(each, systems)),
            Infinity,
          )}${context(cells)}.`
        : `${subject(cell[0])} ${statement(cell, systems)}.`;
    return conflictAt(cell, `${story} ${advice}`.trim());
  });
}

function thermalConflicts(systems: readonly System[], rules: Rules, name: string): Conflict[] {
  const indices = systems.map(({ thermal }) => thermal.findIndex((unit) => unit.name === name));
  const feasibleUnder =
    (some: Rules): Feasible =>
    (versions) =>
      unitCanRun(
        versions.map(({ thermal }, s) => new UnitLimits(thermal[indices[s]], some)),
        systems[0].steps,
      );
  const all = systems.flatMap((system, s) => conditionsOf(system, s, "thermal", indices[s]));
  return explain(systems, all, feasibleUnder(rules), (cells) => {
    const conditions = cells.flat();
    if (conditions.every(({ group }) => group !== "ramps")) return "";
    const { scenario } = conditions[0];
    const { minPower, maxPower } = systems[scenario].thermal[indices[scenario]];
    const step = conditions.find((condition) => condition.step !== undefined)?.step ?? 0;
    const varies = typeof minPower !== "number" || typeof maxPower !== "number";
    const range = `${mw(at(minPower, step))} to ${mw(at(maxPower, step))}${varies ? ` in step ${step + 1}, and varies with time` : ""}`;
    const onlyUcjl = rules === "ucjl" && feasibleUnder("format")(systems);
    return `, while its output when on ("${THERMAL.curveMw.key}") is ${range}${onlyUcjl ? ". Only the ucjl rules make this a conflict" : ""}`;
  });
}

function storageConflicts(systems: readonly System[], s: number, i: number): Conflict[] {
  const feasible: Feasible = (versions) => storageCanRun(versions[s].storage[i], versions[s]);
  const { initialLevel } = systems[s].storage[i];
  const context = `, while its initial level is ${amountText(initialLevel, "MWh")} and there are ${systems[s].steps} steps`;
  return explain(systems, conditionsOf(systems[s], s, "storage", i), feasible, () => context);
}

function profiledConflicts(systems: readonly System[], scenario: number, i: number): Conflict[] {
  const { name, minPower, maxPower } = systems[scenario].profiled[i];
  const steps = Array.from({ length: systems[scenario].steps }, (_, t) => t).filter(
    (t) => at(minPower, t) > at(maxPower, t) + SLACK,
  );
  if (steps.length === 0) return [];
  const [step] = steps;
  const [least, most] = [mw(at(minPower, step)), mw(at(maxPower, step))];
  const story = `Profiled unit ${name}${inScenario(systems, scenario)} has a minimum power above its maximum power in ${describeSteps(steps)} (${least} against ${most} in step ${step + 1}).`;
  return [
    { field: PROFILED.minPower.key, advice: "Lowering the minimum to the maximum" },
    { field: PROFILED.maxPower.key, advice: "Raising the maximum to the minimum" },
  ].map(({ field, advice }) => ({
    scenario,
    place: { table: "profiled", name, field, step },
    message: `${story} ${advice} would resolve the conflict.`,
  }));
}

export function deviceConflicts(systems: readonly System[], rules: Rules): Conflict[] {
  const found: Conflict[][] = [];
  const add = (find: () => Conflict[]): void => {
    const conflicts = found.length < MAX_DEVICES ? find() : [];
    if (conflicts.length > 0) found.push(conflicts);
  };
  for (const [name, versions] of unitVersions(systems, rules)) {
    if (!unitCanRun(versions, systems[0].steps)) add(() => thermalConflicts(systems, rules, name));
  }
  systems.forEach((system, s) => {
    system.profiled.forEach((_, i) => add(() => profiledConflicts(systems, s, i)));
    system.storage.forEach((unit, i) => {
      if (!storageCanRun(unit, system)) add(() => storageConflicts(systems, s, i));
    });
  });
  return found.flat();
}
