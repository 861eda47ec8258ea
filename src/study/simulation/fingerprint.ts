// Short hashes that tell whether a window's data has changed. They guard against accidents only.
import { PART_IDS } from "../../system/parts.ts";
import type { System } from "../../system/system.ts";

/** A series that does not vary reads as its one value, however the file states it. */
function canonical(key: string, value: unknown): unknown {
  if (key === "labels" || key === "formerName") return undefined;
  const isConstant =
    Array.isArray(value) && typeof value[0] === "number" && value.every((x) => x === value[0]);
  return isConstant ? value[0] : value;
}

/** Two 32-bit FNV-1a hashes with different multipliers. */
export function fingerprint(data: unknown): string {
  const text = JSON.stringify(data, canonical);
  let [a, b] = [0x811c9dc5, 0x811c9dc5];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(i), 0x5bd1e995);
  }
  return `${(a >>> 0).toString(16)}-${(b >>> 0).toString(16)}`;
}

/** Of the rows and steps that the tables of a schedule and its prices stand for. */
export const layoutOf = (systems: readonly System[]): string =>
  fingerprint(
    systems.map((system) => [
      system.stepMinutes,
      PART_IDS.map((table) => system[table].map(({ name }) => name)),
      system.thermal.map(({ reserves }) => reserves),
    ]),
  );
