import { useEffect } from "react";
import { useRuns } from "../../state/runs/runs.ts";
import { goOn, takeInterrupted } from "../../state/runs/simulating.ts";
import { attempt } from "../../state/screen/notices.ts";
import type { Study } from "../../state/workspace/workspace.ts";

/** Goes on with the simulation that this tab was busy with when it was reloaded, once it is back. */
export function useGoOnAfterReload(study: Study | undefined): void {
  const runs = useRuns((state) => state.runs);
  useEffect(() => {
    const run = study && takeInterrupted(study, runs);
    if (run) attempt(() => goOn(run, run));
  }, [study, runs]);
}
