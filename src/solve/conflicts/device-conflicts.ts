// Conflicts within one device, most of which are found before the solver starts.
import { PROFILED, THERMAL } from "../../instance/fields.ts";
import { during } from "../../instance/time.ts";
import { at, type System } from "../../system/system.ts";
import { UnitLimits } from "../../model/unit-limits.ts";
import { amountText, listText, mw } from "../../schedule/amounts.ts";
import type { Rules } from "../../schedule/schedule.ts";
import type { Highs } from "../highs.ts";
import type { Conflict } from "../result.ts";
import type { Assignment } from "./assignments.ts";
import {
  cellsOf,
  conditionsOf,
  relax,
  type Cell,
  type Condition,
  type DeviceTable,
} from "./conditions.ts";
import { canRunAlone, unitsOverDailyLimits } from "./daily-feasibility.ts";
import { emptySteps, infeasibleDevices, storageCanRun, unitCanRun } from "./device-feasibility.ts";
import { ElasticModel } from "./elastic.ts";
import { proposeLoosening } from "./loosening.ts";
import { minimalSubset, without } from "./minimal-subset.ts";
import { reportWithRemedies, type Diagnosis, type Feasible } from "./remedies.ts";
import { extent, placeOfTarget, statement, subject } from "./wording.ts";

/** A file with more infeasible devices than this has one mistake made many times. */
const MAX_DEVICES = 25;

/** Where a device is in each scenario that has it. */
type Positions = readonly { readonly scenario: number; readonly index: number }[];

type Diagnose = (systems: readonly System[], positions: Positions, rules: Rules) => Diagnosis[];

/** Finds a minimal conflict among a device's conditions. `background` adds facts to its sentence. */
function diagnoseConditions(
  systems: readonly System[],
  table: DeviceTable,
  positions: Positions,
  feasible: Feasible,
  background: (conflict: readonly Condition[]) => string,
): Diagnosis[] {
  const all = positions.flatMap(({ scenario, index }) =>
    conditionsOf(systems[scenario], scenario, table, index),
  );
  const only = (kept: readonly Condition[]): System[] => relax(systems, without(all, kept));
  const conflict = minimalSubset(all, (kept) => !feasible(only(kept))) ?? all;
  const cells = cellsOf(conflict);
  const say = (cell: Cell): string => statement(cell, systems);
  const device = { systems, conditions: all, feasible };
  const minimal = { systems: only(conflict), conditions: conflict, feasible };
  return cells.map((cell, i) => ({
    scenario: cell[0].scenario,
    place: placeOfTarget(cell[0]),
    message:
      i === 0
        ? `${subject(cell[0])} has no schedule: it ${listText(cells.map(say), Infinity)}${background(conflict)}.`
        : `${subject(cell[0])} ${say(cell)}.`,
    proposals: [proposeLoosening(cell, device, minimal)],
  }));
}

/** With `highs`, the daily limits count too. */
function diagnoseThermal(
  systems: readonly System[],
  positions: Positions,
  rules: Rules,
  highs?: Highs,
): Diagnosis[] {
  const feasibleUnder =
    (some: Rules): Feasible =>
    (changed) => {
      const units = positions.map(({ scenario, index }) => changed[scenario].thermal[index]);
      const versions = units.map((unit) => new UnitLimits(unit, some));
      if (!unitCanRun(versions, systems[0].steps)) return false;
      return !highs || canRunAlone(new ElasticModel(highs, some), changed, units[0].name);
    };
  return diagnoseConditions(systems, "thermal", positions, feasibleUnder(rules), (conflict) => {
    if (conflict.every(({ group }) => group !== "ramps")) return "";
    const [{ scenario, index }] = conflict;
    const { minPower, maxPower } = systems[scenario].thermal[index];
    const step = conflict.find((condition) => condition.step !== undefined)?.step ?? 0;
    const varies = typeof minPower !== "number" || typeof maxPower !== "number";
    const range = `${mw(at(minPower, step))} to ${mw(at(maxPower, step))}${varies ? ` ${during([step], systems[scenario])}, and varies with time` : ""}`;
    const onlyStricter = rules !== "format" && feasibleUnder("format")(systems);
    return `, while its output when on ("${THERMAL.curveMw.key}") is ${range}${onlyStricter ? `. Only the ${rules} rules make this a conflict` : ""}`;
  });
}

