// Guesses whose each column of a series is, where its header is no device's name.
import { isBare } from "../../instance/edits/new-instance.ts";
import type { Field, TableId } from "../../instance/field.ts";
import { BUS, PROFILED } from "../../instance/fields.ts";
import type { JsonObject } from "../../instance/json.ts";
import { parseNumber } from "../../instance/text/number-text.ts";
import { textOf } from "../../instance/stamps/stamp-text.ts";
import { rowsOf } from "../../instance/tables.ts";
import { isSummary, type Cell } from "../grid.ts";
import { splitUnit } from "../merge/series-units.ts";
import { gather } from "./gather.ts";
import { resourcesIn, weightOf, type Owner } from "./series-owners.ts";
import type { TimedTable } from "./timed-table.ts";
import { squash } from "./units.ts";
import { NEW_DEVICE, SYSTEM_LOAD } from "./mapping.ts";

export const FACTOR_WORDS =
  /cap(acity)?[ _-]?factors?|load[ _-]?factors?|(?<![a-z])(cfs?|p\.?u\.?)(?![a-z])/i;
const LOAD_WORDS = /load(?![ _-]?factor)|demand|consum|verbrauch|(?<![a-z])last(?![a-z])/i;
const OTHER_WORDS = /price|lmp|cost|temp|reserve|\$|€|speed|curtail/i;
const FORECAST = /forecast|day.?ahead|predict|net[ _]?load|residual/i;
const FILLER =
  /(?<![a-z])(load|demand|area|zone|region|output|power|generation|profile)(?![a-z])/gi;
const NET_LOAD = /(?<![a-z])net(?![a-z])|netload|residual/i;
/** As words of their own, which they are not in "Windsor". */
const RESOURCE_WORDS = /(?<![a-z])(wind|solar|pv|hydro)(?![a-z])/i;
const PLANT_WORDS = new RegExp(
  `${RESOURCE_WORDS.source}|(?<![a-z])(farm|park|plant|project)(?![a-z])`,
  "gi",
);

export interface Candidates {
  readonly doc: JsonObject;
  readonly table: TableId;
  readonly field: Field;
  readonly timed: TimedTable;
  readonly owners: readonly Owner[];
  /** The columns of numbers that have no owner yet. */
  readonly columns: readonly number[];
  /** Whether other columns have one. */
  readonly hasOwned: boolean;
}

type Guesses = Map<number, string>;

const headerOf = ({ timed }: Candidates, column: number): string =>
  textOf(timed.view.rows[timed.headerRow][column]);

/** The file's name and the titles above its header. */
export const titleOf = ({ view, headerRow }: TimedTable): string =>
  [view.source.replace(/^.*[\\/]/, ""), ...view.rows.slice(0, headerRow).flat()].join(" ");

const bare = (text: string): string => squash(text.replace(FACTOR_WORDS, "").replace(FILLER, ""));

/**
 * Finds the one unit at a site, as "Crest Wind Farm" is for "Crest". The header, or else the file's
 * title, must speak of the unit's resource, since a zone or another plant may share the site's name.
 */
function siteFinder({ owners, timed }: Candidates): (header: string) => string | undefined {
  const siteOf = (text: string): string => bare(text.replace(PLANT_WORDS, ""));
  const units = owners.filter(({ kind }) => kind === "device");
  const bySite = gather(units, ({ name }) => siteOf(name));
  const groups = new Map(owners.map(({ use, members }) => [use, members]));
  const inTitle = resourcesIn(titleOf(timed));
  return (header) => {
    const site = siteOf(header);
    const resources = RESOURCE_WORDS.test(header) ? resourcesIn(header) : inTitle;
    const found = bySite
      .get(site)
      ?.filter(({ name }) => resources.some((each) => groups.get(`All: ${each}`)?.includes(name)));
    return found?.length === 1 && /\p{L}/u.test(site) ? found[0].use : undefined;
  };
}

/** By a name with words around it, as in "Area 1 load" or "Crest CF". */
function byName(candidates: Candidates): Guesses {
  const atSite = candidates.field === PROFILED.maxPower ? siteFinder(candidates) : undefined;
  const named = new Map(candidates.owners.map(({ name, use }) => [bare(name), use]));
  named.delete("");
  const groups = candidates.owners.filter(({ kind }) => kind === "group");
  return new Map(
    candidates.columns.flatMap((column): [number, string][] => {
      const header = headerOf(candidates, column);
      const name = bare(splitUnit(header).name);
      // "Area 1" is the area, even where a bus is called 1 too.
      const group =
        /area|zone|region/i.test(header) && groups.find((each) => bare(each.name) === name);
      const use = group ? group.use : (named.get(name) ?? atSite?.(splitUnit(header).name));
      return use === undefined ? [] : [[column, use]];
    }),
  );
}

/** The column that is the sum of the others in the first rows, as a publisher's total is. */
function totalAmong(
  { timed: { view, headerRow } }: Candidates,
  columns: readonly number[],
): number | undefined {
  const numberIn = (cell: Cell | undefined): number => {
    const parsed = parseNumber(textOf(cell));
    return parsed.kind === "number"
      ? parsed.value
      : parsed.kind === "ambiguous"
        ? parsed.point
        : NaN;
  };
  const rows = view.rows
    .slice(headerRow + 2, headerRow + 26)
    .map((row) => columns.map((c) => numberIn(row[c])));
  const sums = rows.map((row) => row.reduce((a, b) => a + b, 0));
  const isTotal = (i: number): boolean =>
    sums.some((sum) => sum > 0) &&
    rows.every((row, r) => !(Math.abs(2 * row[i] - sums[r]) > 0.005 * sums[r]));
  return columns.length > 2 ? columns.find((_, i) => isTotal(i)) : undefined;
}

