import type { ReactNode } from "react";
import type { Problem } from "../../../instance/problem.ts";
import { applyFixes } from "../../../state/workspace/fixes.ts";
import { Icon } from "../../widgets/Icon.tsx";
import "./values.css";

export function ProblemNote({ problem }: { readonly problem: Problem }): ReactNode {
  const { severity, message, fix } = problem;
  return (
    <div className={`problem-note ${severity}`}>
      <Icon name={severity} size={14} className="tone-icon" />
      <span title={message}>{message}</span>
      {fix && (
        <button type="button" className="link" onClick={() => applyFixes([problem])}>
          {fix.label}
        </button>
      )}
    </div>
  );
}
