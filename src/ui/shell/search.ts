// What the palette finds: commands, sections, devices, fields, one device's field, and the manual.
import { shownFigureFields } from "../../instance/edits/unit-figures.ts";
import type { TableId } from "../../instance/field.ts";
import { DEVICE_TABLES, TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { fieldsOf, rowsOf } from "../../instance/tables.ts";
import { SECTIONS } from "../../state/screen/address.ts";
import { canRun, type Command } from "../../state/screen/commands.ts";
import { goTo, showSection } from "../../state/screen/view.ts";
import { showHelp } from "../help/help-state.ts";
import type { Finding } from "../help/search-manual.ts";
import type { IconName } from "../widgets/Icon.tsx";
import { sectionTitle } from "./sections.ts";
import { describeShortcut } from "./shortcuts.ts";

export interface Match {
  readonly title: string;
  readonly hint: string;
  /** A second line. */
  readonly excerpt?: string;
  readonly icon: IconName;
  readonly run: () => unknown;
}

const MAX_MATCHES = 50;
/** So many of them are kept for the manual, however many devices match. */
const MAX_FROM_MANUAL = 12;

/**
 * 0 for the very text, 1 for its start, 2 for all the words anywhere in it, 3 if some are only in
 * what it is, as in "generator g12", or else -1.
 */
function rank(title: string, kind: string, query: string, words: readonly string[]): number {
  const text = title.toLowerCase();
  const missing = words.filter((word) => !text.includes(word));
  if (missing.length === 0) return text === query ? 0 : text.startsWith(query) ? 1 : 2;
  const isKind = (word: string): boolean => ` ${kind.toLowerCase()}`.includes(` ${word}`);
  return missing.length < words.length && missing.every(isKind) ? 3 : -1;
}

/** `kind` has the other words that it may be asked for by. */
type Offer = (title: string, kind: string, rest: () => Omit<Match, "title">) => void;

/** Whether the words hold all of a device's name, and at least one more. */
function isNamedIn(name: string, words: readonly string[]): boolean {
  const parts = name.toLowerCase().split(" ");
  return words.length > parts.length && parts.every((part) => words.includes(part));
}

/** A unit's range and cost per MWh come first, as in its table, though the file does not hold them. */
function keysOf(doc: JsonObject, table: TableId): Set<string> {
  const shown = table === "thermal" ? shownFigureFields(doc) : [];
  return new Set([...shown, ...fieldsOf(doc, table)].map(({ key }) => key));
}

function offerPlaces(doc: JsonObject, words: readonly string[], offer: Offer): void {
  const tables = Object.values(TABLES).filter(({ id }) => rowsOf(doc, id).size > 0);
  for (const { id: table, title } of tables) {
    const [name] = rowsOf(doc, table).keys();
    for (const field of keysOf(doc, table)) {
      offer(field, `field of ${title}`, () => ({
        hint: `Field of ${title}`,
        icon: "columns",
        run: () => goTo({ table, name, field }),
      }));
    }
  }
  for (const { id: table, noun, title } of DEVICE_TABLES) {
    const kind = `${noun} ${title}`;
    for (const name of rowsOf(doc, table).keys()) {
      offer(name, kind, () => ({ hint: noun, icon: table, run: () => goTo({ table, name }) }));
      // "g12 ramp" and "ramp g12" find that unit's ramp limits.
      if (words.length < 2 || !isNamedIn(name, words)) continue;
      for (const field of keysOf(doc, table)) {
        offer(`${name} › ${field}`, kind, () => ({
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
  findings: readonly Finding[] = [],
): Match[] {
  const query = text.trim().toLowerCase();
  const words = query.split(/\s+/);
  const byRank: Match[][] = [[], [], [], []];
  const offer: Offer = (title, kind, rest) => {
    const matches = byRank[rank(title, kind, query, words)];
    if (matches && matches.length < MAX_MATCHES) matches.push({ title, ...rest() });
  };
  for (const section of doc ? SECTIONS : []) {
    offer(sectionTitle(section), "section", () => ({
      hint: "Section",
      icon: section,
      run: () => showSection(section),
    }));
  }
  for (const { title, group, shortcuts, run } of commands.filter(canRun)) {
    if (run)
      offer(title, group, () => ({
        hint: shortcuts?.length ? describeShortcut(shortcuts[0]) : group,
        icon: "right",
        run,
      }));
  }
  if (doc && query !== "") offerPlaces(doc, words, offer);
  // The manual comes last, so that what Enter does never changes when its text has loaded.
  const fromManual = findings.map(({ title, place, excerpt, target }): Match => ({
    title,
    hint: place,
    excerpt,
    icon: "help",
    run: () => showHelp(target),
  }));
  const room = MAX_MATCHES - Math.min(MAX_FROM_MANUAL, fromManual.length);
  return [...byRank.flat().slice(0, room), ...fromManual].slice(0, MAX_MATCHES);
}
