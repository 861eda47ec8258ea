import { useState, type ReactNode } from "react";
import { isCurrent, type Run } from "../../../state/runs/runs.ts";
import { useSolving } from "../../../state/runs/solving.ts";
import { restOfSweep } from "../../../state/runs/sweep.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { useActiveStudy } from "../../../state/workspace/workspace.ts";
import { formatGap, statusOf } from "../../../study/wording/run-wording.ts";
import { Button } from "../../widgets/Button.tsx";
import { formatFixed } from "../../../study/wording/format.ts";
import { Select } from "../../widgets/Select.tsx";
import { differenceOf, signedMoney } from "../../../study/wording/comparison-wording.ts";
import { openRun, removeRuns } from "../runs/RunsView.tsx";
import { SweepChart } from "./SweepChart.tsx";
import { SweepForm } from "./SweepForm.tsx";
import { TableCard } from "../parts/TableCard.tsx";

/** A range in order of its amount; outages with the dearest first. */
function sweepOrder(a: Run, b: Run): number {
  const key = ({ variant, result }: Run): number =>
    variant?.amount?.value ??
    (variant?.index === 0 ? -Number.MAX_VALUE : -(result.objective ?? 1e300));
  return key(a) - key(b);
}

function PointRow({ run, base }: { readonly run: Run; readonly base: Run | undefined }): ReactNode {
  const { objective, gap, solution, failure, conflicts } = run.result;
  const status = statusOf(run);
  const difference = base && run !== base ? differenceOf(base, run) : undefined;
  const remarks = [
    failure ?? conflicts.at(0)?.message,
    run.checkpoint && solution && "Covers only a part of the horizon.",
    Boolean(solution?.verdict.penalties.length) && "With penalties.",
    difference?.certainty === "within-gaps" && "The change is within the gaps.",
  ];
  return (
    <tr>
      <th scope="row">
        <button type="button" className="link" onClick={() => openRun(run)}>
          {run.variant?.label}
        </button>
      </th>
      <td className={`tone-icon ${status.tone}`}>{status.text}</td>
      <td className="wraps small muted">{remarks.filter(Boolean).join(" ")}</td>
      <td className="number">{formatFixed(objective ?? NaN)}</td>
      <td className="number">
        {difference && (
          <button
            type="button"
            className="link"
            title="Compare"
            onClick={() => openRun(run, "compare")}
          >
            {signedMoney(difference.change)}
          </button>
        )}
      </td>
      <td className="number">{gap === null ? "–" : formatGap(gap)}</td>
    </tr>
  );
}

export function SweepView({ runs }: { readonly runs: readonly Run[] }): ReactNode {
  const study = useActiveStudy();
  const busy = useSolving(({ job }) => job !== undefined);
  const sweeps = new Map(
    runs.flatMap(({ variant }) => (variant ? [[variant.sweepId, variant.sweep]] : [])),
  );
  const latest = [...sweeps.keys()].at(-1);
  // A choice lasts until another sweep begins.
  const [chosen, setChosen] = useState<{ id: string; latest: string | undefined }>();
  const id = chosen && chosen.latest === latest && sweeps.has(chosen.id) ? chosen.id : latest;
  const points = runs.filter(({ variant }) => variant && variant.sweepId === id).sort(sweepOrder);
  // An unfinished simulation covers a shorter period, so its figures do not belong on the curve.
  const whole = points.filter(({ checkpoint }) => !checkpoint);
  const base = points.find(({ variant }) => variant?.index === 0);
  const rest = base && restOfSweep(base, runs);
  const options = [...sweeps].map(([value, title], i) => ({
    value,
    label: `Sweep ${i + 1}: ${title}`,
  }));
  return (
    <>
      <SweepForm />
      {id !== undefined && (
        <>
          <div className="row">
            <Select
              aria-label="Shown sweep"
              className="truncate"
              value={id}
              options={options}
              onChange={(next) => setChosen({ id: next, latest })}
            />
            {base && !isCurrent(base, study) && <span className="badge warning">Out of date</span>}
            {rest && !busy && <Button onClick={() => attempt(rest)}>Go on with the sweep</Button>}
            <span className="spacer" />
            <Button variant="quiet" icon="trash" onClick={() => removeRuns(points, "The sweep")}>
              Delete the sweep
            </Button>
          </div>
          {whole.length > 0 && (
            <SweepChart runs={whole} base={base?.checkpoint ? undefined : base} />
          )}
          <TableCard
            title="Points of the sweep"
            header={["Point", "Status", "Remarks"]}
            numbers={["Cost ($)", "Change", "Gap"]}
          >
            {points.map((run) => (
              <PointRow key={run.id} run={run} base={base} />
            ))}
          </TableCard>
        </>
      )}
    </>
  );
}
