// The checks of a file as a whole: its sections and its version.
import { replaceSections, type Change } from "../change.ts";
import { restateInVersion } from "../versions/convert.ts";
import { versionOf } from "../versions/version.ts";
import { PARAMETERS, TABLES, THERMAL } from "../fields.ts";
import { isObject, type JsonObject, type Path } from "../json.ts";
import type { Fix, Problem } from "../problem.ts";
import { nearestKey } from "../spelling.ts";
import { cellValue, rowsOf, sectionKey, sectionOf } from "../tables.ts";
import { counted, quoted } from "../wording.ts";
import { lazyFix, LEVELS, type Level } from "./record.ts";
import { reserveProblems } from "./reserves.ts";

function problem(level: Level, code: string, path: Path, message: string, fix?: Fix): Problem {
  return { ...LEVELS[level], code, path, message, ...(fix && { fix }) };
}

const SECTIONS = new Map(
  Object.values(TABLES).flatMap(({ id, sections }) => sections.map((key) => [key, id] as const)),
);

function* sectionProblems(doc: JsonObject): Generator<Problem> {
  for (const [key, value] of doc) {
    const table = SECTIONS.get(key);
    if (value === null) continue;
    if (table === undefined) {
      const meant = isObject(value) ? nearestKey(key, [...SECTIONS.keys()]) : undefined;
      if (meant === undefined || doc.has(meant)) continue;
      const changes: Change[] = [{ kind: "rename", path: [key], to: meant }];
      const message = `The section ${quoted(key)} is not known and is ignored; it looks like "${meant}".`;
      yield problem("warning", "misspelt-key", [key], message, {
        label: `Rename to "${meant}"`,
        changes,
      });
    } else if (!isObject(value)) {
      const message = `The section "${key}" must be an object, not ${quoted(value)}.`;
      yield problem("invalid", "section", [key], message);
    } else if (sectionKey(doc, table) !== key && value.size > 0) {
      const message = `"${key}" and "${sectionKey(doc, table)}" are the same section; a file may have only one.`;
      yield problem("invalid", "repeated-section", [key], message);
    }
  }
  if (rowsOf(doc, "buses").size === 0) {
    yield problem("invalid", "no-buses", ["Buses"], 'The section "Buses" needs at least one bus.');
  }
}

function upgrade(doc: JsonObject): Fix {
  return lazyFix("Upgrade the file to version 0.4", () =>
    replaceSections(doc, restateInVersion(doc, "0.4").doc),
  );
}

function* versionProblems(doc: JsonObject): Generator<Problem> {
  if (!isObject(doc.get("Parameters"))) return;
  const path = ["Parameters", PARAMETERS.version.key];
  const given = cellValue(sectionOf(doc, "parameters"), PARAMETERS.version);
  const version = versionOf(doc);
  if (given === undefined) {
    const message = 'Parameters: "Version" is missing. UnitCommitment.jl refuses such a file.';
    yield problem("warning", "version", path, message, upgrade(doc));
  } else if (version === undefined) {
    const message = `Parameters: "Version" is ${quoted(given)}, which is not known. The file is read by its keys.`;
    yield problem("warning", "version", path, message, upgrade(doc));
  } else if (version === "0.4") {
    const untyped: string[] = [];
    for (const [name, unit] of rowsOf(doc, "thermal")) {
      if (unit.size > 0 && cellValue(unit, THERMAL.type) === undefined) untyped.push(name);
    }
    if (untyped.length === 0) return;
    const at = (name: string): Path => [sectionKey(doc, "thermal"), name, THERMAL.type.key];
    const fix = lazyFix("Set the missing types to Thermal", () =>
      untyped.map((name) => ({ kind: "set", path: at(name), value: "Thermal" })),
    );
    const message = `"Type" is missing from ${counted(untyped.length, "generator")}, read as thermal. UnitCommitment.jl needs it in a 0.4 file.`;
    yield problem("warning", "untyped", at(untyped[0]), message, fix);
  }
}

export function fileProblems(doc: JsonObject): Problem[] {
  return [...sectionProblems(doc), ...versionProblems(doc), ...reserveProblems(doc)];
}
