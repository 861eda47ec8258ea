// An elastic model lets hard constraints be violated, and minimises the violation.
import { servesProduct } from "../../system/reserve-chains.ts";
import { at, type Series, type System } from "../../system/system.ts";
import { addBrokenLimits, buildModel, readSchedules, type Model } from "../../model/model.ts";
import type { Breach } from "../../model/scenario.ts";
import type { Rules, Schedule } from "../../schedule/schedule.ts";
import { finite, modelData, type Highs } from "../highs.ts";
import { infeasibleDevices } from "./device-feasibility.ts";

/** A rule of the whole system, in one step, that no penalty softens. */
export type HardConstraint = Omit<Breach, "column">;

export interface Violation {
  readonly constraint: HardConstraint;
  /** In MW; zero where the constraint is met. */
  readonly amount: number;
}

export interface ElasticSolution {
  /** One for every hard constraint of the model. */
  readonly violations: Violation[];
  /** The schedule of each scenario, which tells at which buses load is shed or power is dumped. */
  readonly schedules: () => Schedule[];
}

/** A constraint must hold, or its violation is minimised, or it may be violated freely. */
type Role = "enforced" | "minimised" | "ignored";

export class OutOfTime extends Error {}

/** In MW. A smaller violation is the solver's rounding. */
export const NEGLIGIBLE = 1e-6;

/** For each step that a unit is on, beside a cost of 1 for each MW of violation. */
const ON_REWARD = 1e-4;
/** A status this near to 0 or 1 is whole, even for a unit of a million MW. */
const WHOLE = 1e-12;

export const keyOf = ({ scenario, kind, index, step }: HardConstraint): string =>
  `${scenario} ${kind} ${index} ${step}`;

/** Without costs, and without the limits that a penalty softens, the model is much smaller. */
function stripped(
  system: System,
  steps: number,
  keeps: (kind: Breach["kind"], index: number) => boolean,
): System {
  const cut = steps < system.steps;
  const isHard = ({ penalty }: { readonly penalty: Series }): boolean =>
    Array.from({ length: steps }, (_, t) => at(penalty, t)).some((x) => x < 0);
  return {
    ...system,
    steps,
    thermal: system.thermal.map((unit) => ({
      ...unit,
      curve: [unit.minPower, unit.maxPower].map((mw) => ({ mw, cost: 0 })),
      startup: [{ delay: 1, cost: 0 }],
    })),
    storage: system.storage.map((unit) =>
      cut ? { ...unit, lastMinLevel: 0, lastMaxLevel: Infinity } : unit,
    ),
    lines: system.lines.map((line, l) =>
      keeps("overflow", l) && isHard(line)
        ? line
        : { ...line, normalLimit: Infinity, emergencyLimit: Infinity },
    ),
    interfaces: system.interfaces.map((each, i) =>
      keeps("interfaceOverflow", i) && isHard(each)
        ? each
        : { ...each, upperLimit: Infinity, lowerLimit: -Infinity },
    ),
  };
}

/** With the balance free, reserves concern only the units that may provide them. */
function eligibleOnly(
  systems: readonly System[],
  constraints: readonly HardConstraint[],
): System[] {
  const names = new Set(
    constraints.flatMap(({ scenario, index }) =>
      systems[scenario].thermal.flatMap((unit) =>
        servesProduct(systems[scenario].reserves, unit, index) ? unit.name : [],
      ),
    ),
  );
  return systems.map((system) => ({
    ...system,
    thermal: system.thermal.filter(({ name }) => names.has(name)),
  }));
}

function violationsOf({ breaches }: Model, values: Float64Array): Violation[] {
  const violations = new Map<string, Violation>();
  for (const { column, ...constraint } of breaches) {
    // Flexiramp's two sides share a key.
    const amount = Math.max(
      violations.get(keyOf(constraint))?.amount ?? 0,
      values[column] > NEGLIGIBLE ? values[column] : 0,
    );
    violations.set(keyOf(constraint), { constraint, amount });
  }
  return [...violations.values()];
}

/** Asks the solver how nearly the hard constraints can be met. Every method may throw `OutOfTime`. */
export class ElasticModel {
  /** Whether `leastViolations` keeps statuses whole. What is infeasible without that is so with it. */
  integer = true;
  /** How many steps `leastViolations` looks at. A conflict within them is one of the whole horizon. */
  steps = Infinity;
  /** On the clock of `performance.now`. */
  deadline = Infinity;

  constructor(
    private readonly highs: Highs,
    private readonly rules: Rules,
  ) {}

