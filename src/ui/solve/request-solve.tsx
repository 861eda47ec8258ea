// Between the Solve button and the solver: what must be mended or agreed to first.
import type { ReactNode } from "react";
import { placeOf } from "../../instance/tables.ts";
import { modelSizeExcess } from "../../model/files/model-size.ts";
import { attempt } from "../../state/screen/notices.ts";
import {
  inputsOf,
  systemsOf,
  type Run,
  type RunInputs,
  type RunFile,
} from "../../state/runs/runs.ts";
import { findObstacles, omissionsOf, type Obstacle } from "../../study/obstacles.ts";
import { solveInputs, useSolving } from "../../state/runs/solving.ts";
import { rollingOf, rolls } from "../../state/runs/rolling-settings.ts";
import { goOn, simulateInputs } from "../../state/runs/simulating.ts";
import { goOnAsItWas } from "../../state/runs/sweep.ts";
import { firstMinutes } from "../../study/solved-case.ts";
import { goTo } from "../../state/screen/view.ts";
import { warnOfDrafts } from "../../state/workspace/draft-warnings.ts";
import { activeStudy, showScenario } from "../../state/workspace/workspace.ts";
import { showPanel } from "../../state/screen/layout.ts";
import { tooLargeToSolve } from "../../solve/size-warning.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { formatCount } from "../../study/wording/format.ts";
import { showDialog } from "../widgets/show-dialog.ts";

const MOST_LISTED = 8;

function obstacleList(obstacles: readonly Obstacle<RunFile>[], close: () => void): ReactNode {
  const several = (activeStudy()?.files.length ?? 0) > 1;
  const more = obstacles.length - MOST_LISTED;
  const show = ({ file, problem }: Obstacle<RunFile>): void => {
    close();
    showScenario(file.id);
    const place = placeOf(file.doc, problem.path);
    if (place) goTo(place);
    else showPanel("problems");
  };
  return (
    <ul className="obstacles">
      {obstacles.slice(0, MOST_LISTED).map((obstacle, i) => (
        <li key={i}>
          <button type="button" className="link" onClick={() => show(obstacle)}>
            {several && `${obstacle.file.name}: `}
            {obstacle.problem.message}
          </button>
        </li>
      ))}
      {more > 0 && <li className="muted">and {formatCount(more, "other")}</li>}
    </ul>
  );
}

interface Question {
  readonly title: string;
  readonly body: (close: () => void) => ReactNode;
  readonly confirm: string;
}

function ask({ title, body, confirm }: Question): Promise<boolean> {
  return new Promise((answer) =>
    showDialog((close) => {
      const finish = (agreed: boolean) => (): void => {
        close();
        answer(agreed);
      };
      const footer = (
        <>
          <Button onClick={finish(false)}>Cancel</Button>
          <Button variant="primary" onClick={finish(true)}>
            {confirm}
          </Button>
        </>
      );
      return (
        <Dialog title={title} onClose={finish(false)} footer={footer}>
          {body(finish(false))}
        </Dialog>
      );
    }),
  );
}

/** So that a what-if loop is not asked the same thing at each turn. */
const agreements = new Set<string>();

async function askOnce(subject: readonly unknown[], question: Question): Promise<boolean> {
  const key = JSON.stringify(subject);
  if (!agreements.has(key) && (await ask(question))) agreements.add(key);
  return agreements.has(key);
}

/** The open study, ready to solve, or `undefined` once the user has been told why not. */
export async function solvableInputs(alwaysRolls = false): Promise<RunInputs | undefined> {
  const study = activeStudy();
  if (!study || useSolving.getState().job) return undefined;
  warnOfDrafts(study);
  const rolling = alwaysRolls || rolls(study);
  const inputs = inputsOf(study);
  const invalid = findObstacles(inputs.files, "invalid");
  if (invalid.length > 0) {
    const wanted = await ask({
      title: "This instance cannot be solved yet",
      confirm: "Show the problems",
      body: (close) => (
        <>
          <p>{formatCount(invalid.length, "error")} must be mended first.</p>
          {obstacleList(invalid, close)}
        </>
      ),
    });
    if (wanted) showPanel("problems");
    return undefined;
  }
  const unmodelled = findObstacles(inputs.files, "unmodelled");
  const leavesOut: Question = {
    title: "This instance uses rules that are not modelled",
    confirm: "Continue without them",
    body: (close) => (
      <>
        {obstacleList(unmodelled, close)}
        <p>Without them, the result is that of a different problem, and is marked as such.</p>
      </>
    ),
  };
  const paths = unmodelled.map(({ problem }) => problem.path);
  if (paths.length > 0 && !(await askOnce([study.id, paths], leavesOut))) return undefined;
  const { window, lookAhead } = rollingOf(study);
  const atOnce = rolling ? (window + lookAhead) * 60 : Infinity;
  const systems = systemsOf(inputs);
  const tooLarge = tooLargeToSolve(
    systems,
    systems.map((system) => firstMinutes(system, atOnce)),
  );
  const triesAnyway: Question = {
    title: "This case may be too large for a browser",
    confirm: "Try anyway",
    body: () => (
      <>
        <p>{tooLarge}</p>
        {!modelSizeExcess(systems) && (
          <p>
            The model is in the Export menu. Open the .sol file that comes back, and it is audited
            and shown like any run.
          </p>
        )}
      </>
    ),
  };
  if (tooLarge && !(await askOnce([study.id, "size"], triesAnyway))) return undefined;
  return { ...inputs, omissions: omissionsOf(inputs.files) };
}

export function requestSolve(): void {
  attempt(async () => {
    const [study, inputs] = [activeStudy(), await solvableInputs()];
    if (!study || !inputs) return;
    await (rolls(study) ? simulateInputs(study, inputs) : solveInputs(inputs));
  });
}

/** Goes on with an unfinished simulation, on the files as they now stand. A sweep's point keeps its own. */
export function requestGoOn(run: Run): void {
  attempt(async () => {
    if (run.variant) return goOnAsItWas(run);
    const inputs = await solvableInputs(true);
    if (inputs) await goOn(run, inputs);
  });
}

/** Simulates from the first window, whatever an earlier run has done. */
export function requestStartOver(): void {
  attempt(async () => {
    const [study, inputs] = [activeStudy(), await solvableInputs(true)];
    if (study && inputs) await simulateInputs(study, inputs, true);
  });
}
