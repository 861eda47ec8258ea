// How the reserve products of a file hang together through their parents, valid or not.
import { RESERVE } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, rowsOf } from "./tables.ts";

/** A product's type in lower case, or "" if it has none. */
export function reserveTypeOf(doc: JsonObject, name: string): string {
  const record = rowsOf(doc, "reserves").get(name);
  const type = record && cellValue(record, RESERVE.type);
  return typeof type === "string" ? type.toLowerCase() : "";
}

/** The parent of each product that names an existing one. */
export function parentsOf(doc: JsonObject): Map<string, string> {
  const reserves = rowsOf(doc, "reserves");
  const parents = new Map<string, string>();
  for (const [name, record] of reserves) {
    const parent = cellValue(record, RESERVE.parent);
    if (typeof parent === "string" && reserves.has(parent)) parents.set(name, parent);
  }
  return parents;
}

/** Each cycle once, as its products in order. The last one's parent is the first. */
export function cyclesOf(parents: ReadonlyMap<string, string>): string[][] {
  const seen = new Set<string>();
  return [...parents.keys()].flatMap((start) => {
    const path: string[] = [];
    let name: string | undefined = start;
    for (; name !== undefined && !seen.has(name); name = parents.get(name)) {
      seen.add(name);
      path.push(name);
    }
    return name !== undefined && path.includes(name) ? [path.slice(path.indexOf(name))] : [];
  });
}

export interface ReserveNode {
  readonly name: string;
  /** 0 for a product without a parent. */
  readonly depth: number;
}

/**
 * Every product but flexiramp that stands alone, each followed by its descendants. A cycle is cut
 * at its last product, which is then drawn as a root.
 */
export function reserveTree(doc: JsonObject): ReserveNode[] {
  const parents = parentsOf(doc);
  for (const cycle of cyclesOf(parents)) parents.delete(cycle[cycle.length - 1]);
  const children = new Map<string | undefined, string[]>();
  for (const name of rowsOf(doc, "reserves").keys()) {
    const siblings = children.get(parents.get(name)) ?? [];
    siblings.push(name);
    children.set(parents.get(name), siblings);
  }
  const below = (parent: string | undefined, depth: number): ReserveNode[] =>
    (children.get(parent) ?? []).map((name) => ({ name, depth })).reverse();
  const pending = below(undefined, 0).filter(
    ({ name }) => children.has(name) || reserveTypeOf(doc, name) !== "flexiramp",
  );
  const nodes: ReserveNode[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of below(node.name, node.depth + 1)) pending.push(child);
  }
  return nodes;
}

/** The products that the node at `index` of a tree may be moved under without making an error. */
export function possibleParents(
  doc: JsonObject,
  tree: readonly ReserveNode[],
  index: number,
): string[] {
  const end = tree.findIndex(({ depth }, i) => i > index && depth <= tree[index].depth);
  return [...tree.slice(0, index), ...(end < 0 ? [] : tree.slice(end))]
    .map(({ name }) => name)
    .filter((name) => ![name, tree[index].name].some((n) => reserveTypeOf(doc, n) === "flexiramp"));
}
