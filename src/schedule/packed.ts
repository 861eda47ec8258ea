// Tables as one array each, which is smaller to store and quicker to send to a worker than their rows.
import type { StepTable } from "./schedule.ts";
import { isStepTable, zipDeep } from "./tables.ts";

/** Row after row, with each repeat of a value counted instead of written, where that is shorter. */
interface PackedTable {
  readonly rows: number;
  readonly steps: number;
  readonly values: Float64Array;
  readonly repeats?: Uint32Array;
}

export type Packed<T> = T extends StepTable
  ? PackedTable
  : T extends object
    ? { readonly [Key in keyof T]: Packed<T[Key]> }
    : T;

const LARGE_TABLE = 100_000;

function countStretches(all: Float64Array): number {
  let count = 0;
  for (let i = 0; i < all.length; i++) if (i === 0 || all[i] !== all[i - 1]) count++;
  return count;
}

/** Without a copy, where the rows already fill one buffer in order. */
function joinRows(table: StepTable): Float64Array {
  const { buffer, byteLength, length } = table[0];
  const inPlace = (row: Float64Array, i: number): boolean =>
    row.buffer === buffer && row.byteOffset === i * byteLength;
  if (buffer.byteLength === table.length * byteLength && table.every(inPlace))
    return new Float64Array(buffer);
  const all = new Float64Array(table.length * length);
  table.forEach((row, i) => all.set(row, i * length));
  return all;
}

function packTable(table: StepTable): PackedTable {
  const shape = { rows: table.length, steps: table[0].length };
  const all = joinRows(table);
  const count = countStretches(all);
  if (count * 1.5 > all.length) return { ...shape, values: all };
  const values = new Float64Array(count);
  const repeats = new Uint32Array(count);
  for (let i = 0, stretch = -1; i < all.length; i++) {
    if (i === 0 || all[i] !== all[i - 1]) values[++stretch] = all[i];
    repeats[stretch]++;
  }
  return { ...shape, values, repeats };
}

function unpackTable({ rows, steps, values, repeats }: PackedTable): StepTable {
  const all = repeats ? new Float64Array(rows * steps) : values;
  let start = 0;
  repeats?.forEach((count, i) => {
    // Zeros are left unwritten, so that they take no memory.
    if (values[i] !== 0) all.fill(values[i], start, start + count);
    start += count;
  });
  return Array.from({ length: rows }, (_, i) => all.subarray(i * steps, (i + 1) * steps));
}

const LONG_LIST = 1000;

const holdsTable = (value: unknown): boolean =>
  value instanceof Float64Array ||
  (typeof value === "object" && value !== null && Object.values(value).some(holdsTable));

/**
 * A long list of like records without tables, such as a year's binding limits, is kept as it is.
 * Copying it would take longer than all the tables do.
 */
const longList = (part: object): object | undefined =>
  Array.isArray(part) && part.length > LONG_LIST && !holdsTable(part[0]) ? part : undefined;

/** For plain objects and lists with tables in them, such as a `Solution`. */
export const pack = <T>(value: T): Packed<T> =>
  zipDeep([value], ([part]) => (isStepTable(part) ? packTable(part) : longList(part))) as Packed<T>;

/**
 * `pack` with a pause before each large table, for a page that must not freeze. Its arrays are all
 * copies, and are added to `buffers`, so they can be handed to a worker without another copy.
 */
export async function packWithPauses<T>(
  value: T,
  pause: () => Promise<void>,
  buffers: ArrayBufferLike[],
): Promise<Packed<T>> {
  const places: [place: object, table: StepTable][] = [];
  const packed = zipDeep([value], ([part]) => {
    if (!isStepTable(part)) return longList(part);
    const place = {};
    places.push([place, part]);
    return place;
  });
  for (const [place, table] of places) {
    if (table.length * table[0].length > LARGE_TABLE) await pause();
    const own = packTable(table);
    const values = own.values.buffer === table[0].buffer ? own.values.slice() : own.values;
    Object.assign(place, own, { values });
    buffers.push(values.buffer, ...(own.repeats ? [own.repeats.buffer] : []));
  }
  return packed as Packed<T>;
}

export const unpack = <T>(value: Packed<T>): T =>
  zipDeep([value], ([part]) =>
    "values" in part && "steps" in part ? unpackTable(part as PackedTable) : longList(part),
  ) as T;
