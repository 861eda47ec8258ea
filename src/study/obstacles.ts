// What stands between a set of files and a solve or an audit.
import type { Problem } from "../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../instance/problems.ts";
import { type NamedDoc } from "../instance/scenario-names.ts";

export interface Obstacle<File extends NamedDoc = NamedDoc> {
  readonly file: File;
  readonly problem: Problem;
  /** Set where the files disagree, so that no one of them is at fault. `file` is then the last. */
  readonly joint?: true;
}

export function findObstacles<File extends NamedDoc>(
  files: readonly File[],
  kind: Problem["blocks"],
): Obstacle<File>[] {
  const own = files.flatMap((file) => findProblems(file.doc).map((problem) => ({ file, problem })));
  const joint = findScenarioProblems(files.map(({ doc }) => doc)).map((problem) => ({
    file: files[files.length - 1],
    problem,
    joint: true as const,
  }));
  const all = [...own, ...joint].filter(({ problem }) => problem.blocks === kind);
  // One of each sort comes first, so that a shortened list still names every sort.
  const sortOf = ({ problem: { code, path } }: Obstacle): string => `${code} ${path[0]} ${path[2]}`;
  const firsts = new Set(new Map(all.toReversed().map((each) => [sortOf(each), each])).values());
  return [...all.filter((each) => firsts.has(each)), ...all.filter((each) => !firsts.has(each))];
}

const MOST_NAMED = 8;

/** Stays beside a result that leaves out rules which the model lacks. */
export function omissionsOf(files: readonly NamedDoc[]): string[] {
  const messages = [
    ...new Set(findObstacles(files, "unmodelled").map(({ problem }) => problem.message)),
  ];
  const more = messages.length - MOST_NAMED;
  return more > 1 ? [...messages.slice(0, MOST_NAMED), `And ${more} more.`] : messages;
}
