import { linkTo } from "../study/make-link.ts";
import { Arguments } from "./arguments.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstances } from "./inputs.ts";
import { USUAL_SITE } from "./serve.ts";
import { readSettings } from "./solve.ts";
import { print, report } from "./terminal.ts";

const OPTIONS = { site: "string", gap: "string", "time-limit": "string", rules: "string" } as const;

export async function linkCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments<string>("uc-studio link", words, OPTIONS);
  if (args.files.length === 0) args.refuse("link needs an instance");
  const { gap, timeLimit, rules } = readSettings(args);
  const given = {
    ...(args.has("gap") && { gap }),
    ...(args.has("time-limit") && { timeLimit }),
    ...(args.has("rules") && { rules }),
  };
  print(await linkTo(args.text("site") ?? USUAL_SITE, await loadInstances(args.files), given));
  if (!args.has("site"))
    report("The link opens only where uc-studio is running. --site names a hosted copy instead.");
  return EXIT.done;
}
