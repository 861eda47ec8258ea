// The figures by which cases are compared, and which a sweep can chart.
import { AREA, areaResults, groupTotals, systemTotals } from "../schedule/analysis/by-group.ts";
import { sumTotals, type Totals } from "../schedule/analysis/device-totals.ts";
import { hasFuelUse } from "../schedule/analysis/fuel.ts";
import { expectation, partsOf, type Weighted } from "../schedule/analysis/weighted.ts";
import { groupId, groupTitle } from "../system/groups.ts";
import { weightedResults } from "./figures.ts";
import type { SolvedCase } from "./solved-case.ts";
import { labelNoun } from "./wording/group-tables.ts";

export interface Scope {
  /** What makes the groups. Without a label they are the kinds of device. */
  readonly label: string | undefined;
  /** Counts only this area's buses and devices. */
  readonly area?: string;
}

export type FigureUnit = "$" | "$/MWh" | "MWh" | "t";

/** One figure in several cases. */
export interface FigureRow {
  /** The same for the same figure in any list of cases. */
  readonly id: string;
  /** Such as "Mean price" or, under a heading, "Coal". */
  readonly title: string;
  readonly unit: FigureUnit;
  /** For a group's figure: "Energy by fuel", and the group's name. */
  readonly heading?: string;
  readonly group?: string;
  /** By case. `null` where a case has no schedule, no prices, no fuel data or no such area. */
  readonly values: readonly (number | null)[];
}

type Own = Omit<FigureRow, "values"> & { readonly value: number | null };

const WITHOUT_PENALTIES = "price without penalties";

function carbonCost(parts: Weighted, area: string | undefined): number {
  return expectation(parts, (result) => {
    const { co2Tonnes } = sumTotals(groupTotals(partsOf(result), undefined, area));
    return (result.system.carbonPrice ?? 0) * co2Tonnes;
  });
}

function ownFigures(run: SolvedCase, { label, area }: Scope): Own[] {
  const parts = weightedResults(run);
  if (parts.length === 0) return [];
  const buses =
    area === undefined
      ? systemTotals(parts)
      : areaResults(parts).find(({ totals }) => groupId(totals.name) === groupId(area))?.totals;
  if (!buses) return [];
  const groups = groupTotals(parts, label, area);
  const all = sumTotals(groups);
  const burns = parts.some(({ result }) => hasFuelUse(result.system));
  const one = (id: string, title: string, unit: FigureUnit, value: number | null): Own => ({
    id,
    title,
    unit,
    value,
  });
  const byGroup = (key: keyof Totals, noun: string, unit: FigureUnit): Own[] =>
    groups.map((group) => ({
      ...one(`${key} ${groupId(group.name)}`, groupTitle(label, group.name), unit, group[key]),
      heading: `${noun} by ${labelNoun(label)}`,
      group: group.name,
    }));
  return [
    area === undefined
      ? one("cost", "Total cost", "$", run.result.objective)
      : one("cost", "Operating cost", "$", all.cost),
    one("carbon", "Carbon cost, included", "$", burns ? carbonCost(parts, area) : null),
    one("price", "Mean price", "$/MWh", buses.meanPrice),
    one(
      WITHOUT_PENALTIES,
      "Mean price without penalty prices",
      "$/MWh",
      buses.meanPriceWithoutPenalties,
    ),
    one("co2", "CO₂ emissions", "t", burns ? all.co2Tonnes : null),
    one("curtailed", "Curtailment", "MWh", all.curtailedMWh),
    one("shed", "Shed load", "MWh", buses.shedMWh),
    ...(area === undefined ? [] : [one("export", "Net export", "MWh", buses.netExportMWh)]),
    ...byGroup("energyMWh", "Energy", "MWh"),
    ...(burns ? byGroup("co2Tonnes", "CO₂", "t") : []),
  ];
}

const known = new WeakMap<SolvedCase, Map<string, Own[]>>();

function cachedFigures(run: SolvedCase, scope: Scope): Own[] {
  const [byScope, key] = [known.get(run) ?? new Map(), JSON.stringify([scope.label, scope.area])];
  const figures: Own[] = byScope.get(key) ?? ownFigures(run, scope);
  known.set(run, byScope.set(key, figures));
  return figures;
}

/** Less than this in every case is the solver's rounding. */
const NEGLIGIBLE = 0.005;

/**
 * Expected values, for a case with several scenarios. A figure that no case has is left out, and
 * so are a carbon cost and a group's CO₂ that are zero throughout, and a second mean price that
 * equals the first throughout.
 */
export function figureRows(cases: readonly SolvedCase[], scope: Scope): FigureRow[] {
  const lists = cases.map((run) => cachedFigures(run, scope));
  const byId = lists.map((own) => new Map(own.map((figure) => [figure.id, figure])));
  const all = [...new Map(lists.flat().map((figure) => [figure.id, figure])).values()];
  const headings = [...new Set([undefined, ...all.map(({ heading }) => heading)])];
  const headingsOf = lists.map((own) => new Set(own.flatMap(({ heading }) => heading ?? [])));
  const penaltySetsAPrice = byId.some(
    (own) => own.get("price")?.value !== own.get(WITHOUT_PENALTIES)?.value,
  );
  return headings
    .flatMap((heading) => all.filter((figure) => figure.heading === heading))
    .filter(({ id }) => id !== WITHOUT_PENALTIES || penaltySetsAPrice)
    .map(({ value: _value, ...figure }) => ({
      ...figure,
      // A group that one case lacks produces nothing in it.
      values: byId.map(
        (own, c) =>
          own.get(figure.id)?.value ?? (headingsOf[c].has(figure.heading ?? "") ? 0 : null),
      ),
    }))
    .filter(({ id, values }) =>
      id === "carbon" || id.startsWith("co2Tonnes")
        ? values.some((value) => Math.abs(value ?? 0) > NEGLIGIBLE)
        : id !== "co2" || values.some((value) => value !== null),
    );
}

/** "in area 2" or "in North", to follow a title. */
export const inArea = ({ area }: Scope): string =>
  area === undefined ? "" : ` in ${groupTitle(labelNoun(AREA), area)}`;

/** The unit in which some values read best, and the decimals that keep about four digits. */
export interface Scale {
  readonly unit: string;
  readonly divisor: number;
  readonly decimals: number;
}

const MULTIPLES: Readonly<Record<FigureUnit, readonly string[]>> = {
  $: ["$", "$ thousand", "$ million"],
  "$/MWh": ["$/MWh"],
  MWh: ["MWh", "GWh", "TWh"],
  t: ["t", "kt", "Mt"],
};

export function scaleFor(unit: FigureUnit, values: readonly (number | null)[]): Scale {
  if (unit === "$/MWh") return { unit, divisor: 1, decimals: 2 };
  const most = values.reduce<number>((a, b) => Math.max(a, Math.abs(b ?? 0)), 0);
  // Costs differ by small shares, so they keep more digits.
  const limit = unit === "$" ? 1e5 : 1e4;
  const power = most < limit ? 0 : most < limit * 1e3 ? 1 : 2;
  const divisor = 1000 ** power;
  const decimals = power === 0 ? Number(most < 1000) : most / divisor < 100 ? 2 : 1;
  return { unit: MULTIPLES[unit][power], divisor, decimals };
}
