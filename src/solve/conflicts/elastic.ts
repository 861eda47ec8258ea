import { at, type System } from "../../system/system.ts";
import { addBrokenLimits, buildModel } from "../../model/model.ts";
import type { Breach } from "../../model/scenario.ts";
import type { Rules } from "../../schedule/schedule.ts";
import { finite, modelData, type Highs } from "../highs.ts";

/** A rule of the whole system, in one step, that no penalty softens. */
export type Demand = Omit<Breach, "column">;

export interface Miss {
  readonly demand: Demand;
  /** MW; zero where it is met. */
  readonly amount: number;
}

export class OutOfTime extends Error {}

export const keyOf = ({ scenario, kind, index, step }: Demand): string =>
  `${scenario} ${kind} ${index} ${step}`;

/** Without costs, and without the limits that a penalty softens, the model is much smaller. */
function stripped(system: System, steps: number, keepsLine: (line: number) => boolean): System {
  const cut = steps < system.steps;
  const isHard = ({ penalty }: System["lines"][0]): boolean =>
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
      keepsLine(l) && isHard(line)
        ? line
        : { ...line, normalLimit: Infinity, emergencyLimit: Infinity },
    ),
  };
}

/** With the balance free, reserves concern only the units that may provide them. */
function eligibleOnly(systems: readonly System[], demands: readonly Demand[]): System[] {
  const names = new Set(
    demands.flatMap(({ scenario, index }) =>
      systems[scenario].thermal.flatMap(({ name, reserves }) =>
        reserves.includes(index) ? name : [],
      ),
    ),
  );
  return systems.map((system) => ({
    ...system,
    thermal: system.thermal.filter(({ name }) => names.has(name)),
  }));
}

/** Asks the solver how nearly the demands can be met. Costs play no part. */
export class Elastic {
  /** Whether statuses must be whole. What is infeasible without that is infeasible with it. */
  integer = true;
  /** A conflict within the first steps is one of the whole horizon. */
  steps: number;

  constructor(
    private readonly highs: Highs,
    private readonly rules: Rules,
    systems: readonly System[],
    /** On the clock of `performance.now`. */
    public deadline: number,
  ) {
    this.steps = systems[0].steps;
  }

  feasible(systems: readonly System[], hard: readonly Demand[]): boolean {
    return this.leastMisses(systems, hard, []) !== undefined;
  }

  /**
   * Meets the `hard` demands and misses the `measured` ones (all, if not given) by the least total.
   * `undefined` if that cannot be done. Throws `OutOfTime`.
   */
  leastMisses(
    systems: readonly System[],
    hard: readonly Demand[],
    measured?: readonly Demand[],
  ): Miss[] | undefined {
    const [hardKeys, measuredKeys] = [
      new Set(hard.map(keyOf)),
      measured && new Set(measured.map(keyOf)),
    ];
    const lines = new Set(
      [...hard, ...(measured ?? [])].flatMap(({ kind, index }) =>
        kind === "overflow" ? index : [],
      ),
    );
    const small = systems.map((system) =>
      stripped(system, this.steps, (line) => !measured || lines.has(line)),
    );
    const asked = measured && [...hard, ...measured];
    const model = buildModel(
      asked?.length && asked.every(({ kind }) => kind === "shortfall")
        ? eligibleOnly(small, asked)
        : small,
      this.rules,
      { elastic: true },
    );
    const { milp, breaches } = model;
    for (;;) {
      milp.cost.fill(0);
      milp.offset = 0;
      for (const breach of breaches) {
        if (hardKeys.has(keyOf(breach))) milp.upper[breach.column] = 0;
        else if (measuredKeys?.has(keyOf(breach)) ?? true) milp.cost[breach.column] = 1;
      }
      const values = this.highs.withModel((solver) => {
        const seconds = (this.deadline - performance.now()) / 1000;
        if (seconds <= 0) throw new OutOfTime();
        solver.options.set({
          output_flag: false,
          time_limit: finite(seconds),
          mip_heuristic_run_feasibility_jump: false,
        });
        solver.passModel(modelData(milp, this.integer));
        const { modelStatus } = solver.run();
        const { optimal, timeLimit } = this.highs.constants.modelStatus;
        if (modelStatus === timeLimit) throw new OutOfTime();
        return modelStatus === optimal ? solver.getSolution().colValue : undefined;
      });
      if (!values) return undefined;
      if (addBrokenLimits(model, values)) continue;
      const misses = new Map<string, Miss>();
      for (const { column, ...demand } of breaches) {
        // Flexiramp's two sides share a key.
        const amount = Math.max(
          misses.get(keyOf(demand))?.amount ?? 0,
          values[column] > 1e-6 ? values[column] : 0,
        );
        misses.set(keyOf(demand), { demand, amount });
      }
      return [...misses.values()];
    }
  }
}
