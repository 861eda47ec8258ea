import { useMemo, useState, type ReactNode } from "react";
import type { Problem } from "../../instance/problem.ts";
import { applyFixes } from "../../state/workspace/fixes.ts";
import { useIsChecking, useProblems } from "../../state/workspace/problems.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { formatNumber } from "../../study/wording/format.ts";
import { Icon } from "../widgets/Icon.tsx";
import { VirtualList } from "../widgets/VirtualList.tsx";
import { showPath } from "./show-path.ts";

/** A kind with more problems than this is folded, so that it does not bury the others. */
const FOLD_ABOVE = 12;
const SHOWN_WHEN_FOLDED = 3;

type Row =
  | { readonly problem: Problem; readonly fixable: readonly Problem[] }
  | { readonly kind: string; readonly hidden: number };

function toRows(problems: readonly Problem[], unfolded: readonly string[]): Row[] {
  const kinds = new Map<string, Problem[]>();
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

function ProblemRow({ problem, fixable }: Extract<Row, { problem: Problem }>): ReactNode {
  const { severity, message, path, fix } = problem;
  return (
    <>
      <Icon name={severity} className={`tone-icon ${severity}`} />
      <button type="button" className="problem-message" onClick={() => showPath(path)}>
        <span className="visually-hidden">{severity}: </span>
        {message}
      </button>
      {fix && (
        <Button
          compact
          className="fix-button"

          onClick={() => applyFixes([problem])}
        >
          {fix.label}
        </Button>
      )}
      {problem === fixable[0] && fixable.length > 1 && (
        <Button compact title="Fix every problem of this kind" onClick={() => applyFixes(fixable)}>
          Fix all {formatNumber(fixable.length)}
        </Button>
      )}
    </>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useProblems();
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
