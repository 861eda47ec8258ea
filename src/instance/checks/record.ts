import type { Change } from "../change.ts";
import type { Field, TableId } from "../field.ts";
import { capitalNoun } from "../fields.ts";
import { asList, isList, type Json, type JsonObject, type Path } from "../json.ts";
import type { Fix, Problem } from "../problem.ts";
import { cellValue, keyIn } from "../tables.ts";
import type { Horizon } from "../time.ts";
import { quoted } from "../wording.ts";

/** All that the check of one record may know about the rest of its file. */
export interface Surroundings {
  readonly table: TableId;
  readonly section: string;
  /** Whether the section is itself the record. */
  readonly single: boolean;
  readonly horizon: Horizon | undefined;
  readonly names: (table: TableId) => ReadonlySet<string>;
}

export const LEVELS = {
  invalid: { severity: "error", blocks: "invalid" },
  conflict: { severity: "error" },
  unmodelled: { severity: "warning", blocks: "unmodelled" },
  warning: { severity: "warning" },
} as const;

export type Level = keyof typeof LEVELS;

/** A key that no rule reads. These are told once for a table, not once for each row. */
export interface Remark {
  readonly code: "unknown-key" | "ac-data";
  readonly path: Path;
}

/** Builds its changes only when they are wanted: most fixes never are, and some are large. */
export function lazyFix(label: string, build: () => readonly Change[]): Fix {
  return {
    label,
    get changes() {
      return build();
    },
  };
}

/** One record under examination, and what has been found in it. */
export class RecordCheck {
  readonly problems: Problem[] = [];
  readonly remarks: Remark[] = [];
  readonly name: string;
  readonly record: JsonObject;
  readonly around: Surroundings;
  private faulty: Set<Field> | undefined;

  constructor(name: string, record: JsonObject, around: Surroundings) {
    this.name = name;
    this.record = record;
    this.around = around;
  }

  path(at: Field | string): Path {
    const key = typeof at === "string" ? at : (keyIn(this.record, at) ?? at.key);
    const { section, single } = this.around;
    return single ? [section, key] : [section, this.name, key];
  }

  value(field: Field): Json | undefined {
    return cellValue(this.record, field);
  }

  /** Whether no error was found in these fields, so that rules between them can be checked. */
  sound(...fields: Field[]): boolean {
    return !fields.some((field) => this.faulty?.has(field));
  }

  /** A sound field's number, or its default. */
  number(field: Field): number | undefined {
    const value = this.value(field) ?? field.default;
    return this.sound(field) && typeof value === "number" ? value : undefined;
  }

  /** A field's items, where a bare value stands for a list of one. */
  list(field: Field): readonly Json[] {
    return asList(this.value(field) ?? field.default ?? []);
  }

  /** `cause` continues a sentence that begins with the field's key. */
  report(level: Level, code: string, at: Field | string, cause: string, fix?: Fix): void {
    if (level === "invalid" && typeof at !== "string") (this.faulty ??= new Set()).add(at);
    const path = this.path(at);
    const owner = this.around.single
      ? this.around.section
      : `${capitalNoun(this.around.table)} ${quoted(this.name)}`;
    const message = `${owner}: ${quoted(path.at(-1))} ${cause}.`;
    this.problems.push({ ...LEVELS[level], code, path, message, ...(fix && { fix }) });
  }

  set(field: Field, label: string, value: () => Json): Fix {
    return lazyFix(label, () => [{ kind: "set", path: this.path(field), value: value() }]);
  }

  remove(at: Field | string, label: string): Fix {
    return { label, changes: [{ kind: "remove", path: this.path(at) }] };
  }
}

/** A sound series' value in a step. */
export function inStep(series: Json | undefined, step: number): Json | undefined {
  return isList(series) ? series[step] : series;
}

/** The steps in which sound series can differ: all of them, or one if none is a list. */
export function distinctSteps(series: readonly (Json | undefined)[]): number[] {
  const length = series.reduce<number>((most, s) => Math.max(most, isList(s) ? s.length : 1), 1);
  // A loop is several times as quick as `Array.from`, which shows over a year of steps.
  const steps: number[] = [];
  for (let step = 0; step < length; step++) steps.push(step);
  return steps;
}
