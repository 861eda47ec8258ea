import type { ReactNode } from "react";
import { remediesOf } from "../../../solve/conflicts/remedy-changes.ts";
import type { Conflict, Remedy } from "../../../solve/result.ts";
import { applyRemedy, remedyState } from "../../../state/runs/apply-remedy.ts";
import type { Run } from "../../../state/runs/runs.ts";
import { activeStudy, useWorkspace } from "../../../state/workspace/workspace.ts";
import { Button } from "../../widgets/Button.tsx";
import "./remedies.css";

const BADGES: Readonly<Record<Remedy["effect"], { label: string; tone: string }>> = {
  complete: { label: "Complete", tone: "success" },
  partial: { label: "Partial", tone: "warning" },
  unchecked: { label: "Unchecked", tone: "info" },
};

function RemedyRow({ run, remedy }: { readonly run: Run; readonly remedy: Remedy }): ReactNode {
  const state = useWorkspace((workspace) => remedyState(run, remedy, activeStudy(workspace)));
  const { label, tone } = BADGES[remedy.effect];
  const text = state === "applied" ? "Applied" : "Apply";
  return (
    <span className="remedy">
      {/* A sweep's point has data that the open files do not. */}
      {!run.variant?.index && (
        <Button
          compact
          aria-label={`${text}: ${remedy.message}`}
          title={state === "outdated" ? "This data has changed since. Solve again." : undefined}
          disabled={state !== "ready"}
          onClick={() => applyRemedy(run, remedy)}
        >
          {text}
        </Button>
      )}
      <span className={`badge ${tone}`}>{label}</span> <span>{remedy.message}</span>
    </span>
  );
}

/** The remedies of one conflict, each with a button that applies it. */
export function Remedies({
  run,
  conflict,
}: {
  readonly run: Run;
  readonly conflict: Conflict;
}): ReactNode {
  const docs = run.files.map(({ doc }) => doc);
  return remediesOf(conflict, docs).map((remedy, i) => (
    <RemedyRow key={i} run={run} remedy={remedy} />
  ));
}
