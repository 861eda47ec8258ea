import { useEffect } from "react";
import { useRuns } from "../../state/runs/runs.ts";
import { takeInterrupted } from "../../state/runs/simulating.ts";
import { goOnAsItWas } from "../../state/runs/sweep.ts";
import { attempt } from "../../state/screen/notices.ts";
import type { Study } from "../../state/workspace/workspace.ts";

/** Goes on with the simulation or the sweep that this tab was busy with when it was reloaded, once it is back. */
export function useGoOnAfterReload(study: Study | undefined): void {
  const runs = useRuns((state) => state.runs);
  useEffect(() => {
    const run = study && takeInterrupted(study, runs);
    if (run) attempt(() => goOnAsItWas(run));
  }, [study, runs]);
}
