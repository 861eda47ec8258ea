import { isObject, sameJson, type Json, type JsonObject, type Path } from "./json.ts";

/** The only way that a file changes. Plain data, so it can be stored and sent to a worker. */
export type Change =
  /** Makes missing parents. A new key goes just ahead of its sibling `before`, or last. */
  | { readonly kind: "set"; readonly path: Path; readonly value: Json; readonly before?: string }
  | { readonly kind: "remove"; readonly path: Path }
  /** Keeps the key's position. Throws if `to` is taken. */
  | { readonly kind: "rename"; readonly path: Path; readonly to: string };

export interface Applied {
  readonly doc: JsonObject;
  /** Applying these to `doc` gives the earlier file back, order included. Empty if nothing changed. */
  readonly inverse: readonly Change[];
}

/** A doubly linked list of keys, so that a batch of inserts and removals takes linear time. */
class KeyOrder {
  // `undefined` stands for both ends of the list.
  private readonly next = new Map<string | undefined, string | undefined>();
  private readonly previous = new Map<string | undefined, string | undefined>();

  constructor(keys: Iterable<string>) {
    for (const key of keys) this.insert(key, undefined);
  }

  private link(a: string | undefined, b: string | undefined): void {
    this.next.set(a, b);
    this.previous.set(b, a);
  }

  insert(key: string, before: string | undefined): void {
    this.link(this.previous.get(before), key);
    this.link(key, before);
  }

  /** Returns the key that followed. */
  remove(key: string): string | undefined {
    const after = this.next.get(key);
    this.link(this.previous.get(key), after);
    return after;
  }

  *keys(): Generator<string> {
    for (let key = this.next.get(undefined); key !== undefined; key = this.next.get(key)) yield key;
  }
}

/** One object under edit. It is copied at most once, and only if a change has an effect on it. */
class Draft {
  private values: JsonObject;
  private copy: Map<string, Json> | undefined;
  private children: Map<string, Draft> | undefined;
  private order: KeyOrder | undefined;

  constructor(source: JsonObject) {
    this.values = source;
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  /** The draft of the object under a key, if there is an object. */
  child(key: string): Draft | undefined {
    let child = this.children?.get(key);
    if (child) return child;
    const value = this.values.get(key);
    if (isObject(value)) (this.children ??= new Map()).set(key, (child = new Draft(value)));
    return child;
  }

  get(key: string): Json | undefined {
    const child = this.children?.get(key);
    if (child) this.set(key, child.finish());
    return this.values.get(key);
  }

  set(key: string, value: Json, before?: string): void {
    if (!this.has(key)) {
      if (before !== undefined && this.has(before)) this.keyOrder().insert(key, before);
      else this.order?.insert(key, undefined);
    }
    this.write(key, value);
    this.children?.delete(key);
  }

  remove(key: string): { value: Json; before: string | undefined } {
    const value = this.get(key) ?? null;
    const before = this.keyOrder().remove(key);
    this.writable().delete(key);
    return { value, before };
  }

  rename(key: string, to: string): void {
    if (this.copy) {
      const { value, before } = this.remove(key);
      return this.set(to, value, before);
    }
    // The copy has yet to be made, and making it under the new name spares linking every key.
    const copy = new Map<string, Json>();
    this.values.forEach((value, other) => copy.set(other === key ? to : other, value));
    this.values = this.copy = copy;
    const child = this.children?.get(key);
    this.children?.delete(key);
    if (child) this.children?.set(to, child);
  }

  finish(): JsonObject {
    this.children?.forEach((child, key) => this.write(key, child.finish()));
    if (!this.order) return this.values;
    const ordered = new Map<string, Json>();
    for (const key of this.order.keys()) ordered.set(key, this.values.get(key) ?? null);
    return ordered;
  }

  private write(key: string, value: Json): void {
    if (!Object.is(this.values.get(key), value)) this.writable().set(key, value);
  }

  private writable(): Map<string, Json> {
    if (this.copy) return this.copy;
    // Faster than `new Map(values)`, which makes a pair for each key.
    const copy = new Map<string, Json>();
    this.values.forEach((value, key) => copy.set(key, value));
    return (this.values = this.copy = copy);
  }

  private keyOrder(): KeyOrder {
    return (this.order ??= new KeyOrder(this.values.keys()));
  }
}

function setIn(parent: Draft, path: Path, value: Json, before?: string): Change | undefined {
  const key = path[path.length - 1];
  const old = parent.get(key);
  if (sameJson(old, value)) return undefined;
  parent.set(key, value, before);
  return old === undefined ? { kind: "remove", path } : { kind: "set", path, value: old };
}

/** Returns the change that undoes this one, unless it had no effect. */
function applyOne(root: Draft, change: Change): Change | undefined {
  const { path } = change;
  let parent = root;
  for (let depth = 1; depth < path.length; depth++) {
    const child = parent.child(path[depth - 1]);
    if (!child) {
      if (change.kind !== "set") return undefined;
      const wrap = (inner: Json, key: string): Json => new Map([[key, inner]]);
      return setIn(parent, path.slice(0, depth), path.slice(depth).reduceRight(wrap, change.value));
    }
    parent = child;
  }
  if (change.kind === "set") return setIn(parent, path, change.value, change.before);
  const key = path[path.length - 1];
  if (!parent.has(key)) return undefined;
  if (change.kind === "remove") return { kind: "set", path, ...parent.remove(key) };
  if (change.to === key) return undefined;
  if (parent.has(change.to)) throw new Error(`The name "${change.to}" is taken`);
  parent.rename(key, change.to);
  return { kind: "rename", path: [...path.slice(0, -1), change.to], to: key };
}

/** Applies changes in order. Whatever they do not touch is shared with the old file. */
export function applyChanges(doc: JsonObject, changes: readonly Change[]): Applied {
  const root = new Draft(doc);
  const inverse = changes
    .map((change) => applyOne(root, change))
    .filter((change) => change !== undefined)
    .reverse();
  return { doc: inverse.length > 0 ? root.finish() : doc, inverse };
}

/** The changes that turn a file into another, section by section and in the other's order. */
export function replaceSections(doc: JsonObject, next: JsonObject): Change[] {
  const keys = [...next.keys()];
  const removed = [...doc.keys()].filter((key) => !next.has(key));
  const set = [...next].map(([key, value], i): Change => ({
    kind: "set",
    path: [key],
    value,
    before: keys.at(i + 1),
  }));
  return [...removed.map((key): Change => ({ kind: "remove", path: [key] })), ...set.reverse()];
}
