// Checks a table's records, remembering each verdict so that an edit rechecks only what it touched.
import type { Field, TableId } from "../field.ts";
import { TABLES } from "../fields.ts";
import { isList, isObject, type JsonObject } from "../json.ts";
import type { Problem } from "../problem.ts";
import { cellValue, isSingleRecord, rowsOf, sectionKey, sectionOf, type Rows } from "../tables.ts";
import { horizonOf } from "../time.ts";
import { counted, listed, quoted } from "../wording.ts";
import { LEVELS, RecordCheck, type Remark, type Surroundings } from "./record.ts";
import { RULES } from "./rules.ts";
import { namesRow, UNKNOWN_REFERENCE } from "./values.ts";
import { checkFields } from "./keys.ts";

export interface Names {
  /** Differs whenever the names do. */
  readonly id: number;
  readonly set: ReadonlySet<string>;
}

const namesByRows = new WeakMap<Rows, Names>();
const latestNames = new Map<TableId, Names>();
let nextId = 0;

/** The same object for as long as edits change only values, so references need no recheck. */
export function namesOf(doc: JsonObject, table: TableId): Names {
  const rows = rowsOf(doc, table);
  const latest = latestNames.get(table);
  const fits = ({ set }: Names): boolean =>
    set.size === rows.size && [...rows.keys()].every((name) => set.has(name));
  const names =
    namesByRows.get(rows) ??
    (latest && fits(latest) ? latest : { id: nextId++, set: new Set(rows.keys()) });
  namesByRows.set(rows, names);
  latestNames.set(table, names);
  return names;
}

interface Verdict {
  /** With `nameIds`, stands for everything outside the record that the verdict depends on. */
  readonly context: string;
  readonly nameIds: string;
  readonly name: string;
  readonly problems: readonly Problem[];
  readonly remarks: readonly Remark[];
}

const latestContexts = new Map<TableId, string>();
const byRecord = new WeakMap<JsonObject, Verdict>();
const byRows = new WeakMap<Rows, Pick<Verdict, "context" | "nameIds" | "problems">>();

function summarise(table: TableId, remarks: readonly Remark[]): Problem[] {
  const groups = new Map<string, { first: Remark; keys: Set<string>; rows: Set<string> }>();
  for (const remark of remarks) {
    const key = remark.path[remark.path.length - 1];
    const id = remark.code === "ac-data" ? remark.code : `key ${key}`;
    const group = groups.get(id) ?? { first: remark, keys: new Set(), rows: new Set() };
    groups.set(id, group);
    group.keys.add(key);
    if (remark.path.length > 2) group.rows.add(remark.path[1]);
  }
  return Array.from(groups.values(), ({ first: { code, path }, keys, rows }) => {
    const names = listed([...keys].map(quoted), 8);
    const others = rows.size > 1 ? ` and ${counted(rows.size - 1, "other")}` : "";
    const { noun } = TABLES[table];
    const owner = rows.size > 0 ? `${noun} ${quoted(path[1])}${others}` : path[0];
    const message =
      code === "ac-data"
        ? `Kept, but not modelled, in ${owner}: ${names}.`
        : `The key ${names} of ${owner} is not known. It is kept, and has no effect.`;
    return { ...LEVELS.warning, code, path, message };
  });
}

function checkRecord(name: string, record: JsonObject, around: Surroundings): RecordCheck {
  const check = new RecordCheck(name, record, around);
  checkFields(check);
  RULES[around.table]?.(check);
  return check;
}

/** Whether a record's references were whole and still are, so that a rename elsewhere spares it. */
function referencesHold(
  { problems }: Verdict,
  record: JsonObject,
  references: readonly Field[],
  around: Surroundings,
): boolean {
  if (problems.some(({ code }) => code === UNKNOWN_REFERENCE)) return false;
  return references.every((field) => {
    const value = cellValue(record, field);
    if (isList(value)) return value.every((name) => namesRow(name, field, around));
    return value === undefined || namesRow(value, field, around);
  });
}

export function tableProblems(doc: JsonObject, table: TableId): readonly Problem[] {
  const rows = rowsOf(doc, table);
  const references = TABLES[table].fields.filter((field) => field.refers);
  const referred = references.flatMap((field) => field.refers ?? []);
  // Holds the names and not the file, since cached fixes keep their surroundings alive.
  const names = new Map(referred.map((id) => [id, namesOf(doc, id)]));
  const around: Surroundings = {
    table,
    section: sectionKey(doc, table),
    single: isSingleRecord(doc, table),
    horizon: horizonOf(doc),
    names: lookUpIn(names),
  };
  const text = JSON.stringify(around);
  // The same string as last time compares at once, where an equal one is read to its end.
  const latest = latestContexts.get(table);
  const context = latest === text ? latest : text;
  latestContexts.set(table, context);
  const nameIds = Array.from(names.values(), ({ id }) => id).join();
  const known = byRows.get(rows);
  if (known?.context === context && known.nameIds === nameIds) return known.problems;

  const section = sectionOf(doc, table);
  const problems: Problem[] = [];
  const remarks: Remark[] = [];
  for (const [name, record] of rows) {
    if (record.size === 0 && !around.single && !isObject(section.get(name))) {
      const message = `${around.section}: ${quoted(name)} must be an object of fields, not ${quoted(section.get(name))}.`;
      problems.push({ ...LEVELS.invalid, code: "record", path: [around.section, name], message });
      continue;
    }
    let verdict = byRecord.get(record);
    if (
      verdict?.context !== context ||
      verdict.name !== name ||
      (verdict.nameIds !== nameIds && !referencesHold(verdict, record, references, around))
    ) {
      const check = checkRecord(name, record, around);
      verdict = { context, nameIds, name, problems: check.problems, remarks: check.remarks };
      byRecord.set(record, verdict);
    }
    for (const problem of verdict.problems) problems.push(problem);
    for (const remark of verdict.remarks) remarks.push(remark);
  }
  const all = problems.concat(summarise(table, remarks));
  byRows.set(rows, { context, nameIds, problems: all });
  return all;
}

function lookUpIn(names: ReadonlyMap<TableId, Names>): Surroundings["names"] {
  return (table) => names.get(table)?.set ?? new Set();
}
