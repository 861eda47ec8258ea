// The system's hard rules, in the user's words.
import { BUS, LINE, PARAMETERS, RESERVE } from "../../instance/fields.ts";
import { at, type System } from "../../system/system.ts";
import type { Place } from "../../instance/tables.ts";
import { describeSteps } from "../../instance/time.ts";
import { findIslands } from "../../network/islands.ts";
import { mw } from "../../schedule/amounts.ts";
import type { Conflict } from "../result.ts";
import type { Demand, Miss } from "./elastic.ts";
import { inScenario } from "./remedies.ts";

interface Wording {
  readonly place: Place;
  readonly failure: string;
  readonly advice: string;
}

/** Rounded up, so that following the advice is enough. */
const atLeast = (amount: number): string => mw(Math.ceil(amount * 100 - 1e-4) / 100);

function wording(system: System, { kind, index, step }: Demand, amount: number): Wording {
  const by = amount > 0 ? ` by ${atLeast(amount)}` : "";
  if (kind === "shortfall") {
    const reserve = system.reserves[index];
    const offered = system.thermal.some(({ reserves }) => reserves.includes(index));
    return {
      place: { table: "reserves", name: reserve.name, field: RESERVE.amount.key, step },
      failure: `Reserve ${reserve.name}, which allows no shortfall${offered ? "" : " and has no eligible unit"}, cannot reach its ${mw(at(reserve.amount, step))}`,
      advice: `Lowering "${RESERVE.amount.key}"${by} there, making more units eligible, or giving a "${RESERVE.penalty.key}" of 0 or more`,
    };
  }
  if (kind === "overflow") {
    const line = system.lines[index];
    const field = at(line.normalLimit, step) < Infinity ? LINE.normalLimit : LINE.emergencyLimit;
    return {
      place: { table: "lines", name: line.name, field: field.key, step },
      failure: `Line ${line.name}, whose limits are hard, cannot keep within them`,
      advice: `Raising its limits${by} there, or giving a "${LINE.penalty.key}" of 0 or more`,
    };
  }
  const { name } = system.buses[index];
  const where = findIslands(system).references.length > 1 ? ` in the island of bus ${name}` : "";
  const penalty: Place = {
    table: "parameters",
    name: "",
    field: PARAMETERS.balancePenalty.key,
    step,
  };
  const soften = `giving a "${PARAMETERS.balancePenalty.key}" of 0 or more`;
  if (kind === "shed") {
    return {
      place: penalty,
      failure: `The load${where}, which may not be shed, cannot be met`,
      advice: `Lowering the load${by} there, or ${soften}`,
    };
  }
  const forbidden = at(system.balancePenalty, step) < 0;
  const busiest = findIslands(system).islandOf.reduce(
    (best, island, bus, of) =>
      island === of[index] && at(system.buses[bus].load, step) > at(system.buses[best].load, step)
        ? bus
        : best,
    index,
  );
  return {
    place: forbidden
      ? penalty
      : { table: "buses", name: system.buses[busiest].name, field: BUS.load.key, step },
    failure: `Output${where} cannot come down to the load, and ${forbidden ? "the negative balance penalty forbids" : "the ucjl rules forbid"} a surplus,`,
    advice: `Raising the load${by} there, or ${forbidden ? soften : "solving under the format rules"}`,
  };
}

/** `because` completes the first sentence. `misses` tell where else the same demand fails. */
export function demandConflict(
  systems: readonly System[],
  { demand, amount }: Miss,
  misses: readonly Miss[],
  because: string,
): Conflict {
  const { scenario, kind, index, step } = demand;
  const { place, failure, advice } = wording(systems[scenario], demand, amount);
  const others = misses.flatMap(({ demand: other, amount: missed }) =>
    missed > 0 &&
    other.scenario === scenario &&
    other.kind === kind &&
    other.index === index &&
    other.step !== step
      ? other.step
      : [],
  );
  const also =
    others.length > 0 ? ` The closest schedule also fails this in ${describeSteps(others)}.` : "";
  return {
    scenario,
    place,
    message: `${failure} in step ${step + 1}${inScenario(systems, scenario)}${because}. ${advice}, would resolve the conflict.${also}`,
  };
}