const diagnoseStorage: Diagnose = (systems, positions) => {
  const feasible: Feasible = (changed) =>
    positions.every(({ scenario: s, index }) =>
      storageCanRun(changed[s].storage[index], changed[s]),
    );
  return diagnoseConditions(systems, "storage", positions, feasible, ([{ scenario, index }]) => {
    const { storage, steps } = systems[scenario];
    return `, while its initial level is ${amountText(storage[index].initialLevel, "MWh")} and there are ${steps} steps`;
  });
};

const diagnoseProfiled: Diagnose = (systems, positions) => {
  const copy = (from: "minPower" | "maxPower", to: "minPower" | "maxPower"): Assignment[] =>
    positions.flatMap(({ scenario, index }) => {
      const unit = systems[scenario].profiled[index];
      const cell = { scenario, index, name: unit.name, property: to, field: PROFILED[to] };
      return emptySteps(unit, systems[scenario]).map((step): Assignment => ({
        ...cell,
        table: "profiled",
        step,
        value: at(unit[from], step),
      }));
    });
  const [lowered, raised] = [copy("maxPower", "minPower"), copy("minPower", "maxPower")];
  const [{ scenario, step = 0 }] = lowered;
  const where = extent(systems, lowered);
  const message = `${subject(lowered[0])} has a minimum power above its maximum power${where} (${mw(raised[0].value)} against ${mw(lowered[0].value)} ${during([step], systems[scenario])}).`;
  return [
    { action: `Lowering the minimum to the maximum${where}`, assignments: lowered },
    { action: `Raising the maximum to the minimum${where}`, assignments: raised },
  ].map((candidate) => ({
    scenario,
    place: placeOfTarget(candidate.assignments[0]),
    message,
    proposals: [{ local: () => candidate }],
  }));
};

const DIAGNOSES: Readonly<Record<DeviceTable, Diagnose>> = {
  thermal: diagnoseThermal,
  profiled: diagnoseProfiled,
  storage: diagnoseStorage,
};

const positionsOf = (systems: readonly System[], table: DeviceTable, name: string): Positions =>
  systems
    .map((system, scenario) => ({
      scenario,
      index: system[table].findIndex((device) => device.name === name),
    }))
    .filter(({ index }) => index >= 0);

/** Reports the conflicts of the devices that have no schedule of their own. False if all have one. */
export function explainDevices(
  highs: Highs,
  systems: readonly System[],
  rules: Rules,
  report: (conflicts: readonly Conflict[]) => void,
): boolean {
  const found = new Map<string, Diagnosis[]>();
  for (const { table, name } of infeasibleDevices(systems, rules)) {
    const key = `${table} ${name}`;
    if (found.has(key)) continue;
    found.set(key, DIAGNOSES[table](systems, positionsOf(systems, table, name), rules));
    if (found.size === MAX_DEVICES) break;
  }
  const diagnoses = [...found.values()].flat();
  if (diagnoses.length === 0) return false;
  reportWithRemedies(diagnoses, systems, new ElasticModel(highs, rules), report);
  return true;
}

/** The same for daily limits. It solves a model for each unit, so it is for after a failed search. */
export function explainDailyLimits(
  highs: Highs,
  systems: readonly System[],
  rules: Rules,
  report: (conflicts: readonly Conflict[]) => void,
): boolean {
  const elastic = new ElasticModel(highs, rules);
  const found: Diagnosis[][] = [];
  for (const name of unitsOverDailyLimits(elastic, systems, rules)) {
    found.push(diagnoseThermal(systems, positionsOf(systems, "thermal", name), rules, highs));
    if (found.length === MAX_DEVICES) break;
  }
  if (found.length > 0) reportWithRemedies(found.flat(), systems, elastic, report);
  return found.length > 0;
}
