import { namesFor, splitNames } from "../../../instance/edits/cell-text.ts";
import type { Field } from "../../../instance/field.ts";
import { labelValues } from "../../../instance/edits/label-edits.ts";
import { DEVICE_TABLES } from "../../../instance/fields.ts";
import { LABELS } from "../../../instance/fields/labels.ts";
import { isLabel } from "../../../instance/labels.ts";
import { rowsOf } from "../../../instance/tables.ts";
import type { JsonObject } from "../../../instance/json.ts";

const MOST_SHOWN = 10;

export interface Choices {
  /** Called only while the list is open, since it may be long. */
  readonly all: () => readonly string[];
  readonly multiple?: boolean;
  /** Any other text is as good, so Enter takes what was typed. */
  readonly open?: boolean;
}

interface Suggestions {
  readonly options: readonly string[];
  /** How many more match. */
  readonly more: number;
  /** The option that Enter takes unless the user moves on. */
  readonly best?: number;
}

/** The values that a label has in any table and, for a fuel, the rows of Fuels. */
function labelChoices(doc: JsonObject, field: Field): string[] {
  const used = DEVICE_TABLES.flatMap(({ id }) => labelValues(doc, id, field.key));
  return [...new Set([...(field === LABELS.fuel ? rowsOf(doc, "fuels").keys() : []), ...used])];
}

export function choicesFor(doc: JsonObject, field: Field): Choices | undefined {
  const { kind, choices, refers } = field;
  // Weights are typed with signs and numbers, which a suggestion would overwrite. The form has a picker.
  if (kind === "weights") return undefined;
  if (refers) return { all: () => namesFor(doc, field), multiple: kind === "references" };
  if (isLabel(field)) return { all: () => labelChoices(doc, field), open: true };
  if (kind === "boolean") return { all: () => ["true", "false"] };
  if (kind === "status") return { all: () => ["true", "false", "free"] };
  return choices && { all: () => choices };
}

/** The choices that hold what is being typed: the exact one first, then those that start with it. */
export function suggest(choices: Choices | undefined, draft: string | undefined): Suggestions {
  const all = choices?.all() ?? [];
  const typed = draft ?? "";
  const last = /[,;]\s*$/.test(typed) ? "" : (splitNames(typed).at(-1) ?? "");
  const query = choices?.multiple ? last : typed.trim();
  const lower = query.toLowerCase();
  const ranks: string[][] = [[], [], []];
  // With a list's last name complete, all the others stay on offer.
  const browsing = choices?.multiple && all.includes(query);
  for (const name of all) {
    const at = name.toLowerCase().indexOf(lower);
    if (name === query && !browsing) ranks[0].push(name);
    else if (at === 0 && !browsing) ranks[1].push(name);
    else if (at > 0 || browsing) ranks[2].push(name);
  }
  const matches = ranks.flat();
  const begun = !choices?.open && query !== "" && ranks[0].length + ranks[1].length > 0;
  return {
    options: matches.slice(0, MOST_SHOWN),
    more: matches.length - MOST_SHOWN,
    best: begun ? 0 : undefined,
  };
}
