import { saveFile } from "../exchange/save.ts";
import { convertVersion } from "../instance/convert.ts";
import { Arguments } from "./arguments.ts";
import { ensureWritable, identityOf, writeAtomically } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { loadInstance } from "./inputs.ts";
import { report } from "./terminal.ts";

const OPTIONS = { "to-version": "string", rules: "string" } as const;

export async function convertCommand(words: string[]): Promise<ExitStatus> {
  const args = new Arguments("uc-studio convert", words, OPTIONS);
  const version = args.choice("to-version", ["0.3", "0.4"]);
  if (args.files.length !== 2) args.refuse("convert needs an input and an output");
  const [input, out] = args.files;
  ensureWritable(out, new Set([identityOf(input)]));
  const instance = await loadInstance(input);
  const { doc, notes } = version
    ? convertVersion(instance.doc, version)
    : { ...instance, notes: [] };
  writeAtomically(out, [await saveFile(doc, out)]);
  report([...instance.notes, ...notes].map((note) => `Note: ${note}`));
  report(`Wrote ${out}`);
  return EXIT.done;
}
