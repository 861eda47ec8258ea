// Solutions to and from files.
import { saveFile } from "../../exchange/save.ts";
import { InputError } from "../../instance/input-error.ts";
import { writeSolution } from "../../schedule/write-solution.ts";
import { attempt, dismiss, notify } from "../../state/notices.ts";
import { withAuditor } from "../../state/runs-worker.ts";
import type { SolutionFile } from "../../state/runs-audit.worker.ts";
import { loadSavedRuns } from "../../state/runs-storage.ts";
import { addRun, inputsOf, showRun, shownRun, systemsOf, type Run } from "../../state/runs.ts";
import { findObstacles, omissionsOf } from "../../state/solving-obstacles.ts";
import { useSettings } from "../../state/solving-settings.ts";
import { showSection } from "../../state/view.ts";
import { activeStudy, useWorkspace } from "../../state/workspace.ts";
import { baseName, download } from "../widgets/download.ts";
import { announceIfSlow } from "./announce.ts";

let stopWaiting: (() => void) | undefined;

function waitForInstance(fileName: string, file: SolutionFile): void {
  const notice = notify("warning", `${fileName} is a solution. Open its instance to see it.`);
  const unsubscribe = useWorkspace.subscribe((state) => {
    if (activeStudy(state)) attempt(() => openSolution(fileName, file));
  });
  stopWaiting = () => {
    unsubscribe();
    dismiss(notice);
  };
}

/**
 * Audits a solution against the open instance and shows it as a run, or rejects with the reason.
 * With nothing open, it waits for the next instance.
 */
export async function openSolution(fileName: string, file: SolutionFile): Promise<void> {
  stopWaiting?.();
  const study = activeStudy();
  if (!study) return waitForInstance(fileName, file);
  const inputs = inputsOf(study);
  const [obstacle] = findObstacles(inputs.files, "invalid");
  if (obstacle) {
    const { name } = obstacle.file;
    throw new InputError(
      `${fileName}: cannot be checked until ${name} is mended. ${obstacle.problem.message}`,
    );
  }
  const { rules } = useSettings.getState();
  const systems = systemsOf(inputs);
  const checking = withAuditor((auditor) => auditor.read(file, fileName, systems, rules));
  const { solution, notes } = await announceIfSlow(
    `Checking ${fileName} against every rule…`,
    checking,
  );
  await loadSavedRuns(study);
  const run = addRun(
    { ...inputs, omissions: omissionsOf(inputs.files) },
    { kind: "file", fileName, rules },
    {
      status: "feasible",
      ended: "finished",
      seconds: 0,
      objective: solution.verdict.cost,
      bound: null,
      gap: null,
      solution,
      conflicts: [],
      notes,
    },
  );
  showRun(run);
  if (activeStudy()?.id === study.id) showSection("results");
}

export const runFileName = (run: Run, ending: string): string =>
  `${baseName(run.files[0].name)}.${ending}`;

/** Downloads the shown run's solution in UnitCommitment.jl's layout. */
export async function exportSolution(): Promise<void> {
  const run = shownRun();
  const solution = run?.result.solution;
  if (!solution) throw new Error("There is no schedule to export yet. Solve the instance first.");
  const json = writeSolution(systemsOf(run), solution);
  const name = runFileName(run, "solution.json");
  download(name, await saveFile(json, name), "application/json");
}
