import { openFile } from "../exchange/open.ts";
import { describePeriod } from "../instance/time.ts";
import { counted } from "../instance/wording.ts";
import { money } from "../schedule/amounts.ts";
import { solve } from "../solve/solve.ts";
import { figuresOf, readLabel, weightedResults, type Figures } from "../study/figures.ts";
import { prepare } from "../study/prepare.ts";
import { withExtendedPrices } from "../study/extended-prices.ts";
import type { Instance } from "../study/instance.ts";
import { moneyTables } from "../study/money.ts";
import type { Solve } from "../study/price-commitment.ts";
import { readPricedCase, withRealTime } from "../study/priced-case.ts";
import { writeResultFile } from "../study/result-files.ts";
import { realTimeOf, type SolvedCase } from "../study/solved-case.ts";
import { formatFixed } from "../study/wording/format.ts";
import { figureTables, figureTexts } from "../study/wording/group-tables.ts";
import { Arguments } from "./arguments.ts";
import { ensureWritable, identityOf, readBytes, writeAtomically } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { section, takenAsScenarios } from "./report.ts";
import { aligned, print, printJson, report } from "./terminal.ts";
import { launch } from "./threads.ts";

const OPTIONS = {
  solution: "string",
  by: "string",
  out: "string",
  rules: "string",
  "extended-prices": "boolean",
  actual: "string",
  "actual-solution": "string",
  json: "boolean",
} as const;

export const dispatch: Solve = (scenarios, settings, options) =>
  solve(scenarios, settings, { ...options, launch });

function describe(run: SolvedCase, figures: Figures): string[] {
  const parts = weightedResults(run);
  const { system } = parts[0].result;
  const { cost, meanPrice, loadPayments, congestionRent, settlement, by } = figures;
  const label = by ?? undefined;
  const makeWhole = settlement.reduce((sum, device) => sum + device.makeWhole, 0);
  const ifPenalised = (...row: string[]): string[][] =>
    figures.penaltyPriceSteps > 0 ? [row] : [];
  const priced =
    meanPrice === null
      ? []
      : [
          ["Mean price", `${formatFixed(meanPrice)} $/MWh`],
          ...ifPenalised(
            "  Without penalty prices",
            `${formatFixed(figures.meanPriceWithoutPenalties ?? NaN)} $/MWh`,
          ),
          ["Load payments", money(loadPayments ?? 0)],
          ...ifPenalised("  At penalty prices", money(figures.penaltyPriceLoadPayments ?? 0)),
          ["Congestion rent", money(congestionRent ?? 0)],
          ["Make-whole payments", money(makeWhole)],
        ];
  return [
    ...(parts.length > 1 ? [takenAsScenarios(run.files.map(({ name }) => name))] : []),
    ...(system.start ? [describePeriod(system)] : []),
    ...aligned([[parts.length > 1 ? "Expected cost" : "Total cost", money(cost)], ...priced]),
    ...[
      ...figureTables(parts, label),
      ...moneyTables(parts, realTimeOf(run), { label }).map(([, table]) => table),
    ].flatMap((table) => ["", table.title, ...aligned(figureTexts(table)), table.remark]),
    ...section("Violations", figures.violations),
    ...section("Notes", figures.notes),
  ];
}

export async function reportCommand(words: string[]): Promise<ExitStatus> {
  const args: Arguments<keyof typeof OPTIONS> = new Arguments("uc-studio report", words, OPTIONS);
  if (args.files.length === 0) args.refuse("report needs an instance file");
  const path = args.text("solution") ?? args.refuse("report needs --solution SOLUTION");
  const [rules, out] = [args.rules(), args.text("out")];
  const format = (["xlsx", "html"] as const).find((end) => out?.toLowerCase().endsWith(`.${end}`));
  if (out !== undefined && !format) args.refuse(`${out}: --out must end in .xlsx or .html`);
  const [actual, actualPath] = [args.text("actual"), args.text("actual-solution")];
  if ((actual === undefined) !== (actualPath === undefined))
    args.refuse("--actual and --actual-solution go together");
  const inputs = [...args.files, path, actual ?? [], actualPath ?? []].flat();
  if (out !== undefined) ensureWritable(out, new Set(inputs.map(identityOf)));

  const instances = await loadInstances(args.files);
  const label = readLabel(prepare(instances, true).scenarios[0], args.text("by"), "--by");
  const read = async (files: readonly Instance[], solution: string): Promise<SolvedCase> =>
    readPricedCase(files, await openFile(readBytes(solution), solution), solution, rules, dispatch);
  let run = await read(instances, path);
  if (actual !== undefined && actualPath !== undefined)
    run = withRealTime(run, await read(await loadInstances([actual]), actualPath));
  if (args.has("extended-prices"))
    run = { ...run, result: await withExtendedPrices(run, { solve: dispatch }) };
  const figures = figuresOf(run, label);
  if (out !== undefined && format)
    writeAtomically(out, [await writeResultFile(format, out, run, undefined, label)]);
  const broken = figures.violations.length;
  if (broken > 0)
    report(`warning: ${path} has ${counted(broken, "violation")} of the ${rules} rules.`);
  if (args.has("json")) printJson(figures);
  else print(describe(run, figures));
  return EXIT.done;
}
