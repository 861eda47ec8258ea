import type { ReactNode } from "react";
import { notify } from "../../../state/screen/notices.ts";
import {
  deleteRuns,
  isCurrent,
  restoreRuns,
  runTitle,
  showRun,
  type Run,
} from "../../../state/runs/runs.ts";
import { showSection } from "../../../state/screen/view.ts";
import { useActiveStudy } from "../../../state/workspace/workspace.ts";
import { describeOrigin, formatGap, statusOf } from "../../../study/wording/run-wording.ts";
import { IconButton } from "../../widgets/Button.tsx";
import { formatCount, formatFixed, formatSeconds } from "../../../study/wording/format.ts";
import { TableCard } from "../parts/TableCard.tsx";
import { Provenance } from "./Provenance.tsx";

const WHEN = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  hour: "2-digit",
  minute: "2-digit",
});

export function openRun(run: Run, tab = "", baseId?: string): void {
  showRun(run, baseId);
  showSection("results", tab);
}

export function removeRuns(runs: readonly Run[], name: string): void {
  deleteRuns(runs.map(({ id }) => id));
  notify("info", `${name} is deleted.`, { label: "Bring back", run: () => restoreRuns(runs) });
}

export function Edits({ edits }: { readonly edits: readonly string[] }): ReactNode {
  if (edits.length === 0) return <span className="muted">None</span>;
  if (edits.length === 1) return edits[0];
  return (
    <details>
      <summary>
        {edits.at(-1)}, after {formatCount(edits.length - 1, "other")}
      </summary>
      <ol>
        {edits.map((label, i) => (
          <li key={i}>{label}</li>
        ))}
      </ol>
    </details>
  );
}

export function RunsView({
  runs,
  shown,
}: {
  readonly runs: readonly Run[];
  readonly shown: Run;
}): ReactNode {
  const study = useActiveStudy();
  return (
    <TableCard
      title="Runs, newest first"
      header={["Run", "Status", "Edits that led to it"]}
      numbers={["Cost ($)", "Gap", "Time", "Actions"]}
    >
      {runs.toReversed().map((run) => {
        const { objective, gap, seconds, solution } = run.result;
        const status = statusOf(run);
        const title = `Run ${run.number}`;
        return (
          <tr key={run.id} aria-current={run.id === shown?.id || undefined}>
            <th scope="row" className="wraps">
              <button type="button" className="link" onClick={() => openRun(run)}>
                {runTitle(run)}
              </button>
              <div className="small muted">
                {WHEN.format(run.endedAt)} · {describeOrigin(run.origin)}
              </div>
              <Provenance run={run} />
            </th>
            <td>
              <span className={`tone-icon ${status.tone}`}>{status.text}</span>
              <div className="small muted">
                {isCurrent(run, study)
                  ? "current"
                  : run.variant?.index
                    ? "sweep point"
                    : "out of date"}
                {run.checkpoint && solution && ", part of the horizon"}
              </div>
            </td>
            <td className="wraps">
              <Edits edits={run.edits} />
            </td>
            <td className="number">{formatFixed(objective ?? NaN)}</td>
            <td className="number">{gap === null ? "–" : formatGap(gap)}</td>
            <td className="number">{run.origin.kind === "solve" ? formatSeconds(seconds) : "–"}</td>
            <td className="number">
              <IconButton
                compact
                icon="compare"
                label={`Compare the shown run with ${title}`}
                disabled={run === shown || !solution}
                onClick={() => openRun(shown, "compare", run.id)}
              />
              <IconButton
                compact
                icon="trash"
                label={`Delete ${title}`}
                onClick={() => removeRuns([run], title)}
              />
            </td>
          </tr>
        );
      })}
    </TableCard>
  );
}
