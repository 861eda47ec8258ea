import type { TableId } from "../field.ts";
import { TABLES } from "../fields.ts";
import type { JsonObject } from "../json.ts";
import { rowsOf, sectionOf } from "../tables.ts";

/** Hands out names that neither the file nor an earlier call has. */
export class Namer {
  private readonly section: JsonObject;
  private readonly given = new Set<string>();
  private readonly prefix: string;
  private count: number;

  constructor(doc: JsonObject, table: TableId) {
    this.section = sectionOf(doc, table);
    this.prefix = TABLES[table].prefix;
    this.count = rowsOf(doc, table).size;
  }

  /** Reserves a name, if it is free. */
  claim(name: string): boolean {
    if (this.section.has(name) || this.given.has(name)) return false;
    this.given.add(name);
    return true;
  }

  /** The next of "g1", "g2", … */
  next(): string {
    while (!this.claim(`${this.prefix}${++this.count}`));
    return `${this.prefix}${this.count}`;
  }

  /** The name itself, or the first free of "g1_2", "g1_3", … */
  like(name: string): string {
    let candidate = name;
    for (let copy = 2; !this.claim(candidate); copy++) candidate = `${name}_${copy}`;
    return candidate;
  }
}
