// The pieces that notes and problems are phrased from.
import { isList, isObject, type Json } from "./json.ts";

/** "1 bus", "2 buses". */
export function counted(count: number, noun: string): string {
  const plural = noun.endsWith("s") ? `${noun}es` : `${noun.replace(/(?<=[^aeiou])y$/, "ie")}s`;
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 4): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** A user's value, short and on one line. */
export function quoted(value: Json | undefined): string {
  if (isList(value)) return "a list";
  if (isObject(value)) return "an object";
  if (typeof value === "number") {
    const short = Number(value.toPrecision(10));
    return Math.abs(short) < 1e15 ? String(short) : short.toExponential().replace("e+", "e");
  }
  if (typeof value !== "string") return String(value ?? null);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}…` : value);
}

const MAX_NOTES = 100;

/** Gathers repairs of one kind into one sentence, so that a large file gets a short report. */
export class Notes {
  private readonly kinds = new Map<string, { first: string; count: number }>();

  /** `place` is called for the first of each kind only. */
  add(what: string, place: () => string = () => ""): void {
    const kind = this.kinds.get(what);
    if (kind) kind.count++;
    else if (this.kinds.size < MAX_NOTES) this.kinds.set(what, { first: place(), count: 1 });
    else this.kinds.set("There are more notes than can be listed", { first: "", count: 1 });
  }

  list(): string[] {
    return Array.from(this.kinds, ([what, { first, count }]) => {
      if (first === "") return `${what}.`;
      return `${what} (${first}${count > 1 ? ` and ${counted(count - 1, "other place")}` : ""}).`;
    });
  }
}
