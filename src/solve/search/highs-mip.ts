import { addBrokenLimits } from "../../model/model.ts";
import { finite, modelData } from "../highs.ts";
import type { NamedLimit } from "../result.ts";
import { addNamedLimits, namedLimits } from "../warm-start.ts";
import type { SearchContext } from "./context.ts";
import type { SubMip } from "./sub-mip.ts";

/** HiGHS is asked for a little less than the gap, so that rounding cannot leave it unproven. */
const GAP_SHARE = 0.99;

/** Each of these options has HiGHS search a smaller model, with a root of its own. */
const WITHOUT_SUB_SEARCHES = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
};

/** A limit that is broken in one step often is in another, and each one found restarts the search. */
const inEveryStep = (limits: readonly NamedLimit[], steps: number): NamedLimit[] =>
  limits.flatMap((limit) => Array.from({ length: steps }, (_, step) => ({ ...limit, step })));

/**
 * Hands the whole model to HiGHS's branch and cut. Returns whether it must be run again, because
 * its schedules broke transmission limits that it did not have.
 */
export function branchAndCut(
  { highs, best, request }: SearchContext,
  subMip: SubMip,
  onBound: (bound: number) => void,
): boolean {
  const { model } = subMip;
  const { callbackType, modelStatus } = highs.constants;
  const isSmall = model.milp.cost.length <= request.tuning.search.plainTreeUpToColumns;
  if (isSmall) addNamedLimits(model, inEveryStep(namedLimits(model), request.scenarios[0].steps));
  const rows = model.milp.rowLower.length;
  const grew = (): boolean => model.milp.rowLower.length > rows;
  // HiGHS looks only below the cutoff, so what it proves holds only up to there.
  const cutoff = best.cutoff;
  const prove = (bound: number): void => onBound(Math.min(cutoff, bound));
  const take = (values: Float64Array): void => {
    addBrokenLimits(model, values);
    best.offer(subMip, values);
  };
  let lowest = Infinity;
  return highs.withModel((mip) => {
    mip.options.set({
      output_flag: false,
      // HiGHS then sets aside the nodes that cannot beat its own schedule by the gap.
      mip_rel_gap: GAP_SHARE * request.settings.gap,
      mip_abs_gap: 0,
      mip_heuristic_run_feasibility_jump: false,
      objective_bound: finite(cutoff),
      ...(best.commitment && isSmall && WITHOUT_SUB_SEARCHES),
    });
    mip.passModel(modelData(model.milp, true));
    const ended = mip.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        lowest = Math.min(lowest, data.objective_function_value ?? Infinity);
        if (data.mip_solution) take(data.mip_solution);
      },
      [callbackType.mipInterrupt]: (event) => {
        prove(event.data.mip_dual_bound ?? -Infinity);
        // HiGHS's bound cannot pass its own best solution. If that one breaks line limits and lies
        // below the cutoff, the gap can only be proven by starting again with those limits.
        if (best.done || (grew() && lowest < best.cutoff)) event.interrupt();
      },
    }).modelStatus;
    if (ended === modelStatus.optimal) {
      take(mip.getSolution().colValue);
      prove(Number(mip.info.get("mip_dual_bound")));
    } else if (ended === modelStatus.infeasible || ended === modelStatus.objectiveBound) {
      if (best.commitment) prove(cutoff);
    } else if (ended !== modelStatus.interrupted) {
      throw new Error(`HiGHS ended its search with status ${ended}`);
    }
    return grew();
  });
}
