// The checks between reserve products, and between a product and the units that provide it.
import { RESERVE, THERMAL } from "../fields.ts";
import { asList, type Json, type JsonObject } from "../json.ts";
import type { Problem } from "../problem.ts";
import { cyclesOf, parentsOf, reserveTypeOf } from "../reserve-tree.ts";
import { cellPath, cellValue, hasLegacyReserve, rowPath, rowsOf } from "../tables.ts";
import { listed, quoted } from "../wording.ts";
import { LEVELS } from "./record.ts";

/** `cause` continues a sentence that begins with the field's key. */
function badParent(doc: JsonObject, name: string, code: string, cause: string): Problem {
  const path = cellPath(doc, "reserves", name, RESERVE.parent);
  const message = `Reserve ${quoted(name)}: "${RESERVE.parent.key}" ${cause}.`;
  const fix = { label: "Remove the parent", changes: [{ kind: "remove", path } as const] };
  return { ...LEVELS.invalid, code, path, message, fix };
}

function* chainProblems(doc: JsonObject, parents: ReadonlyMap<string, string>): Generator<Problem> {
  for (const cycle of cyclesOf(parents)) {
    const between = cycle.slice(0, -1).map(quoted);
    const through = between.length > 0 ? `, through ${listed(between)}` : "";
    const cause = `makes a cycle: the product would count towards itself${through}`;
    yield badParent(doc, cycle[cycle.length - 1], "reserve-cycle", cause);
  }
  for (const [name, parent] of parents) {
    const flexiramp = [name, parent].find((each) => reserveTypeOf(doc, each) === "flexiramp");
    if (flexiramp === undefined) continue;
    const cause = `is ${quoted(parent)}, but ${quoted(flexiramp)} is flexiramp, which cannot cascade`;
    yield badParent(doc, name, "flexiramp-chain", cause);
  }
}

function* unservedProblems(
  doc: JsonObject,
  parents: ReadonlyMap<string, string>,
): Generator<Problem> {
  const [named, served] = [new Set<Json>(), new Set<string>()];
  for (const unit of rowsOf(doc, "thermal").values()) {
    for (const product of asList(cellValue(unit, THERMAL.reserves))) {
      named.add(product);
      if (typeof product !== "string" || served.has(product)) continue;
      const offersWhileOff = Number(cellValue(unit, THERMAL.nonSpinning)) > 0;
      if (reserveTypeOf(doc, product) === "non-spinning" && !offersWhileOff) continue;
      let name: string | undefined = product;
      for (; name !== undefined && !served.has(name); name = parents.get(name)) served.add(name);
    }
  }
  for (const [name, reserve] of rowsOf(doc, "reserves")) {
    const wanted = asList(cellValue(reserve, RESERVE.amount)).some((mw) => Number(mw) > 0);
    if (served.has(name) || !wanted) continue;
    const cause = named.has(name)
      ? `none of its units has a "${THERMAL.nonSpinning.key}"`
      : `no unit lists it under "${THERMAL.reserves.key}"`;
    const message = `Reserve ${quoted(name)}: ${cause}, so all of it falls short.`;
    yield {
      ...LEVELS.warning,
      code: "unserved-reserve",
      path: rowPath(doc, "reserves", name),
      message,
    };
  }
}

export function reserveProblems(doc: JsonObject): Problem[] {
  if (rowsOf(doc, "reserves").size === 0 || hasLegacyReserve(doc)) return [];
  const parents = parentsOf(doc);
  return [...chainProblems(doc, parents), ...unservedProblems(doc, parents)];
}
