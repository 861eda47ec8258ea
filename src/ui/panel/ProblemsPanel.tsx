import { useMemo, useState, type ReactNode } from "react";
import { applyFixes } from "../../state/workspace/fixes.ts";
import {
  useIsChecking,
  useStudyProblems,
  type StudyProblem,
} from "../../state/workspace/problems.ts";
import { scenarioNames } from "../../instance/scenario-names.ts";
import { showScenario, useActiveStudy, type OpenFile } from "../../state/workspace/workspace.ts";
import { listText } from "../../schedule/amounts.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { formatNumber } from "../../study/wording/format.ts";
import { Icon } from "../widgets/Icon.tsx";
import { VirtualList } from "../widgets/VirtualList.tsx";
import { showPath } from "../shell/show-path.ts";

/** A kind with more problems than this is folded, so that it does not bury the others. */
const FOLD_ABOVE = 12;
const SHOWN_WHEN_FOLDED = 3;

type Row =
  | { readonly problem: StudyProblem; readonly fixable: readonly StudyProblem[] }
  | { readonly kind: string; readonly hidden: number };

function toRows(problems: readonly StudyProblem[], unfolded: readonly string[]): Row[] {
  const kinds = new Map<string, StudyProblem[]>();
  for (const problem of problems) {
    const kind = `${problem.severity} ${problem.code}`;
    if (!kinds.get(kind)?.push(problem)) kinds.set(kind, [problem]);
  }
  return [...kinds].flatMap(([kind, all]): Row[] => {
    const fixable = all.filter(({ fix }) => fix);
    const shown =
      all.length > FOLD_ABOVE && !unfolded.includes(kind) ? all.slice(0, SHOWN_WHEN_FOLDED) : all;
    const rows = shown.map((problem) => ({ problem, fixable }));
    return shown === all ? rows : [...rows, { kind, hidden: all.length - shown.length }];
  });
}

/** Which scenarios have a problem, where there are several. */
function describeScenarios({ occurrences }: StudyProblem, files: readonly OpenFile[]): string {
  if (files.length < 2 || occurrences.length === 0) return "";
  if (occurrences.length === files.length) return "All scenarios: ";
  const names = scenarioNames(files).filter((_, i) =>
    occurrences.some(({ fileId }) => fileId === files[i].id),
  );
  return `${names.length === 1 ? "Scenario" : "Scenarios"} ${listText(names, 3)}: `;
}

const fixEverywhere = (problems: readonly StudyProblem[]): void =>
  applyFixes(problems.flatMap(({ occurrences }) => occurrences));

function ProblemRow({ problem, fixable }: Extract<Row, { problem: StudyProblem }>): ReactNode {
  const { severity, message, path, fix, fileId } = problem;
  const files = useActiveStudy()?.files ?? [];
  const show = (): void => {
    if (fileId !== undefined) showScenario(fileId);
    showPath(path);
  };
  return (
    <>
      <Icon name={severity} className={`tone-icon ${severity}`} />
      <button type="button" className="problem-message" onClick={show}>
        <span className="visually-hidden">{severity}: </span>
        <strong>{describeScenarios(problem, files)}</strong>
        {message}
      </button>
      {fix && (
        <Button
          compact
          className="fix-button"

          onClick={() => fixEverywhere([problem])}
        >
          {fix.label}
        </Button>
      )}
      {problem === fixable[0] && fixable.length > 1 && (
        <Button
          compact
          title="Fix every problem of this kind"
          onClick={() => fixEverywhere(fixable)}
        >
          Fix all {formatNumber(fixable.length)}
        </Button>
      )}
    </>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useStudyProblems();
  const checking = useIsChecking();
  const [unfolded, setUnfolded] = useState<readonly string[]>([]);
  const rows = useMemo(() => toRows(problems, unfolded), [problems, unfolded]);
  if (rows.length === 0)
    return (
      <EmptyState title={checking ? "Checking…" : "No problems"}>
        The file is checked as you edit. Errors and warnings appear here, with their fixes.
      </EmptyState>
    );
  return (
    <VirtualList label="Problems" items={rows}>
      {(row) =>
        "problem" in row ? (
          <ProblemRow {...row} />
        ) : (
          <button
            type="button"
            className="link problem-more"
            onClick={() => setUnfolded([...unfolded, row.kind])}
          >
            Show {formatNumber(row.hidden)} more of this kind
          </button>
        )
      }
    </VirtualList>
  );
}
