import { useEffect, useMemo, useState, type ReactNode } from "react";
import { areasOf } from "../../../schedule/analysis/by-group.ts";
import { runTitle, systemsOf, useRuns, type Run } from "../../../state/runs/runs.ts";
import {
  caseKey,
  chooseBaseCase,
  chosenCases,
  nameCase,
  useCaseChoices,
  useCaseNames,
} from "../../../state/screen/compared-cases.ts";
import { useGroupLabel } from "../../../state/screen/grouping.ts";
import { loadSavedRuns } from "../../../state/storage/stored-runs.ts";
import { useWorkspace } from "../../../state/workspace/workspace.ts";
import {
  caseData,
  cautionsOf,
  compareCases,
  printedCases,
  type ChangeStyle,
} from "../../../study/wording/case-table.ts";
import { describeSettingChanges } from "../../../study/wording/comparison-wording.ts";
import { summariseChanges } from "../../../study/wording/summarise-changes.ts";
import { groupTitle } from "../../../system/groups.ts";
import { ChartSubject } from "../../charts/ChartFrame.tsx";
import { Banner } from "../../widgets/Banner.tsx";
import { EmptyState } from "../../widgets/EmptyState.tsx";
import { GroupBy } from "../../widgets/GroupBy.tsx";
import { Select } from "../../widgets/Select.tsx";
import { PrintedTableCard } from "../parts/PrintedTableCard.tsx";
import { TableCard } from "../parts/TableCard.tsx";
import { usualNames } from "./case-names.ts";
import { CaseBars } from "./CaseBars.tsx";
import { CasePicker } from "./CasePicker.tsx";
import "./cases.css";

const CHANGE_STYLES = [
  { value: "amount", label: "Changes as amounts" },
  { value: "percent", label: "Changes in percent" },
  { value: "none", label: "No changes" },
] as const;

const MOST_SUMMARIES = 12;

interface Case {
  readonly run: Run;
  readonly name: string;
}

function CaseInputs({ own, base }: { readonly own: Case; readonly base: Run }): ReactNode {
  const { run, name } = own;
  const summaries = run === base ? [] : summariseChanges(base, run).map(({ text }) => text);
  const more = summaries.length - MOST_SUMMARIES;
  const lines = [
    ...summaries.slice(0, MOST_SUMMARIES),
    ...(more > 0 ? [`And ${more} more`] : []),
    ...(run !== base && summaries.length === 0 ? ["The data is the same."] : []),
    ...describeSettingChanges(base, run),
  ];
  const source = `${run.files.map((file) => file.name).join(", ")}, ${runTitle(run)}`;
  return (
    <tr>
      <th scope="row">
        <input
          key={name}
          className="input case-name"
          aria-label={`Name of ${source}`}
          defaultValue={name}
          onBlur={({ target }) => {
            if (target.value !== name) nameCase(run, target.value);
            target.value = name;
          }}
          onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        />
      </th>
      <td className="wraps">
        {run === base ? (
          <span className="muted">The base</span>
        ) : (
          lines.map((line) => <div key={line}>{line}</div>)
        )}
      </td>
      <td className="wraps small muted">{source}</td>
    </tr>
  );
}

interface CasesProps {
  readonly shown: Run;
  readonly runs: readonly Run[];
  readonly picker: ReactNode;
}

