// The library's view of one device's equations, which is the page's.
import { equationsAt, findSubject } from "../study/equations/request.ts";
import type { Equations, EquationsRequest } from "../study/equations/types.ts";
import { equationsLatex, equationsText } from "../study/equations/write.ts";
import { prepare } from "../study/prepare.ts";
import type { SolvedCase } from "../study/solved-case.ts";
import { listOf, rulesOf, type AuditOptions, type Instances } from "./options.ts";
import type { Source } from "./source.ts";

export interface EquationsOptions extends EquationsRequest, AuditOptions {
  /** In any form that `audit` takes. It adds the values, the slacks and the shadow prices. */
  readonly solution?: Source;
}

export interface WrittenEquations extends Equations {
  readonly text: string;
  /** For the amsmath package. */
  readonly latex: string;
}

/** `read` audits and prices a solution. */
export async function writeEquations(
  instances: Instances,
  options: EquationsOptions,
  read: (
    instances: Instances,
    solution: Source,
    options: AuditOptions,
  ) => Promise<[SolvedCase, unknown]>,
): Promise<WrittenEquations> {
  const { solution, allTerms } = options;
  const rules = rulesOf(options);
  const { scenarios: systems } = prepare(listOf(instances), true);
  const subject = findSubject(systems, options);
  const [run] = solution === undefined ? [] : await read(instances, solution, { rules });
  const equations = await equationsAt({ systems, rules, result: run?.result }, subject, allTerms);
  return { ...equations, text: equationsText(equations), latex: equationsLatex(equations) };
}
