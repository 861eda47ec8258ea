// Conditions and changes in the user's words.
import { labelOf, unitOf } from "../../instance/field.ts";
import { capitalNoun, STORAGE, THERMAL } from "../../instance/fields.ts";
import type { Place } from "../../instance/tables.ts";
import { during, type Horizon } from "../../instance/time.ts";
import { counted } from "../../instance/wording.ts";
import { amountText, listText } from "../../schedule/amounts.ts";
import { at, ON, type System } from "../../system/system.ts";
import { inFileUnits, type Target } from "./assignments.ts";
import type { Cell } from "./conditions.ts";

export function valueText(
  { field, scenario }: Target,
  value: number,
  systems: readonly System[],
): string {
  return amountText(inFileUnits(field, value, systems[scenario]), unitOf(field)).trimEnd();
}

/** " in steps 1–3" or their dates, or nothing for targets that are whole cells. */
export function inSteps(targets: readonly Target[], horizon: Horizon): string {
  const steps = targets.flatMap(({ step }) => step ?? []);
  return steps.length > 0 ? ` ${during(steps, horizon)}` : "";
}

/** " in scenario dry", or nothing where there is only one. */
export function inScenarios(
  systems: readonly System[],
  targets: readonly Pick<Target, "scenario">[],
): string {
  if (systems.length === 1) return "";
  const scenarios = [...new Set(targets.map(({ scenario }) => scenario))];
  if (scenarios.length === systems.length) return " in every scenario";
  const names = listText(scenarios.map((s) => systems[s].name));
  return ` in ${scenarios.length > 1 ? "scenarios" : "scenario"} ${names}`;
}

/** The steps and the scenarios that a change reaches. */
export function extent(systems: readonly System[], targets: readonly Target[]): string {
  const everywhere = systems.map((_, scenario) => ({ scenario }));
  return (
    inSteps(targets, systems[0]) +
    inScenarios(systems, targets[0].field.sameInScenarios ? everywhere : targets)
  );
}

function predicate(cell: Cell, systems: readonly System[]): string {
  const [first] = cell;
  const { field, value } = first;
  if (field === THERMAL.mustRun) return `must run${inSteps(cell, systems[0])}`;
  if (field === THERMAL.commitment) {
    const fixed = (on: boolean): string[] => {
      const some = cell.filter((condition) => (condition.value === ON) === on);
      return some.length > 0 ? [`${on ? "on" : "off"}${inSteps(some, systems[0])}`] : [];
    };
    return `has its commitment status fixed ${[...fixed(true), ...fixed(false)].join(" and ")}`;
  }
  if (field === THERMAL.maxDailyStarts)
    return value === 0 ? "may not start" : `may have only ${counted(at(value, 0), "start")} a day`;
  if (field === STORAGE.simultaneous) return "may not charge and discharge at once";
  if (field === THERMAL.initialStatus) {
    const time = valueText(first, Math.abs(at(value, 0)), systems);
    return `has been ${at(value, 0) > 0 ? "on" : "off"} for ${time} at the start`;
  }
  const name = labelOf(field).toLowerCase();
  const constant = typeof value === "number" && cell.every((other) => other.value === value);
  const amount = constant ? `of ${valueText(first, value, systems)}` : "that varies";
  return `has ${/^[aeiou]/.test(name) ? "an" : "a"} ${name} ${amount}${inSteps(cell, systems[0])}`;
}

/** What a cell demands, to follow the device's name: "must run in step 2". */
export function statement(cell: Cell, systems: readonly System[]): string {
  return (
    predicate(cell, systems) + (cell[0].field.sameInScenarios ? "" : inScenarios(systems, cell))
  );
}

/** "g1 must run in step 1 and has …; g2 …" */
export function statements(cells: readonly Cell[], systems: readonly System[]): string {
  const names = [...new Set(cells.map(([{ name }]) => name))];
  const about = (name: string): string[] =>
    cells.filter(([first]) => first.name === name).map((cell) => statement(cell, systems));
  return names.map((name) => `${name} ${listText(about(name), Infinity)}`).join("; ");
}

export function subject({ table, name }: Target): string {
  return `${capitalNoun(table)} ${name}`;
}

export function placeOfTarget({ table, name, field, step }: Target): Place {
  return { table, name, field: field.key, step };
}
