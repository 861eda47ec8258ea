// Merges a table where nobody looks at a preview, as on the command line and in the library.
import { editedFile } from "../../instance/edits/reprice.ts";
import { TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { ReadResult } from "../../instance/read.ts";
import { inSentence, isOpen, type TimeQuestion } from "../../instance/stamps/questions.ts";
import { counted, quoted } from "../../instance/wording.ts";
import type { Grid } from "../grid.ts";
import type { Mapping } from "../mapping/mapping.ts";
import { keyOf, targetOf } from "./merge-preview.ts";
import { guessTarget, planMerge } from "./merge.ts";

/** How a refusal tells the user to answer. */
export interface AnswerWording {
  readonly target: string;
  readonly point: string;
  readonly comma: string;
  readonly time: (open: readonly TimeQuestion[]) => string;
}

const IN_MAPPING: AnswerWording = {
  target: 'the mapping\'s "table" and "field"',
  point: 'the mapping\'s "decimal": "."',
  comma: '"decimal": ","',
  time: (open) =>
    open
      .map(({ key, message, options }) => {
        const answers = options.map(({ value, label }) => `"${value}" (${inSentence(label)})`);
        return `${message}: under the mapping's "time", give "${key}" one of ${answers.join(", ")}.`;
      })
      .join(" "),
};

/** A file with an open question, or any cell that cannot be taken, is refused whole. */
export function mergeWhole(
  doc: JsonObject,
  grid: Grid,
  mapping: Mapping,
  wording = IN_MAPPING,
): ReadResult {
  const refusal = (reason: string): InputError => new InputError(`${grid.source}: ${reason}`);
  const target = mapping.target ? targetOf(mapping.target) : guessTarget(doc, grid);
  if (!target) throw refusal(`it matches no table or series; name one with ${wording.target}`);
  // With no preview to show it, a target that was asked for is the only one that is filled unasked.
  const onlyTarget = mapping.target !== undefined;
  const plan = planMerge(doc, grid, target, mapping.mark, { ...mapping, onlyTarget });
  const { changes, notes, rejected, question, timeQuestions = [], filled = [] } = plan;
  if (question) {
    const { cell, text, point, comma } = question;
    throw refusal(
      `cell ${cell}: ${quoted(text)} is ${point} with ${wording.point}, or ${comma} with ${wording.comma}; say which`,
    );
  }
  if (rejected.length > 0) {
    const more = rejected.length > 3 ? ` And ${counted(rejected.length - 3, "other cell")}.` : "";
    throw refusal(`${rejected.slice(0, 3).join(" ")}${more}`);
  }
  if (timeQuestions.some(isOpen)) throw refusal(wording.time(timeQuestions.filter(isOpen)));
  const into = (filled.length > 0 ? filled : [keyOf(target)])
    .map(({ table, key }) => [TABLES[table].title, ...(key ? [key] : [])].join(", "))
    .join(" and ");
  const merged = `Merged ${grid.source} into ${into}: ${counted(changes.length, "change")}.`;
  return { doc: editedFile(doc, changes), notes: [merged, ...notes] };
}
