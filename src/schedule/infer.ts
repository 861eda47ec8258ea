// Fills in the decisions that a solution file leaves out, from those that it has.
import { chainOf, contributorsOf } from "../system/reserve-chains.ts";
import { at, type System } from "../system/system.ts";
import { TOLERANCE } from "./rules/ledger.ts";
import { flexirampRange } from "./rules/reserves.ts";
import { levelAfter } from "./rules/storage.ts";
import type { Rules, Schedule } from "./schedule.ts";

/** A unit is on where it produces, or where it is forced to be. */
export function inferStatus(system: System, schedule: Schedule): void {
  system.thermal.forEach((unit, g) => {
    schedule.production[g].forEach((power, t) => {
      const forced = at(unit.mustRun, t) === 1 || at(unit.commitment, t) === 1;
      const mayIdle = forced && at(unit.minPower, t) <= 0;
      schedule.isOn[g][t] = Number(Math.abs(power) > TOLERANCE || mayIdle);
    });
  });
}

export function inferLevels(system: System, { level, charge, discharge }: Schedule): void {
  const hours = system.stepMinutes / 60;
  system.storage.forEach((unit, i) => {
    for (let t = 0; t < system.steps; t++) {
      const before = t > 0 ? level[i][t - 1] : unit.initialLevel;
      level[i][t] = levelAfter(unit, t, hours, before, charge[i][t], discharge[i][t]);
    }
  });
}

function spinningRoom(
  system: System,
  schedule: Schedule,
  g: number,
  t: number,
  rules: Rules,
): number {
  const unit = system.thermal[g];
  const [isOn, power] = [schedule.isOn[g], schedule.production[g]];
  if (isOn[t] < 0.5) return 0;
  const wasOn = t > 0 ? isOn[t - 1] > 0.5 : unit.initialStatus > 0;
  const before = t > 0 ? power[t - 1] : unit.initialPower;
  const tops = [at(unit.maxPower, t), wasOn ? before + unit.rampUp : unit.startupLimit];
  const minimum = at(unit.minPower, t);
  if (rules === "ucjl" && !wasOn && t > 0 && at(unit.minPower, t - 1) === minimum) {
    tops.push(minimum + unit.rampUp);
  }
  if (rules === "pglib") {
    const wasAbove = wasOn ? before - at(unit.minPower, Math.max(0, t - 1)) : 0;
    tops.push(minimum + wasAbove + unit.rampUp);
    if (isOn[t + 1] < 0.5) tops.push(unit.shutdownLimit);
  }
  if (rules === "ucjl" && t + 1 < system.steps) {
    if (isOn[t + 1] > 0.5) tops.push(power[t + 1] + unit.rampDown);
    else
      tops.push(
        at(unit.minPower, t + 1) === minimum ? minimum + unit.rampDown : unit.shutdownLimit,
      );
  }
  return Math.max(0, Math.min(...tops) - power[t]);
}

/**
 * Gives the products of one type the room that the units have, in file order. A product comes
 * before its ancestors, and takes what they lack too, since its offers count towards them.
 */
export function inferOffers(
  system: System,
  schedule: Schedule,
  type: string,
  side: "up" | "down",
  rules: Rules,
): void {
  const roomOf = (g: number, t: number): number => {
    if (type === "spinning") return spinningRoom(system, schedule, g, t, rules);
    if (type === "non-spinning")
      return schedule.isOn[g][t] > 0.5 ? 0 : system.thermal[g].nonSpinning;
    const power = schedule.production[g][t];
    const [least, most] = flexirampRange(system.thermal[g], schedule.isOn[g], power, t);
    return side === "up" ? most - power : power - least;
  };
  const { reserves } = system;
  const depths = reserves.map((_, product) => chainOf(reserves, product).length);
  const products = [...reserves.keys()]
    .filter((product) => reserves[product].type === type)
    .sort((a, b) => depths[b] - depths[a]);
  const stillMissing = (product: number, t: number): number =>
    contributorsOf(reserves, product)
      .flatMap((own) => schedule.offers[own][side])
      .reduce((left, row) => left - row[t], at(reserves[product].amount, t));
  for (let t = 0; t < system.steps - Number(type === "flexiramp"); t++) {
    const room = system.thermal.map((_, g) => roomOf(g, t));
    for (const product of products) {
      const { units, [side]: offers } = schedule.offers[product];
      let missing = Math.max(...chainOf(reserves, product).map((each) => stillMissing(each, t)));
      units.forEach((g, i) => {
        // A flexiramp level must be in range, so a unit's last product takes all that is left.
        const last = system.thermal[g].reserves.every((r) => r <= product || !products.includes(r));
        const all = type === "flexiramp" && last;
        offers[i][t] = all ? room[g] : Math.max(0, Math.min(room[g], missing));
        room[g] -= offers[i][t];
        missing -= offers[i][t];
      });
    }
  }
}
