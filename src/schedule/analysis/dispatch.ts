// Output stacked against load. In each step the layers add up to the fixed load.
import { groupBy, groupTitle } from "../../system/groups.ts";
import { QUANTITIES, type QuantityId } from "../../system/quantities.ts";
import type { ScenarioResult } from "./scenario-result.ts";
import { NEGLIGIBLE_MW, sumRows, total } from "./steps.ts";
import { UNIT_ORDERS, unitTotals } from "./units.ts";

export type ProducerKind = "thermal" | "renewable" | "profiled";
export type LayerKind = ProducerKind | QuantityId;

export interface Layer {
  readonly name: string;
  readonly kind: LayerKind;
  /** Set where the layer is one device. */
  readonly device?: string;
  /** Set where the layer is the generators that share a label's value. */
  readonly group?: string;
  /** For a band of thermal units, its place in the merit order from 0 to 1. */
  readonly rank?: number;
  /** MW; negative for what draws power beyond the fixed load. */
  readonly values: Float64Array;
  /** Set for what is drawn below the axis. */
  readonly withdraws?: boolean;
}

/** `units` gives the largest producers a layer each; `merit` joins units of similar cost. */
export type Grouping = "units" | "merit" | "kind" | { readonly label: string };

const MOST_UNIT_LAYERS = 12;
const MOST_GROUP_LAYERS = 16;
const MERIT_BANDS = 6;

interface Producer extends Layer {
  readonly cost: number;
}

const isUsed = ({ values }: Layer): boolean => values.some((mw) => Math.abs(mw) > NEGLIGIBLE_MW);

/** Those that produce, profiled first and then thermal in merit order. */
function producers(result: ScenarioResult): Producer[] {
  const { system, schedule } = result;
  const profiled = system.profiled.map(({ name }, i): Producer => {
    return { name, device: name, kind: "profiled", cost: 0, values: schedule.profiled[i] };
  });
  const thermal = unitTotals(result)
    .toSorted(UNIT_ORDERS.merit)
    .map(({ name, index, fullLoadCost: cost, renewable }): Producer => {
      const kind = renewable ? "renewable" : "thermal";
      return { name, device: name, kind, cost, values: schedule.production[index] };
    });
  return [...profiled, ...thermal].filter(isUsed);
}

function join(name: string, members: readonly Producer[], rank?: number): Layer[] {
  if (members.length === 0) return [];
  const rows = members.map(({ values }) => values);
  const count = `${members.length} ${members.length === 1 ? "unit" : "units"}`;
  const values = sumRows(rows, rows[0].length);
  return [{ name: `${name} (${count})`, kind: members[0].kind, rank, values }];
}

/** Bands of about equal energy, so that each is visible. Units of equal cost stay together. */
function meritBands(thermal: readonly Producer[]): Layer[] {
  const energy = total(thermal.map(({ values }) => total(values)));
  const bands: Producer[][] = [];
  let below = 0;
  thermal.forEach((unit, i) => {
    const isFull = below >= (energy * bands.length) / MERIT_BANDS && bands.length < MERIT_BANDS;
    if (i === 0 || (isFull && unit.cost > thermal[i - 1].cost)) bands.push([]);
    bands[bands.length - 1].push(unit);
    below += total(unit.values);
  });
  const price = ({ cost }: Producer): number => Number(cost.toPrecision(3));
  return bands.flatMap((band, i) => {
    const span = [...new Set([price(band[0]), price(band[band.length - 1])])].join("–");
    return join(`${span} $/MWh`, band, i / Math.max(1, bands.length - 1));
  });
}

/** A layer for each group that produces. Of very many, the smallest share one. */
function groupLayers({ system, schedule }: ScenarioResult, label: string): Layer[] {
  const output = { thermal: schedule.production, profiled: schedule.profiled };
  const layers = groupBy(system, label, ["thermal", "profiled"])
    .map(({ name, members }): Layer => {
      const rows = members.map(({ table, row }) => output[table][row]);
      const values = sumRows(rows, system.steps);
      return { name: groupTitle(label, name), group: name, kind: members[0].table, values };
    })
    .filter(isUsed);
  if (layers.length <= MOST_GROUP_LAYERS) return layers;
  const energy = new Map(layers.map((layer) => [layer, total(layer.values)]));
  const bySize = layers.toSorted((a, b) => (energy.get(b) ?? 0) - (energy.get(a) ?? 0));
  const small = new Set(bySize.slice(MOST_GROUP_LAYERS - 1));
  const rows = Array.from(small, ({ values }) => values);
  return [
    ...layers.filter((layer) => !small.has(layer)),
    { name: `${small.size} other groups`, kind: "thermal", values: sumRows(rows, system.steps) },
  ];
}

function generation(result: ScenarioResult, grouping: Grouping): Layer[] {
  if (typeof grouping === "object") return groupLayers(result, grouping.label);
  const all = producers(result);
  const ofKind = (kind: LayerKind): Producer[] => all.filter((unit) => unit.kind === kind);
  if (grouping !== "units") {
    const thermal = ofKind("thermal");
    const bands = grouping === "merit" ? meritBands(thermal) : join("Thermal", thermal);
    return [
      ...join("Profiled", ofKind("profiled")),
      ...join("Renewable", ofKind("renewable")),
      ...bands,
    ];
  }
  const named = new Set(
    all.toSorted((a, b) => total(b.values) - total(a.values)).slice(0, MOST_UNIT_LAYERS),
  );
  return (["profiled", "renewable", "thermal"] as const).flatMap((kind) => [
    ...ofKind(kind).filter((unit) => named.has(unit)),
    ...join(
      `Other ${kind}`,
      ofKind(kind).filter((unit) => !named.has(unit)),
    ),
  ]);
}

/** How to group where there is no label. */
export function defaultGrouping(result: ScenarioResult): "units" | "merit" {
  return producers(result).length <= MOST_UNIT_LAYERS + 2 ? "units" : "merit";
}

/** For each quantity that is not a generator's output, all that it injects or all that it withdraws. */
function otherLayers({ system, schedule }: ScenarioResult, sign: 1 | -1): Layer[] {
  return QUANTITIES.flatMap((quantity): Layer[] => {
    const { id, table, layer } = quantity;
    if (!layer) return [];
    const signs = system[table].map((device, i) =>
      total(quantity.terminals?.(device, i).map((terminal) => terminal.sign) ?? []),
    );
    const rows = schedule[id].filter((_, i) => signs[i] === sign);
    const side = signs.includes(-sign) ? (sign > 0 ? ", injected" : ", withdrawn") : "";
    const values = sumRows(rows, system.steps).map((mw) => sign * mw);
    return [{ name: layer.name + side, kind: id, values, withdraws: sign < 0 }];
  });
}

export function dispatchLayers(result: ScenarioResult, grouping: Grouping): Layer[] {
  const others = [...otherLayers(result, 1), ...otherLayers(result, -1)];
  return [...generation(result, grouping), ...others].filter(isUsed);
}
