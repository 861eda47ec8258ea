import { openFile } from "../exchange/open.ts";
import { equationsAt, findSubject } from "../study/equations/request.ts";
import { equationsLatex, equationsText } from "../study/equations/write.ts";
import { prepare } from "../study/prepare.ts";
import { readPricedCase } from "../study/priced-case.ts";
import { MAX_STEPS } from "../instance/time.ts";
import { Arguments } from "./arguments.ts";
import { readBytes } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { dispatch } from "./report-command.ts";
import { print, printJson } from "./terminal.ts";

const OPTIONS = {
  device: "string",
  table: "string",
  step: "string",
  scenario: "string",
  solution: "string",
  rules: "string",
  "all-terms": "boolean",
  latex: "boolean",
  json: "boolean",
} as const;

export async function equationsCommand(words: string[]): Promise<ExitStatus> {
  const args: Arguments<keyof typeof OPTIONS> = new Arguments(
    "uc-studio equations",
    words,
    OPTIONS,
  );
  if (args.files.length === 0) args.refuse("equations needs an instance file");
  if (args.has("latex") && args.has("json")) args.refuse("choose --latex or --json, not both");
  const request = {
    device: args.text("device") ?? args.refuse("equations needs --device NAME"),
    table: args.text("table"),
    step: args.count("step", MAX_STEPS),
    scenario: args.text("scenario"),
  };
  const [rules, path] = [args.rules(), args.text("solution")];
  const { instances, scenarios } = prepare(await loadInstances(args.files), true);
  const subject = findSubject(scenarios, request, "--");
  const run =
    path === undefined
      ? undefined
      : await readPricedCase(
          instances,
          await openFile(readBytes(path), path),
          path,
          rules,
          dispatch,
        );
  const source = { systems: scenarios, rules, result: run?.result };
  const equations = await equationsAt(source, subject, args.has("all-terms"));
  if (args.has("json")) printJson(equations);
  else print((args.has("latex") ? equationsLatex : equationsText)(equations).trimEnd().split("\n"));
  return EXIT.done;
}
