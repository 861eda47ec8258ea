import type { Problem } from "../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../instance/problems.ts";
import { useActiveStudy, type Study } from "./workspace.ts";

const NONE: readonly Problem[] = [];
const found = new WeakMap<Study, readonly Problem[]>();

function problemsOf(study: Study): readonly Problem[] {
  const own = findProblems(
    study.files.find(({ id }) => id === study.activeFileId)?.doc ?? study.files[0].doc,
  );
  const shared =
    study.files.length > 1 ? findScenarioProblems(study.files.map(({ doc }) => doc)) : NONE;
  const problems = shared.length > 0 ? [...shared, ...own] : own;
  found.set(study, problems);
  return problems;
}

/** The problems of the file on screen, with those that it has as one of several scenarios. */
export function useProblems(): readonly Problem[] {
  const study = useActiveStudy();
  return study ? (found.get(study) ?? problemsOf(study)) : NONE;
}
