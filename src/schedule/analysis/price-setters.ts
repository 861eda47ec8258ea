// Why the price is what it is in one step.
import type { TableId } from "../../instance/field.ts";
import { perMWh } from "../../instance/time.ts";
import { bidsOf } from "../../system/quantities.ts";
import { at, type ThermalUnit } from "../../system/system.ts";
import type { StepTable } from "../schedule.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { NEGLIGIBLE_MW } from "./steps.ts";

/** A device that could move either way, at a cost per MW equal to the price at its bus. */
export interface PriceSetter {
  readonly table: TableId;
  readonly name: string;
  /** $/MWh. */
  readonly price: number;
}

/** The slopes of the curve's segments that an output lies on: two at a corner. */
function slopesAt({ curve }: ThermalUnit, step: number, output: number): number[] {
  const slopes: number[] = [];
  for (let k = 1; k < curve.length; k++) {
    const from = at(curve[k - 1].mw, step);
    const to = at(curve[k].mw, step);
    if (to > from && output > from - NEGLIGIBLE_MW && output < to + NEGLIGIBLE_MW)
      slopes.push((at(curve[k].cost, step) - at(curve[k - 1].cost, step)) / (to - from));
  }
  return slopes;
}

/** For any step, in $/MW: the marginal costs of the units that are on, and the prices of the bids. */
export function offersOf({ system, schedule }: ScenarioResult): (step: number) => number[] {
  const bids = bidsOf(system).filter(({ terminals }) => terminals.length === 1);
  return (t) => {
    const offers = bids.map(({ terminals, cost }) => terminals[0].sign * at(cost, t));
    system.thermal.forEach((unit, g) => {
      if (schedule.isOn[g][t] > 0.5) offers.push(...slopesAt(unit, t, schedule.production[g][t]));
    });
    return offers;
  };
}

/** Empty where ramps, reserves or storage tie the price to other steps. Buses are those that shed. */
export function priceSetters(
  { system, schedule }: ScenarioResult,
  lmp: StepTable,
  t: number,
): PriceSetter[] {
  const setters: PriceSetter[] = [];
  const consider = (
    table: TableId,
    { name, bus }: { readonly name: string; readonly bus: number },
    [least, power, most]: readonly number[],
    costs: readonly number[],
  ): void => {
    const price = lmp[bus][t];
    const free = power > least + NEGLIGIBLE_MW && power < most - NEGLIGIBLE_MW;
    const equal = costs.some(
      (cost) => Math.abs(cost - price) <= 1e-6 * Math.max(1, Math.abs(price)),
    );
    if (free && equal) setters.push({ table, name, price: perMWh(price, system) });
  };
  system.thermal.forEach((unit, g) => {
    const output = schedule.production[g][t];
    consider(
      "thermal",
      unit,
      [at(unit.minPower, t), output, at(unit.maxPower, t)],
      slopesAt(unit, t, output),
    );
  });
  for (const bid of bidsOf(system)) {
    const { kind, row, terminals, minPower, maxPower, cost } = bid;
    // A bid between two buses sets the difference of their prices, and neither price.
    if (terminals.length > 1) continue;
    const range = [at(minPower, t), schedule[kind.quantity][row][t], at(maxPower, t)];
    consider(kind.table, bid, range, [terminals[0].sign * at(cost, t)]);
  }
  system.buses.forEach(({ name }, bus) =>
    consider(
      "buses",
      { name, bus },
      [0, schedule.shed[bus][t], Infinity],
      [at(system.balancePenalty, t)],
    ),
  );
  return setters.sort((a, b) => b.price - a.price);
}
