import "./equations.css";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { capitalNoun } from "../../instance/fields.ts";
import { clockTime, stepTitle, type Horizon } from "../../instance/time.ts";
import { rankLimits } from "../../schedule/analysis/lines.ts";
import { resultOf, runTitle, type Run } from "../../state/runs/runs.ts";
import { notify } from "../../state/screen/notices.ts";
import { setStep, useView } from "../../state/screen/view.ts";
import { askEquations, useAnswer } from "../../state/workers/equations-client.ts";
import { hasEquations, type ModelledTable, type Subject } from "../../study/equations/selection.ts";
import { equationsLatex, equationsText } from "../../study/equations/write.ts";
import { formatCount } from "../../study/wording/format.ts";
import { HelpLink } from "../help/HelpLink.tsx";
import { useInspected } from "../inspector/use-inspected.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { EquationSheet } from "./EquationSheet.tsx";
import { useSource, type Chosen } from "./use-source.ts";

function StepControl({
  horizon,
  step,
}: {
  readonly horizon: Horizon;
  readonly step: number;
}): ReactNode {
  const last = horizon.steps - 1;
  return (
    <div className="equations-step">
      <strong title={stepTitle(step, horizon)}>
        <i>t</i> = {clockTime(step, horizon)}
      </strong>
      <input
        type="range"
        aria-label="Step of the equations"
        aria-valuetext={clockTime(step, horizon)}
        min={0}
        max={last}
        value={step}
        onChange={({ target }) => setStep(target.valueAsNumber)}
      />
      <IconButton
        icon="left"
        label="Previous step"
        disabled={step === 0}
        onClick={() => setStep(step - 1)}
      />
      <IconButton
        icon="right"
        label="Next step"
        disabled={step === last}
        onClick={() => setStep(step + 1)}
      />
    </div>
  );
}

/** Says what the equations are of, unless that is a run of the file as it stands. */
function Origin({
  chosen,
  onSwitch,
}: {
  readonly chosen: Chosen;
  readonly onSwitch: () => void;
}): ReactNode {
  const { source, run, isCurrent, isSolving, covers } = chosen;
  if (isSolving)
    return <p className="muted">The values and shadow prices come when the solve ends.</p>;
  if (!run || !covers) {
    const reason = run ? `${runTitle(run)} does not have this device or step. ` : "";
    return (
      <p className="muted">{reason}Solve to see the values, what binds, and the shadow prices.</p>
    );
  }
  if (isCurrent) return null;
  return (
    <Banner tone="warning">
      <p>
        {source?.result
          ? `These are the equations of ${runTitle(run)}, which is of another state of the file.`
          : "These are the equations of the file as it stands. Solve again for their values."}
      </p>
      <Button compact onClick={onSwitch}>
        {source?.result ? "Show the file as it stands" : `Show ${runTitle(run)}`}
      </Button>
    </Banner>
  );
}

/** Leads from a step in which a line or an interface has room to the step where its limit costs most. */
function BindingSteps({
  run,
  subject: { table, name, scenario, step },
}: {
  readonly run: Run;
  readonly subject: Subject;
}): ReactNode {
  const result = resultOf(run, scenario);
  const limits = useMemo(() => (result ? rankLimits(result) : []), [result]);
  const own = limits.filter((limit) => limit.table === table && limit.name === name);
  const steps = new Set(own.flatMap((limit) => limit.steps));
  if (!result || steps.size === 0 || steps.has(step)) return null;
  const dearest = own
    .map(({ worst }) => worst)
    .reduce((a, b) => (b.shadowPrice > a.shadowPrice ? b : a));
  return (
    <p>
      Its limit has a price in {formatCount(steps.size, "other step")}.{" "}
      <button type="button" className="link" onClick={() => setStep(dearest.step)}>
        Go to the dearest, {clockTime(dearest.step, result.system)}
      </button>
    </p>
  );
}

async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify("success", `Copied the equations as ${what}.`);
  } catch {
    notify("error", "The browser did not allow copying.");
  }
}

function Panel({
  table,
  name,
}: {
  readonly table: ModelledTable;
  readonly name: string;
}): ReactNode {
  const [prefersFile, setPrefersFile] = useState(false);
  const [allTerms, setAllTerms] = useState(false);
  const chosen = useSource(table, name, prefersFile);
  const { source, scenario, error } = chosen;
  const horizon = source?.systems[0];
  const step = useView((view) => Math.min(view.step, (horizon?.steps ?? 1) - 1));
  const question = useMemo(
    () => source && { source, subject: { table, name, scenario, step }, allTerms },
    [source, table, name, scenario, step, allTerms],
  );
  useEffect(() => question && askEquations(question), [question]);
  const answer = useAnswer();
  const waiting = answer.question !== question;
  // The last answer stays while the next is on its way, so that stepping does not flicker.
  const { subject } = answer.question ?? {};
  const equations =
    subject?.table === table && subject.name === name ? answer.equations : undefined;
  if (!source && error !== undefined) {
    return (
      <EmptyState
        title="The file has an error"
        actions={
          chosen.covers && <Button onClick={() => setPrefersFile(false)}>Show the last run</Button>
        }
      >
        {error} Mend it to see the equations.
      </EmptyState>
    );
  }
  const isShortened = equations?.groups.some(({ constraints }) =>
    constraints.some(({ left }) => left.omitted > 0),
  );
  return (
    <div className="equations">
      <header>
        <h2 className="truncate">
          {name} <span className="small muted">{capitalNoun(table)}</span>
          <HelpLink to={{ page: "guide/equations" }} />
        </h2>
        {horizon && <StepControl horizon={horizon} step={step} />}
      </header>
      <Origin chosen={chosen} onSwitch={() => setPrefersFile(!prefersFile)} />
      {chosen.run && question?.source.result && (
        <BindingSteps run={chosen.run} subject={question.subject} />
      )}
      {answer.failure !== undefined && !waiting && <Banner tone="error">{answer.failure}</Banner>}
      {!equations && waiting && (
        <p className="muted" role="status">
          Building the model…
        </p>
      )}
      {equations && (
        <div className="equation-sheet" aria-busy={waiting}>
          <EquationSheet equations={equations} />
          <div className="row equations-actions">
            <Button
              compact
              icon="copy"
              onClick={() => void copy(equationsLatex(equations), "LaTeX")}
            >
              Copy as LaTeX
            </Button>
            <Button compact onClick={() => void copy(equationsText(equations), "text")}>
              Copy as text
            </Button>
            {(isShortened || allTerms) && (
              <Button compact onClick={() => setAllTerms(!allTerms)}>
                {allTerms ? "Shorten long sums" : "Show all terms"}
              </Button>
            )}
          </div>
        </div>
      )}
    </div>
  );
}

export function DeviceEquations(): ReactNode {
  const device = useInspected();
  if (device && hasEquations(device.table))
    return <Panel table={device.table} name={device.name} />;
  return (
    <EmptyState title="No equations of its own">
      Select a unit, a bid, a bus, a line, an interface or a reserve. A contingency is in its lines’
      limits, a shunt in its bus’s load, and a fuel in its units’ costs.
    </EmptyState>
  );
}
