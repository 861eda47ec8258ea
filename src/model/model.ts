import type { BidKindId, KindId } from "../system/kinds/kinds.ts";
import { probabilities, type System } from "../system/system.ts";
import { emptySchedule, type Rules, type Schedule } from "../schedule/schedule.ts";
import { Balance } from "./balance.ts";
import { addBids } from "./bids.ts";
import { addCommitment, type Commitment } from "./commitment.ts";
import { LineLimits } from "./line-limits.ts";
import { Milp } from "./milp.ts";
import { ReserveMarket, type Requirement } from "./reserves.ts";
import { Scenario, type Breach } from "./scenario.ts";
import { addShutdownCosts, addStartupCosts } from "./startup-costs.ts";
import { addStorageUnit } from "./storage.ts";
import { addThermalUnit } from "./thermal.ts";
import { UnitLimits } from "./unit-limits.ts";
import { Investments } from "./investment/decisions.ts";
import { CandidateLines } from "./investment/candidate-lines.ts";

export interface ScenarioModel {
  readonly scenario: Scenario;
  readonly balance: Balance;
  readonly requirements: readonly Requirement[];
  readonly limits: LineLimits;
  /** The columns from the first up to the second are the dispatch of its thermal units. */
  readonly thermalStart: number;
  readonly thermalEnd: number;
}

/** The MILP, at first without any transmission limit. */
export interface Model {
  readonly milp: Milp;
  /** By thermal unit name, in the first scenario's order. */
  readonly commitments: ReadonlyMap<string, Commitment>;
  readonly scenarios: readonly ScenarioModel[];
  /** Empty unless the model is elastic. */
  readonly breaches: readonly Breach[];
}

export interface ModelOptions {
  /** Keeps each row's and column's origin, for a model file. */
  readonly labelled?: boolean;
  /** Adds the columns that reading prices needs. */
  readonly priced?: boolean;
  /** Gives everything that a penalty forbids a column, at no cost, and lists them in `breaches`. */
  readonly elastic?: boolean;
  /** By step: the share of its costs that counts. */
  readonly stepWeights?: Float64Array;
  /** The time before the first step is unknown, so the first starts pay their cheapest category. */
  readonly openStart?: boolean;
}

/** Each thermal unit by name, as each scenario has it. */
export function unitVersions(systems: readonly System[], rules: Rules): Map<string, UnitLimits[]> {
  const versions = new Map<string, UnitLimits[]>();
  for (const unit of systems.flatMap(({ thermal }) => thermal)) {
    const limits = new UnitLimits(unit, rules);
    if (!versions.get(unit.name)?.push(limits)) versions.set(unit.name, [limits]);
  }
  return versions;
}

/** The rows of each kind that is neither committed nor a bid. A forgotten kind does not compile. */
const OTHER_KINDS: Record<Exclude<KindId, "thermal" | BidKindId>, (scenario: Scenario) => void> = {
  storage: (scenario) => scenario.system.storage.forEach((_, i) => addStorageUnit(scenario, i)),
};

function addScenario(
  scenario: Scenario,
  commitments: ReadonlyMap<string, Commitment>,
): ScenarioModel {
  const market = new ReserveMarket(scenario);
  const thermalStart = scenario.milp.cost.length;
  scenario.system.thermal.forEach(({ name }, g) => {
    const commitment = commitments.get(name);
    if (commitment) addThermalUnit(scenario, market, g, commitment);
  });
  const thermalEnd = scenario.milp.cost.length;
  addBids(scenario);
  for (const add of Object.values(OTHER_KINDS)) add(scenario);
  const candidates = new CandidateLines(scenario);
  const balance = new Balance(scenario);
  const requirements = market.addRequirements();
  return {
    scenario,
    balance,
    requirements,
    limits: new LineLimits(scenario, balance, candidates),
    thermalStart,
    thermalEnd,
  };
}

/** The scenarios must have one horizon, and the same thermal units with the same initial state. */
export function buildModel(
  systems: readonly System[],
  rules: Rules,
  options: ModelOptions = {},
): Model {
  const milp = new Milp(options.labelled, options.stepWeights);
  const weights = probabilities(systems);
  const investments = new Investments(milp, systems, weights);
  const commitments = new Map<string, Commitment>();
  for (const [name, versions] of unitVersions(systems, rules)) {
    const scope = milp.scope(name);
    const commitment = addCommitment(scope, versions, systems[0].steps);
    const units = versions.map(({ unit }) => unit);
    addStartupCosts(scope, commitment, units, weights, options.openStart);
    addShutdownCosts(scope, commitment, units, weights);
    investments.limitCommitment(scope, name, commitment);
    commitments.set(name, commitment);
  }
  const breaches: Breach[] = [];
  const scenarios = systems.map((system, s) =>
    addScenario(
      new Scenario(
        milp,
        system,
        s,
        weights[s],
        rules,
        investments,
        options.priced ?? false,
        options.elastic ? breaches : undefined,
      ),
      commitments,
    ),
  );
  // HiGHS does not solve a model without columns.
  if (milp.cost.length === 0) milp.scope("").variable("unused", 0, 0, 1);
  return { milp, commitments, scenarios, breaches };
}

/** Adds rows for the transmission limits that `values` break. False if there are none. */
export function addBrokenLimits({ milp, scenarios }: Model, values: ArrayLike<number>): boolean {
  const rows = milp.rowLower.length;
  for (const { limits } of scenarios) limits.addBroken(values);
  return milp.rowLower.length > rows;
}

export function readSchedules({ scenarios }: Model, values: ArrayLike<number>): Schedule[] {
  return scenarios.map(({ scenario }) => {
    const built = scenario.investments
      .counts(scenario.system, values)
      .map((n) => Math.round(n) + 0);
    const schedule = { ...emptySchedule(scenario.system), built };
    for (const read of scenario.readers) read(values, schedule);
    return schedule;
  });
}