function Cases({ shown, runs, picker }: CasesProps): ReactNode {
  const { studyId } = shown;
  const baseKey = useCaseChoices((choices) => choices[studyId]?.base);
  const base = Math.max(0, runs.map(caseKey).indexOf(baseKey ?? ""));
  const given = useCaseNames();
  const cases = useMemo(
    () =>
      usualNames(runs, base).map((name, c) => ({
        run: runs[c],
        name: given[caseKey(runs[c])] ?? name,
      })),
    [runs, base, given],
  );
  const [system] = systemsOf(shown);
  const label = useGroupLabel(system);
  const areas = useMemo(() => areasOf(system).map(({ name }) => name), [system]);
  const [wantedArea, setArea] = useState("");
  const area = areas.find((name) => name === wantedArea);
  const comparison = useMemo(
    () => compareCases(cases, base, { label, area }),
    [cases, base, label, area],
  );
  const [style, setStyle] = useState<ChangeStyle>("amount");
  const headings = [...new Set(comparison.rows.flatMap((row) => row.heading ?? []))];
  const [charted, setCharted] = useState(0);
  const heading = headings.at(charted) ?? headings.at(0);
  const cautions = cautionsOf(comparison);
  return (
    <>
      <div className="case-controls">
        {picker}
        <label className="row">
          <span className="muted">Base</span>
          <Select
            aria-label="Base case"
            value={base}
            options={cases.map(({ name }, c) => ({ value: c, label: name }))}
            onChange={(c) => chooseBaseCase(studyId, runs[c])}
          />
        </label>
        <GroupBy system={system} />
        {areas.length > 1 && (
          <Select
            aria-label="Area"
            value={area ?? ""}
            options={[
              { value: "", label: "All areas" },
              ...areas.map((name) => ({ value: name, label: groupTitle("Area", name) })),
            ]}
            onChange={setArea}
          />
        )}
      </div>
      {cautions.length > 0 && <Banner tone="warning">{cautions.join(" ")}</Banner>}
      <PrintedTableCard
        table={printedCases(comparison, style)}
        data={() => caseData(comparison)}
        controls={
          <Select aria-label="Changes" value={style} options={CHANGE_STYLES} onChange={setStyle} />
        }
      />
      {heading !== undefined && (
        <div className="result-columns">
          <CaseBars
            {...{ comparison, heading }}
            change={false}
            controls={
              headings.length > 1 && (
                <Select
                  aria-label="Charted figure"
                  value={headings.indexOf(heading)}
                  options={headings.map((text, i) => ({
                    value: i,
                    label: text.replace(/ by .*/s, ""),
                  }))}
                  onChange={setCharted}
                />
              )
            }
          />
          <CaseBars {...{ comparison, heading }} change />
        </div>
      )}
      <TableCard
        title="What changed"
        header={["Case", `Inputs changed from ${cases[base].name}`, "From"]}
      >
        {cases.map((own) => (
          <CaseInputs key={own.run.id} own={own} base={runs[base]} />
        ))}
      </TableCard>
    </>
  );
}

interface CasesViewProps {
  readonly shown: Run;
  /** Set when no comparison in detail follows. */
  readonly isAlone?: boolean;
}

/** Runs of any files side by side. A run with several scenarios gives its expected values. */
export function CasesView({ shown, isAlone }: CasesViewProps): ReactNode {
  const studies = useWorkspace((state) => state.studies);
  // A file's stored runs are otherwise read only when it comes on screen.
  useEffect(() => studies.forEach((study) => void loadSavedRuns(study)), [studies]);
  const all = useRuns((state) => state.runs);
  const choices = useCaseChoices((byStudy) => byStudy[shown.studyId]);
  const solved = useMemo(
    // The shown run has the open file's labels.
    () =>
      all
        .filter((run) => run.result.solution && !run.checkpoint)
        .map((run) => (run.id === shown.id ? shown : run)),
    [all, shown],
  );
  const runs = useMemo(() => chosenCases(solved, shown, choices), [solved, shown, choices]);
  const picker = <CasePicker studyId={shown.studyId} solved={solved} chosen={runs} />;
  return (
    <ChartSubject value={undefined}>
      {runs.length > 1 ? (
        <Cases {...{ shown, runs, picker }} />
      ) : (
        <>
          <div className="case-controls">{picker}</div>
          {isAlone && (
            <EmptyState title="Nothing to compare with yet">
              Change the instance and press Solve again, solve another file, or choose more cases.
            </EmptyState>
          )}
        </>
      )}
    </ChartSubject>
  );
}
