import { addBrokenLimits, buildModel } from "../model/model.ts";
import { boundsOf, modelData, type Highs } from "./highs.ts";
import { Incumbent } from "./incumbent.ts";
import { causeOf, type Job, type Report } from "./protocol.ts";
import { Relaxation } from "./relaxation.ts";
import { addNamedLimits } from "./warm-start.ts";

function run(highs: Highs, job: Job, report: (report: Report) => void): void {
  report({ kind: "phase", phase: "Building the model" });
  const model = buildModel(job.scenarios, job.settings.rules);
  addNamedLimits(model, job.warmStart?.limits ?? []);
  const relaxation = new Relaxation(highs, model);
  const best = new Incumbent(job, model, relaxation, report);
  report({ kind: "phase", phase: "Solving the relaxation" });
  const root = relaxation.solve(({ objective }) => best.raiseBound(objective));
  report({ kind: "phase", phase: "Searching" });
  for (let restricted = true; root && !best.proven; restricted = false) {
    const bounds = boundsOf(model.milp);
    for (const j of restricted ? relaxation.binaries : []) {
      const whole = Math.round(root.values[j]);
      if (Math.abs(root.values[j] - whole) < 1e-6) bounds.lower[j] = bounds.upper[j] = whole;
    }
    const rows = model.milp.rowLower.length;
    const mip = highs.createModel(modelData(model.milp, bounds, true));
    mip.options.set({
      output_flag: false,
      mip_rel_gap: job.settings.gap,
      mip_abs_gap: 0,
      mip_heuristic_run_feasibility_jump: false,
    });
    const { modelStatus } = mip.run({
      4: ({ data }) => {
        if (data.mip_solution) best.offer(data.mip_solution);
      },
      6: (event) => {
        if (!restricted) best.raiseBound(event.data.mip_dual_bound ?? -Infinity);
        if (best.proven) event.interrupt();
      },
    });
    if (modelStatus === 7) {
      const values = mip.getSolution().colValue;
      if (!restricted) best.raiseBound(Number(mip.info.get("mip_dual_bound")));
      addBrokenLimits(model, values);
      best.offer(values);
    }
    mip.dispose();
    if (!restricted && model.milp.rowLower.length === rows) break;
  }
  relaxation.dispose();
  if (!best.values) report({ kind: "infeasible", conflicts: [] });
}

/** Runs a whole search on this thread. Its last report is `finished` or `failed`. */
export function search(highs: Highs, job: Job, report: (report: Report) => void): void {
  try {
    run(highs, job, report);
    report({ kind: "finished" });
  } catch (error) {
    report({ kind: "failed", cause: causeOf(error) });
  }
}
