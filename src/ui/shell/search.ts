// What the palette finds: commands, sections, devices, fields, and one device's field.
import { DEVICE_TABLES, TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { fieldsOf, rowsOf } from "../../instance/tables.ts";
import { SECTIONS } from "../../state/screen/address.ts";
import { canRun, type Command } from "../../state/screen/commands.ts";
import { goTo, showSection } from "../../state/screen/view.ts";
import type { IconName } from "../widgets/Icon.tsx";
import { sectionTitle } from "./sections.ts";
import { describeShortcut } from "./shortcuts.ts";

export interface Match {
  readonly title: string;
  readonly hint: string;
  readonly icon: IconName;
  readonly run: () => unknown;
}

const MAX_MATCHES = 50;

/** 0 for the very text, 1 for its start, 2 for all the words anywhere in it, or -1. */
function rank(title: string, query: string, words: readonly string[]): number {
  const text = title.toLowerCase();
  if (!words.every((word) => text.includes(word))) return -1;
  return text === query ? 0 : text.startsWith(query) ? 1 : 2;
}

type Offer = (title: string, rest: () => Omit<Match, "title">) => void;

function offerPlaces(doc: JsonObject, words: readonly string[], offer: Offer): void {
  const tables = Object.values(TABLES).filter(({ id }) => rowsOf(doc, id).size > 0);
  for (const { id: table, title } of tables) {
    const [name] = rowsOf(doc, table).keys();
    for (const { key: field } of fieldsOf(doc, table)) {
      offer(field, () => ({
        hint: `Field of ${title}`,
        icon: "columns",
        run: () => goTo({ table, name, field }),
      }));
    }
  }
  for (const { id: table, noun } of DEVICE_TABLES) {
    for (const name of rowsOf(doc, table).keys()) {
      offer(name, () => ({ hint: noun, icon: table, run: () => goTo({ table, name }) }));
      // "g12 ramp" finds that unit's ramp limits.
      if (words.length < 2 || name.toLowerCase() !== words[0]) continue;
      for (const { key: field } of fieldsOf(doc, table)) {
        offer(`${name} › ${field}`, () => ({
          hint: noun,
          icon: table,
          run: () => goTo({ table, name, field }),
        }));
      }
    }
  }
}

export function search(
  text: string,
  commands: readonly Command[],
  doc: JsonObject | undefined,
): Match[] {
  const query = text.trim().toLowerCase();
  const words = query.split(/\s+/);
  const byRank: Match[][] = [[], [], []];
  const offer: Offer = (title, rest) => {
    const matches = byRank[rank(title, query, words)];
    if (matches && matches.length < MAX_MATCHES) matches.push({ title, ...rest() });
  };
  for (const section of doc ? SECTIONS : []) {
    offer(sectionTitle(section), () => ({
      hint: "Section",
      icon: section,
      run: () => showSection(section),
    }));
  }
  for (const { title, group, shortcuts, run } of commands.filter(canRun)) {
    if (run)
      offer(title, () => ({
        hint: shortcuts?.length ? describeShortcut(shortcuts[0]) : group,
        icon: "right",
        run,
      }));
  }
  if (doc && query !== "") offerPlaces(doc, words, offer);
  return byRank.flat().slice(0, MAX_MATCHES);
}
