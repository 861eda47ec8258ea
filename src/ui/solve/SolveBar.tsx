import { useEffect, useState, type ReactNode } from "react";
import { useCommands, type Command } from "../../state/screen/commands.ts";
import { loadSavedRuns } from "../../state/storage/stored-runs.ts";
import { useIsCurrent, useShownRun, type Run } from "../../state/runs/runs.ts";
import { prepareSolver, useSolving, type Job } from "../../state/runs/solving.ts";
import { showSection } from "../../state/screen/view.ts";
import { useActiveStudy } from "../../state/workspace/workspace.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { formatMoney, formatSeconds } from "../../study/wording/format.ts";
import { Popover } from "../widgets/Popover.tsx";
import { requestSolve } from "./request-solve.tsx";
import { formatGap, statusOf } from "../../study/wording/run-wording.ts";
import { isRollingOffered, useRolling } from "../../state/runs/rolling-settings.ts";
import { HorizonSelect } from "./RollingFields.tsx";
import { useGoOnAfterReload } from "./use-go-on.ts";
import { SettingsForm } from "./SettingsForm.tsx";
import "./solve.css";

const CLOCK_MS = 100;
/** The solver gets ready only after a file has been opened or edited for this long. */
const QUIET_MS = 1000;

const COMMANDS: readonly Command[] = [
  {
    title: "Solve",
    group: "Solve",
    shortcuts: ["Mod+Enter"],
    enabled: () => !useSolving.getState().job,
    run: requestSolve,
  },
  {
    title: "Stop the solver",
    group: "Solve",
    shortcuts: ["Mod+."],
    whileTyping: true,
    enabled: () => useSolving.getState().job !== undefined,
    run: () => useSolving.getState().job?.stop(),
  },
  { title: "Compare two runs", group: "Solve", run: () => showSection("results", "compare") },
  {
    title: "Sweep a value, or take units out in turn",
    group: "Solve",
    run: () => showSection("results", "sweep"),
  },
];

function Elapsed({ since }: { readonly since: number }): ReactNode {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), CLOCK_MS);
    return () => clearInterval(timer);
  }, []);
  return formatSeconds(Math.max(0, now - since) / 1000);
}

function JobProgress({ job }: { readonly job: Job }): ReactNode {
  const { phase, objective, bound, gap, detail } = job.progress;
  const figures = [
    detail,
    objective !== null && `best ${formatMoney(objective, 0)}`,
    bound !== null && `bound ${formatMoney(bound, 0)}`,
    gap !== null && `gap ${formatGap(gap)}`,
  ];
  return (
    <div className="solve-readout small" data-testid="progress">
      <span className="solve-phase">
        <span className="truncate" role="status">
          {phase}
        </span>
        <span>
          · <Elapsed since={job.startedAt} />
        </span>
      </span>
      <span className="truncate muted">{figures.filter(Boolean).join(" · ")}</span>
    </div>
  );
}

function RunOutcome({ run }: { readonly run: Run }): ReactNode {
  const current = useIsCurrent(run);
  const { objective, gap, solution } = run.result;
  const status = statusOf(run);
  const caveats = [
    !current && (run.variant?.index ? "sweep point" : "out of date"),
    run.checkpoint && solution && "part of the horizon",
    run.omissions.length > 0 && "rules left out",
    Boolean(solution?.verdict.penalties.length) && "with penalties",
  ].filter(Boolean);
  return (
    <button
      type="button"
      className="solve-readout"
      title="Show the result"
      onClick={() => showSection("results")}
    >
      {solution && objective !== null && (
        <strong
          data-testid="total-cost"
          data-value={objective}
          data-gap={gap ?? undefined}
          className={current ? undefined : "muted"}
        >
          {formatMoney(objective)}
        </strong>
      )}
      <span className="truncate small muted">
        <span className={`${status.tone} tone-icon`}>{status.text}</span>
        {gap !== null && ` · gap ${formatGap(gap)}`}
        {caveats.length > 0 && <span className="warning tone-icon"> · {caveats.join(" · ")}</span>}
      </span>
    </button>
  );
}

export function SolveBar(): ReactNode {
  const study = useActiveStudy();
  const job = useSolving((state) => state.job);
  const run = useShownRun();
  const offered = useRolling((rolling) => study !== undefined && isRollingOffered(study, rolling));
  useCommands(COMMANDS);
  useGoOnAfterReload(study);
  useEffect(() => {
    if (study) void loadSavedRuns(study);
  }, [study]);
  const idle = job === undefined;
  useEffect(() => {
    const timer = study && idle ? setTimeout(prepareSolver, QUIET_MS) : undefined;
    return () => clearTimeout(timer);
  }, [study, idle]);
  return (
    <>
      {job ? <JobProgress job={job} /> : run && <RunOutcome run={run} />}
      {job && (
        <Button variant="danger" icon="stop" onClick={job.stop}>
          Stop
        </Button>
      )}
      {study && offered && !job && <HorizonSelect study={study} />}
      <Popover
        label="Settings of the solver"
        align="end"
        trigger={<IconButton icon="settings" label="Settings" />}
      >
        <SettingsForm />
      </Popover>
      <Button
        variant="primary"
        icon="play"
        aria-disabled={job !== undefined}
        onClick={requestSolve}
      >
        Solve
      </Button>
    </>
  );
}