function guessLoads(candidates: Candidates): Guesses {
  const { doc, timed, hasOwned } = candidates;
  if (hasOwned) return new Map();
  const named = byName(candidates);
  if (named.size > 0) return named;
  const says =
    (pattern: RegExp) =>
    (column: number): boolean =>
      pattern.test(headerOf(candidates, column));
  const columns = candidates.columns.filter((column) => {
    const header = headerOf(candidates, column);
    return (
      !OTHER_WORDS.test(header) && !FACTOR_WORDS.test(header) && resourcesIn(header).length === 0
    );
  });
  const loads = columns.filter(says(LOAD_WORDS));
  const actual = loads.filter((column) => !says(FORECAST)(column));
  const pool = [actual, loads, columns].find(({ length }) => length > 0) ?? [];
  const buses = [...rowsOf(doc, "buses").keys()];
  const isAnonymous = (column: number): boolean =>
    /^(value|[kmg]wh?|)$/i.test(splitUnit(headerOf(candidates, column)).name);
  // In a network, a lone column under an unknown name is more likely a misspelt bus.
  const isLone =
    pool.length === 1 &&
    (loads.length > 0 ||
      buses.length === 1 ||
      isAnonymous(pool[0]) ||
      LOAD_WORDS.test(titleOf(timed)));
  const total = isLone
    ? pool[0]
    : (pool.find(
        (column) => says(/total|system/i)(column) || isSummary(headerOf(candidates, column)),
      ) ?? totalAmong(candidates, pool));
  if (total !== undefined) return new Map([[total, SYSTEM_LOAD]]);
  const isEmpty = isBare(doc) && buses.every((name) => weightOf(doc, "buses", name) === 0);
  const use = isEmpty
    ? NEW_DEVICE
    : buses.length === 1 && pool === actual
      ? SYSTEM_LOAD
      : undefined;
  return new Map(use === undefined ? [] : pool.map((column) => [column, use]));
}

function guessProfiles(candidates: Candidates): Guesses {
  const { owners, columns, timed, hasOwned } = candidates;
  const guesses = byName(candidates);
  const groupFor = (text: string): string | undefined =>
    resourcesIn(text)
      .map((resource) => `All: ${resource}`)
      .find((use) => owners.some((owner) => owner.use === use));
  const usable = columns.filter((column) => !OTHER_WORDS.test(headerOf(candidates, column)));
  for (const column of usable) {
    const header = headerOf(candidates, column);
    // "Wind 7" is one farm, which the instance lacks, and not all of them.
    const use = /\d/.test(header) && (hasOwned || usable.length > 1) ? undefined : groupFor(header);
    if (use && !guesses.has(column) && ![...guesses.values()].includes(use))
      guesses.set(column, use);
  }
  if (hasOwned || guesses.size > 0 || usable.length !== 1) return guesses;
  const [header, title] = [headerOf(candidates, usable[0]), titleOf(timed)];
  if (LOAD_WORDS.test(header) || resourcesIn(header).length > 0) return guesses;
  const devices = owners.filter(({ kind }) => kind === "device");
  const isOnly =
    devices.length === 1 &&
    resourcesIn(title).length === 0 &&
    FACTOR_WORDS.test(`${header} ${title}`);
  const use =
    LOAD_WORDS.test(title) && !FACTOR_WORDS.test(header)
      ? undefined
      : isOnly
        ? devices[0].use
        : groupFor(title);
  return use === undefined ? guesses : guesses.set(usable[0], use);
}

/** The use of each column that it can place. */
export function guessOwners(candidates: Candidates): Guesses {
  if (candidates.field === BUS.load) return guessLoads(candidates);
  return candidates.field === PROFILED.maxPower ? guessProfiles(candidates) : new Map();
}

/**
 * As `guessOwners`, for the columns that a file's main series has left over. Only a header that
 * plainly names its owner counts, since most such columns hold something else altogether.
 */
export function guessLeftovers(candidates: Candidates): Guesses {
  const isLoad = candidates.field === BUS.load;
  const columns = candidates.columns.filter((c) => !OTHER_WORDS.test(headerOf(candidates, c)));
  const named = byName({ ...candidates, columns });
  if (isLoad && named.size > 0) return named;
  const plain = columns.filter((column) => {
    const header = headerOf(candidates, column);
    return isLoad
      ? LOAD_WORDS.test(header) && !NET_LOAD.test(header)
      : RESOURCE_WORDS.test(header) && !LOAD_WORDS.test(header);
  });
  const guesses = guessOwners({ ...candidates, columns: plain, hasOwned: !isLoad });
  return new Map([...named, ...guesses].filter(([, use]) => use !== NEW_DEVICE));
}

/**
 * How likely a table of times is to hold this field, on the scale where a column that is named after
 * a device scores 2. A header's word for load, wind or the like beats a bare "Value".
 */
export function ownersScore(candidates: Candidates): number {
  const placed = [...guessOwners(candidates)];
  const headers = candidates.columns.map((column) => headerOf(candidates, column));
  if (candidates.field !== BUS.load) {
    const speaks = FACTOR_WORDS.test(`${headers.join(" ")} ${titleOf(candidates.timed)}`);
    return placed.length > 0 ? 2.3 : speaks ? 2.2 : 0;
  }
  const isPlain = placed.some(
    ([column, use]) =>
      LOAD_WORDS.test(headerOf(candidates, column)) || use.startsWith(BUS.area.key),
  );
  return isPlain ? 2.4 : placed.length > 0 ? 1.5 : 0.7;
}
