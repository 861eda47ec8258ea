import { useMemo, type ReactNode } from "react";
import { diffInstances, type Difference } from "../../../instance/diff.ts";
import { COST_KINDS } from "../../../schedule/analysis/summary.ts";
import { runTitle, showRun, type Run, type ScenarioChoice } from "../../../state/runs/runs.ts";
import { alignResults, counterpart } from "../../../study/compare-cases.ts";
import { describeOrigin } from "../../../study/wording/run-wording.ts";
import { Banner } from "../../widgets/Banner.tsx";
import { IconButton } from "../../widgets/Button.tsx";
import { ChangeList } from "../../widgets/ChangeList.tsx";
import { describeDifference } from "../../../study/wording/describe-difference.ts";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { formatFixed, formatNumber } from "../../../study/wording/format.ts";
import { Select } from "../../widgets/Select.tsx";
import {
  describeCertainty,
  describeChange,
  differenceOf,
} from "../../../study/wording/comparison-wording.ts";
import { CostTable } from "../summary/CostTable.tsx";
import { CommitmentDifference, PriceDifference, type Pair } from "./DifferenceCharts.tsx";
import { useBase, type Shown } from "../shown.ts";

const CHANGE_ROW_HEIGHT = 29;
const MOST_PRINTED = 30;

interface Runs {
  readonly base: Run;
  readonly run: Run;
  /** For the report, where nothing scrolls. */
  readonly printed?: boolean;
}

function PrintedChanges({
  differences,
}: {
  readonly differences: readonly Difference[];
}): ReactNode {
  return (
    <ul className="small">
      {differences.slice(0, MOST_PRINTED).map((difference, i) => {
        const { detail, before, after } = describeDifference(difference);
        return (
          <li key={i}>
            {difference.path.join(" › ")} <span className="muted">{detail}</span>: {before} →{" "}
            {after}
          </li>
        );
      })}
      {differences.length > MOST_PRINTED && (
        <li>and {formatNumber(differences.length - MOST_PRINTED)} more</li>
      )}
    </ul>
  );
}

function ChangedInputs({ base, run, printed }: Runs): ReactNode {
  const differences = useMemo(() => {
    const named = run.files.length > 1;
    return run.files.flatMap(({ doc, name }, s) => {
      const old = counterpart(base, run, s);
      const found = old < 0 ? [] : diffInstances(base.files[old].doc, doc);
      return named
        ? found.map((difference) => ({ ...difference, path: [name, ...difference.path] }))
        : found;
    });
  }, [base, run]);
  const [before, after] = [base, run].map(({ origin }) => describeOrigin(origin));
  return (
    <div className="chart">
      <div className="chart-header">
        <strong className="chart-title">Changed inputs ({formatNumber(differences.length)})</strong>
      </div>
      {before !== after && (
        <p>
          Settings: from {before} to {after}.
        </p>
      )}
      {base.files.length !== run.files.length && (
        <p>
          Scenarios: from {base.files.length} to {run.files.length}.
        </p>
      )}
      {differences.length === 0 ? (
        <p className="muted">The data is the same.</p>
      ) : printed ? (
        <PrintedChanges differences={differences} />
      ) : (
        <div
          className="changed-inputs"
          style={{ height: Math.min(7, differences.length) * CHANGE_ROW_HEIGHT + 2 }}
        >
          <ChangeList differences={differences} />
        </div>
      )}
    </div>
  );
}

export function Comparison({
  base,
  run,
  scenario,
  printed,
}: Runs & { readonly scenario: ScenarioChoice }): ReactNode {
  const [baseName, otherName] = [base, run].map(({ number }) =>
    number > 0 ? `Run ${number}` : "Best so far",
  );
  const pair = useMemo((): Pair | undefined => {
    const aligned = alignResults(base, run, scenario);
    return aligned && { ...aligned, baseName, otherName };
  }, [base, run, scenario, baseName, otherName]);
  const [before, after] = [base, run].map(({ result }) => result.solution?.verdict.costs);
  const difference = differenceOf(base, run);
  if (!before || !after || !difference) return null;
  const change = { ...after };
  for (const { kind } of COST_KINDS) change[kind] -= before[kind];
  const signed = (value: number): string => (value >= 0.005 ? "+" : "") + formatFixed(value);
  return (
    <>
      <Banner tone={difference.certainty === "within-gaps" ? "warning" : "info"}>
        <strong>
          {otherName} {describeChange(base, difference)}.
        </strong>{" "}
        {describeCertainty(difference)}
      </Banner>
      <CostTable
        columns={[
          { title: `${baseName} ($)`, costs: before },
          { title: `${otherName} ($)`, costs: after },
          { title: "Change ($)", costs: change, format: signed },
        ]}
      />
      <ChangedInputs {...{ base, run, printed }} />
      {pair ? (
        <>
          <CommitmentDifference pair={pair} />
          <PriceDifference pair={pair} />
        </>
      ) : (
        <p className="muted">The runs have different horizons, so their steps are not compared.</p>
      )}
    </>
  );
}

export function CompareView({
  run,
  scenario,
  runs,
}: Shown & { readonly runs: readonly Run[] }): ReactNode {
  const others = runs.filter((other) => other.id !== run.id && other.result.solution);
  const base = useBase(run) ?? others.at(0);
  if (!base) {
    return (
      <EmptyState title="Nothing to compare with yet">
        Change the instance, or pin a unit in the Gantt chart, and press Solve again.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="row">
        <label className="row truncate">
          Compared with
          <Select
            className="truncate"
            value={base.id}
            options={others.map((other) => ({ value: other.id, label: runTitle(other) }))}
            onChange={(id) => showRun(run, id)}
          />
        </label>
        <IconButton
          icon="compare"
          label="Swap the two runs"
          disabled={run.number === 0}
          onClick={() => showRun(base, run.id)}
        />
      </div>
      <Comparison {...{ base, run, scenario }} />
    </>
  );
}
