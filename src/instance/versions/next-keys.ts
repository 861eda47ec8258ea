// Restates the records whose keys differ in version 0.5 by more than their spelling.
import { INTERFACE, LINE } from "../fields.ts";
import { EARLY_LISTS, weightsOf } from "../interface-lines.ts";
import { asList, isObject, type Json } from "../json.ts";
import { keyIn } from "../tables.ts";

type Draft = Map<string, Json>;
type Note = (what: string) => void;

/** The susceptance of a branch with reactance `x` and resistance `r`. */
export const susceptanceOf = (x: number, r: number): number =>
  x === 0 ? 0 : x / (r ** 2 + x ** 2);

/** A branch's susceptance, reactance and resistance, if those that it gives are numbers. */
function impedanceOf(draft: Draft): { key: string; b: number; x?: number; r: number } | undefined {
  const key = keyIn(draft, LINE.susceptance);
  if (key === undefined) return undefined;
  const [b, x] = [draft.get(key), draft.get(LINE.reactance.key)];
  const r = draft.get(LINE.resistance.key) ?? 0;
  if (typeof b !== "number" || !Number.isFinite(b) || typeof r !== "number") return undefined;
  return x === undefined || typeof x === "number" ? { key, b, x, r } : undefined;
}

/** Puts a reactance in the place of a susceptance, unless that would overwrite other data. */
export function statedByReactance(draft: Draft, note: Note): Draft {
  const impedance = impedanceOf(draft);
  if (!impedance || impedance.b === 0) return draft;
  const { key, b, x, r } = impedance;
  if (x === undefined && r === 0) {
    note(`Wrote "${key}" as "${LINE.reactance.key}", which is 1 / susceptance`);
    return new Map(
      Array.from(draft, (entry) => (entry[0] === key ? [LINE.reactance.key, 1 / b] : entry)),
    );
  }
  if (x !== undefined && Math.abs(susceptanceOf(x, r) - b) <= 1e-12 * Math.abs(b)) {
    note(`Left out "${key}", which the reactance and the resistance give`);
    draft.delete(key);
  }
  return draft;
}

/** Gathers the lists of an early interface into its weights, unless a value would be lost. */
export function statedByWeights(draft: Draft, note: Note): Draft {
  const { key } = INTERFACE.lines;
  const lists = EARLY_LISTS.map(({ field }) => field.key).filter((list) => draft.has(list));
  const given = draft.get(key) ?? new Map<string, Json>();
  const isSound =
    isObject(given) &&
    [...given.values()].every(Number.isFinite) &&
    lists.every((list) => asList(draft.get(list)).every((name) => typeof name === "string"));
  if (lists.length === 0 || !isSound) return draft;
  for (const list of lists) note(`Wrote "${list}" as weights in "${key}"`);
  const rest = [...draft].filter(([other]) => other !== key && !lists.includes(other));
  return new Map([[key, weightsOf(draft)], ...rest]);
}

/**
 * UnitCommitment.jl 0.5 reads no susceptance. Where one overrules the reactance, the reactance is
 * set so that x / (r² + x²) gives it.
 */
export function fitReactance(draft: Draft, note: Note): void {
  const impedance = impedanceOf(draft);
  if (!impedance) return;
  const { key, b, x, r } = impedance;
  if (b === 0) {
    note(`UnitCommitment.jl 0.5 reads no "${key}", and no reactance stands for one of 0`);
    return;
  }
  draft.delete(key);
  const discriminant = 1 - (2 * b * r) ** 2;
  if (discriminant < 0) {
    note(`Left out a "${LINE.resistance.key}" that no reactance reconciles with "${key}"`);
    draft.delete(LINE.resistance.key);
  }
  // The two roots of b x² − x + b r² = 0 multiply to r². The one nearer the file's is taken.
  const large = discriminant < 0 ? 1 / b : (1 + Math.sqrt(discriminant)) / (2 * b);
  const small = discriminant < 0 || r === 0 ? large : r ** 2 / large;
  const isSmall = x !== undefined && Math.abs(x - small) < Math.abs(x - large);
  note(`Set "${LINE.reactance.key}" so that it gives the "${key}", which 0.5 does not read`);
  draft.set(LINE.reactance.key, isSmall ? small : large);
}
