// What stands between a set of files and a solve or an audit.
import type { Problem } from "../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../instance/problems.ts";
import type { RunFile } from "./runs.ts";

export interface Obstacle {
  readonly file: RunFile;
  readonly problem: Problem;
}

export function findObstacles(files: readonly RunFile[], kind: Problem["blocks"]): Obstacle[] {
  const own = files.flatMap((file) => findProblems(file.doc).map((problem) => ({ file, problem })));
  const joint = findScenarioProblems(files.map(({ doc }) => doc)).map((problem) => ({
    file: files[files.length - 1],
    problem,
  }));
  return [...own, ...joint].filter(({ problem }) => problem.blocks === kind);
}

const MOST_NAMED = 5;

/** Stays beside a result that leaves out rules which the model lacks. */
export function omissionsOf(files: readonly RunFile[]): string[] {
  const messages = [
    ...new Set(findObstacles(files, "unmodelled").map(({ problem }) => problem.message)),
  ];
  const more = messages.length - MOST_NAMED;
  return more > 1 ? [...messages.slice(0, MOST_NAMED), `And ${more} more.`] : messages;
}
