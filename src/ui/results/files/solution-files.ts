// Opens a solution file as a run.
import { InputError } from "../../../instance/input-error.ts";
import { attempt, dismiss, notify } from "../../../state/screen/notices.ts";
import { readSolutionFile } from "../../../state/workers/audit-client.ts";
import type { SolutionFile } from "../../../state/workers/audit.worker.ts";
import { loadSavedRuns } from "../../../state/storage/stored-runs.ts";
import { addRun, inputsOf, showRun } from "../../../state/runs/runs.ts";
import { findObstacles, omissionsOf } from "../../../study/obstacles.ts";
import { useSettings } from "../../../state/runs/solving-settings.ts";
import { whileUserWaits } from "../../../state/screen/attention.ts";
import { showSection } from "../../../state/screen/view.ts";
import { nextTurn } from "../../../state/turn.ts";
import { activeStudy, useWorkspace } from "../../../state/workspace/workspace.ts";
import { announceIfSlow } from "../announce.ts";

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
  const ifWaiting = whileUserWaits();
  const inputs = inputsOf(study);
  const [obstacle] = findObstacles(inputs.files, "invalid");
  if (obstacle) {
    const { name } = obstacle.file;
    throw new InputError(
      `${fileName}: cannot be checked until ${name} is mended. ${obstacle.problem.message}`,
    );
  }
  const { rules } = useSettings.getState();
  const result = await announceIfSlow(
    `Checking ${fileName} against every rule…`,
    readSolutionFile(inputs.files, file, fileName, rules),
  );
  // Unpacking a year's result is a long task already, so showing it waits for the next.
  await nextTurn();
  await loadSavedRuns(study);
  const run = addRun(
    { ...inputs, omissions: omissionsOf(inputs.files) },
    { kind: "file", fileName, rules },
    result,
  );
  showRun(run);
  if (activeStudy()?.id === study.id) ifWaiting(() => showSection("results"));
}
