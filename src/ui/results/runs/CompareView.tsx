import { useMemo, type ReactNode } from "react";
import { runTitle, showRun, type Run, type ScenarioChoice } from "../../../state/runs/runs.ts";
import { changedInputs, pairOf } from "../../../study/compare-cases.ts";
import { Banner } from "../../widgets/Banner.tsx";
import { IconButton } from "../../widgets/Button.tsx";
import { ChangeList } from "../../widgets/ChangeList.tsx";
import { CasesView } from "../cases/CasesView.tsx";
import { formatNumber } from "../../../study/wording/format.ts";
import { Select } from "../../widgets/Select.tsx";
import {
  arePeriodsComparable,
  describeCertainty,
  describeChange,
  differenceOf,
  describeSettingChanges,
  shortTitle,
} from "../../../study/wording/comparison-wording.ts";
import { CostTable } from "../summary/CostTable.tsx";
import { CommitmentDifference, PriceDifference } from "./DifferenceCharts.tsx";
import { useBase, type Shown } from "../shown.ts";
import { comparedCosts } from "../../../study/wording/tables.ts";
import { FigureLabel } from "../../help/HelpLink.tsx";

const CHANGE_ROW_HEIGHT = 29;

interface Runs {
  readonly base: Run;
  readonly run: Run;
}

function ChangedInputs({ base, run }: Runs): ReactNode {
  const differences = useMemo(() => changedInputs(base, run), [base, run]);
  return (
    <div className="chart">
      <div className="chart-header">
        <strong className="chart-title">
          <FigureLabel label={`Changed inputs (${formatNumber(differences.length)})`} />
        </strong>
      </div>
      {describeSettingChanges(base, run).map((text) => (
        <p key={text}>{text}</p>
      ))}
      {differences.length === 0 ? (
        <p className="muted">The data is the same.</p>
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

function Comparison({
  base,
  run,
  scenario,
}: Runs & { readonly scenario: ScenarioChoice }): ReactNode {
  const pair = useMemo(() => pairOf(base, run, scenario), [base, run, scenario]);
  const difference = differenceOf(base, run);
  if (!arePeriodsComparable(base, run))
    return (
      <Banner tone="info">
        These runs have reached different dates. Go on with the unfinished one to compare them.
      </Banner>
    );
  if (!difference) return null;
  return (
    <>
      <Banner tone={difference.certainty === "within-gaps" ? "warning" : "info"}>
        <strong>
          {shortTitle(run)} {describeChange(base, difference)}.
        </strong>{" "}
        {describeCertainty(difference)}
      </Banner>
      <CostTable columns={comparedCosts(base, run)} />
      {pair ? (
        <>
          <CommitmentDifference pair={pair} />
          <PriceDifference pair={pair} />
        </>
      ) : (
        <p className="muted">The runs have different horizons, so their steps are not compared.</p>
      )}
      <ChangedInputs {...{ base, run }} />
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
  if (!base) return <CasesView shown={run} isAlone />;
  return (
    <>
      <CasesView shown={run} />
      <div className="row case-detail">
        <label className="row truncate">
          <strong>{shortTitle(run)} in detail</strong>
          compared with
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