  /** Whether the whole instance has a schedule: all scenarios, steps and rules, with whole statuses. */
  hasSchedule(systems: readonly System[]): boolean {
    if (!infeasibleDevices(systems, this.rules).next().done) return false;
    return this.solveWhole(systems, () => false) !== undefined;
  }

  /** A schedule of the whole instance that violates only the `minimised` constraints, and least. */
  solveWhole(
    systems: readonly System[],
    minimised: (constraint: HardConstraint) => boolean,
  ): ElasticSolution | undefined {
    const whole = systems.map((system) => stripped(system, system.steps, () => true));
    return this.solve(whole, true, (each) => (minimised(each) ? "minimised" : "enforced"));
  }

  canMeet(systems: readonly System[], enforced: readonly HardConstraint[]): boolean {
    return this.leastViolations(systems, enforced, []) !== undefined;
  }

  /**
   * Meets the `enforced` constraints, and violates the `minimised` ones (all others, if not given)
   * by the least total. `undefined` if that cannot be done.
   */
  leastViolations(
    systems: readonly System[],
    enforced: readonly HardConstraint[],
    minimised?: readonly HardConstraint[],
  ): ElasticSolution | undefined {
    const named = [...enforced, ...(minimised ?? [])];
    const roles = new Map<string, Role>(
      named.map((each, i) => [keyOf(each), i < enforced.length ? "enforced" : "minimised"]),
    );
    const rows = new Set(named.map(({ kind, index }) => `${kind} ${index}`));
    const small = systems.map((system) =>
      stripped(
        system,
        Math.min(this.steps, system.steps),
        (kind, index) => !minimised || rows.has(`${kind} ${index}`),
      ),
    );
    const onlyReserves =
      minimised && named.length > 0 && named.every(({ kind }) => kind === "shortfall");
    return this.solve(
      onlyReserves ? eligibleOnly(small, named) : small,
      this.integer,
      (each) => roles.get(keyOf(each)) ?? (minimised ? "ignored" : "minimised"),
    );
  }

  private solve(
    systems: readonly System[],
    integer: boolean,
    roleOf: (constraint: HardConstraint) => Role,
  ): ElasticSolution | undefined {
    if (performance.now() >= this.deadline) throw new OutOfTime();
    const model = buildModel(systems, this.rules, { elastic: true });
    const { milp, breaches } = model;
    for (;;) {
      milp.cost.fill(0);
      milp.offset = 0;
      for (const breach of breaches) {
        const role = roleOf(breach);
        if (role === "enforced") milp.upper[breach.column] = 0;
        else if (role === "minimised") milp.cost[breach.column] = 1;
      }
      const values = integer ? this.solveInteger(model) : this.runHighs(model, false);
      if (!values) return undefined;
      if (addBrokenLimits(model, values)) continue;
      const schedules = (): Schedule[] => readSchedules(model, values);
      return { violations: violationsOf(model, values), schedules };
    }
  }

  /**
   * Without costs the relaxation has many fractional optima, and HiGHS is slow to round them. A
   * small reward for each unit that is on usually makes it whole, so that is tried first.
   */
  private solveInteger(model: Model): Float64Array | undefined {
    const { cost, integer } = model.milp;
    const statuses = [...model.commitments.values()].flatMap(({ on }) =>
      Array.from(on).filter((column) => column >= 0),
    );
    for (const column of statuses) cost[column] = -ON_REWARD;
    const relaxed = this.runHighs(model, false);
    const isWhole = (value: number, column: number): boolean =>
      !integer[column] || Math.abs(value - Math.round(value)) < WHOLE;
    if (!relaxed || relaxed.every(isWhole)) return relaxed;
    for (const column of statuses) cost[column] = 0;
    return this.runHighs(model, true);
  }

  private runHighs({ milp }: Model, integer: boolean): Float64Array | undefined {
    return this.highs.withModel((solver) => {
      const seconds = (this.deadline - performance.now()) / 1000;
      if (seconds <= 0) throw new OutOfTime();
      solver.options.set({
        output_flag: false,
        time_limit: finite(seconds),
        mip_heuristic_run_feasibility_jump: false,
      });
      solver.passModel(modelData(milp, integer));
      const { modelStatus } = solver.run();
      const { optimal, timeLimit } = this.highs.constants.modelStatus;
      if (modelStatus === timeLimit) throw new OutOfTime();
      return modelStatus === optimal ? solver.getSolution().colValue : undefined;
    });
  }
}
