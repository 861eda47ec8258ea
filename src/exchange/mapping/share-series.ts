// Turns the columns of a series into each device's own values.
import type { TableId } from "../../instance/field.ts";
import { TABLES } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import type { Values } from "../../instance/stamps/step-values.ts";
import { counted, quoted, type Notes } from "../../instance/wording.ts";
import { gather } from "./gather.ts";
import { rounded } from "./mapped-rows.ts";
import { nameplateOf, weightOf, type Owner } from "./series-owners.ts";

export interface OwnedValues {
  readonly owner: Owner;
  readonly values: Values;
  /** The values are capacity factors, and not in the field's unit. */
  readonly areFactors: boolean;
}

const times = (values: Values, factor: number): Values =>
  values.map((value) => (typeof value === "number" ? rounded(value * factor) : value));

/** `first` plus `sign` times each of the others. A step that one lacks stays as it is. */
function combined(first: Values, others: readonly Values[], sign: 1 | -1): Values {
  return others.reduce(
    (sum, other) =>
      sum.map((value, step) => {
        const term = other[step];
        return typeof value === "number" && typeof term === "number"
          ? rounded(value + sign * term)
          : undefined;
      }),
    first,
  );
}

/**
 * A device's own column comes first, and then the smaller groups. What a group's column has left is
 * shared among its other members by their weights. Capacity factors go to each member's nameplate.
 */
export function shareOut(
  doc: JsonObject,
  table: TableId,
  columns: readonly OwnedValues[],
  notes: Notes,
): Map<string, Values> {
  const byDevice = new Map<string, Values>();
  const size = ([{ owner }]: OwnedValues[]): number =>
    owner.kind === "device" ? 0 : owner.members.length;
  const groups = [...gather(columns, ({ owner }) => `${owner.use} ${owner.name}`).values()];
  for (const [{ owner, values: first, areFactors }, ...more] of groups.sort(
    (a, b) => size(a) - size(b),
  )) {
    if (more.length > 0) notes.add(`Added up ${more.length + 1} columns as ${quoted(owner.use)}`);
    const values = combined(
      first,
      more.map((column) => column.values),
      1,
    );
    const free = owner.members.filter((name) => !byDevice.has(name));
    if (areFactors) {
      for (const name of free) {
        byDevice.set(name, times(values, nameplateOf(doc, name) ?? 0));
        notes.add(
          "Multiplied capacity factors by the nameplate",
          () => `${nameplateOf(doc, name)} MW for ${quoted(name)}`,
        );
      }
      if (values.some((value) => typeof value === "number" && value > 1.05))
        notes.add("Some capacity factors are above 1", () => quoted(owner.name));
      continue;
    }
    if (free.length === 0)
      notes.add(`Left out ${quoted(owner.use)}, whose members all have columns of their own`);
    const given = owner.members.flatMap((name) =>
      byDevice.has(name) ? [byDevice.get(name) ?? []] : [],
    );
    const rest = combined(values, given, -1);
    if (free.length === 1) byDevice.set(free[0], rest);
    if (free.length < 2) continue;
    const weights = free.map((name) => weightOf(doc, table, name));
    const total = weights.reduce((a, b) => a + b, 0);
    const takers = free.filter((_, i) => total === 0 || weights[i] > 0);
    free.forEach((name, i) => {
      const share = total === 0 ? 1 / free.length : weights[i] / total;
      if (share > 0) byDevice.set(name, times(rest, share));
    });
    const how =
      total === 0
        ? "equally"
        : `in proportion to their ${table === "buses" ? "mean load" : "capacity"}`;
    notes.add(
      `Shared ${quoted(owner.use)} among ${counted(takers.length, TABLES[table].noun)}, ${how}`,
    );
  }
  return byDevice;
}
