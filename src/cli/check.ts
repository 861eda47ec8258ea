import { openFile } from "../exchange/open.ts";
import { counted } from "../instance/wording.ts";
import type { Audit } from "../study/audit-file.ts";
import type { Instance } from "../study/instance.ts";
import { listProblems, prepare, type Problem } from "../study/prepare.ts";
import type { Rules } from "../schedule/schedule.ts";
import { Arguments } from "./arguments.ts";
import { readBytes } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { costTable, section, takenAsScenarios, withPath } from "./report.ts";
import { print, printJson } from "./terminal.ts";
import { findObstacles } from "../study/obstacles.ts";

const OPTIONS = { solution: "string", rules: "string", json: "boolean" } as const;

/** `undefined` if the instance has errors that leave a schedule without meaning. */
async function auditFile(
  instances: readonly Instance[],
  path: string,
  rules: Rules,
): Promise<Audit | undefined> {
  const opened = await openFile(readBytes(path), path);
  if (findObstacles(instances, "invalid").length > 0) return undefined;
  const { auditOpened } = await import("../study/audit-file.ts");
  return auditOpened(prepare(instances, true), opened, path, rules);
}

function auditReport(audit: Audit | undefined, rules: Rules, several: boolean): string[] {
  if (!audit) return ["", "The solution was not audited: correct the instance's errors first."];
  const { violations, penalties, costs, cost } = audit;
  const broken = `has ${counted(violations.length, "violation")} of`;
  return [
    ...costTable(costs, cost, several),
    "",
    `Audit: the schedule ${violations.length > 0 ? broken : "obeys all of"} the ${rules} rules.`,
    ...section(
      "Penalties",
      penalties.map(({ message }) => message),
    ),
  ];
}

export async function checkCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio check", words, OPTIONS);
  const [rules, solution] = [args.rules(), args.text("solution")];
  if (args.files.length === 0) args.refuse("check needs an instance file");
  const instances = await loadInstances(args.files);
  const audit = solution === undefined ? undefined : await auditFile(instances, solution, rules);
  const all: Problem[] = [
    ...listProblems(instances),
    ...(audit?.violations ?? []),
    ...(audit?.warnings ?? []).map((message): Problem => ({
      severity: "warning",
      path: [],
      message,
      code: "audit",
    })),
  ];
  const [errors, warnings] = ["error", "warning"].map((level) =>
    all.filter(({ severity }) => severity === level),
  );
  const problems = [...errors, ...warnings];
  if (args.has("json")) {
    const cost = solution === undefined ? undefined : (audit?.cost ?? null);
    printJson({ problems, cost, costs: audit?.costs, penalties: audit?.penalties });
  } else {
    const where = ({ file }: Problem): string => (file && instances.length > 1 ? `${file}: ` : "");
    const counts = `${counted(errors.length, "error")}, ${counted(warnings.length, "warning")}`;
    print([
      ...(instances.length > 1 ? [takenAsScenarios(args.files)] : []),
      ...problems.map((problem) => `${where(problem)}${problem.severity}: ${withPath(problem)}`),
      `${args.files.join(", ")}: ${problems.length > 0 ? counts : "no problems"}`,
      ...(solution === undefined ? [] : auditReport(audit, rules, instances.length > 1)),
    ]);
  }
  return errors.length > 0 ? EXIT.no : EXIT.done;
}
