// Fuel burnt and CO2 emitted, from the same curves that price the units.
import type { System, ThermalUnit } from "../../system/system.ts";
import { productionCost } from "../rules/thermal.ts";
import { stepTable, type StepTable } from "../schedule.ts";
import { meanTables } from "../tables.ts";
import type { ScenarioResult } from "./scenario-result.ts";

/** By thermal unit and step, starts included. A unit without a fuel use curve has zeros. */
export interface FuelUse {
  /** MMBtu in the step. */
  readonly burnt: StepTable;
  /** Metric tonnes in the step. */
  readonly co2: StepTable;
}

const hasFuelCurve = ({ curve }: ThermalUnit): boolean =>
  curve.every(({ fuel }) => fuel !== undefined);

/** Whether any unit says what it burns, so that fuel and CO2 are worth showing. */
export const hasFuelUse = ({ thermal }: System): boolean => thermal.some(hasFuelCurve);

/** kg/MMBtu: the unit's own figure, or else its fuel's. */
export function emissionRate({ fuels }: System, { co2, fuel }: ThermalUnit): number {
  return co2 ?? (fuel === undefined ? 0 : fuels[fuel].co2);
}

function compute({ system, schedule, outcome }: ScenarioResult): FuelUse {
  const { thermal, steps, stepMinutes } = system;
  const [burnt, co2] = [stepTable(thermal.length, steps), stepTable(thermal.length, steps)];
  thermal.forEach((unit, g) => {
    if (!hasFuelCurve(unit)) return;
    // Fuel use lies between the curve's points just as cost does.
    const inFuel = { ...unit, curve: unit.curve.map(({ mw, fuel = 0 }) => ({ mw, cost: fuel })) };
    const rate = emissionRate(system, unit) / 1000;
    for (let t = 0; t < steps; t++) {
      if (schedule.isOn[g][t] <= 0.5) continue;
      const tier = outcome.startupTier[g][t];
      const running = (productionCost(inFuel, t, schedule.production[g][t]) * stepMinutes) / 60;
      burnt[g][t] = running + (tier > 0 ? (unit.startup[tier - 1].fuel ?? 0) : 0);
      co2[g][t] = burnt[g][t] * rate;
    }
  });
  return { burnt, co2 };
}

const known = new WeakMap<ScenarioResult, FuelUse>();

/** For expected values it is the mean of the scenarios' own, since the curves are not linear. */
export function fuelUseOf(result: ScenarioResult): FuelUse {
  const { meanOf } = result;
  const use =
    known.get(result) ??
    (meanOf
      ? meanTables(
          meanOf.map((part) => fuelUseOf(part.result)),
          meanOf.map(({ weight }) => weight),
        )
      : compute(result));
  known.set(result, use);
  return use;
}
