// A flowgate is a weighted set of lines whose total flow is limited: an interface, or one line.
// They are numbered with the lines first, so a line's number is that of its flowgate.
import { at, type Series, type System, type WeightedLine } from "../system/system.ts";

export interface Flowgate {
  readonly table: "lines" | "interfaces";
  /** Its position in that table. */
  readonly row: number;
  readonly name: string;
  readonly terms: readonly WeightedLine[];
  /** Negative: the limits are hard. */
  readonly penalty: Series;
}

export function flowgateAt({ lines, interfaces }: System, flowgate: number): Flowgate {
  if (flowgate < lines.length) {
    const { name, penalty } = lines[flowgate];
    return { table: "lines", row: flowgate, name, terms: [[flowgate, 1]], penalty };
  }
  const row = flowgate - lines.length;
  const { name, terms, penalty } = interfaces[row];
  return { table: "interfaces", row, name, terms, penalty };
}

/** The number of the flowgate that is a row of a table. */
export const flowgateOf = (system: System, table: Flowgate["table"], row: number): number =>
  table === "lines" ? row : system.lines.length + row;

/** The weighted sum of the lines' flows. */
export const flowOf = (terms: readonly WeightedLine[], flow: (line: number) => number): number =>
  terms.reduce((sum, [line, weight]) => sum + weight * flow(line), 0);

/** One flowgate's limit in one step and one direction: `direction · flow ≤ rating`. */
export interface Limit {
  readonly flowgate: number;
  /** `undefined` with every line in service, which is the only state that limits an interface. */
  readonly contingency: number | undefined;
  readonly step: number;
  /** Which way the limited flow runs. For an interface, 1 is its upper limit and -1 its lower. */
  readonly direction: 1 | -1;
}

/** In MW, and `Infinity` where there is no limit. An interface's may be negative. */
export function ratingOf({ lines, interfaces }: System, limit: Limit): number {
  const { flowgate, contingency, step, direction } = limit;
  if (flowgate >= lines.length) {
    const { upperLimit, lowerLimit } = interfaces[flowgate - lines.length];
    return direction > 0 ? at(upperLimit, step) : 0 - at(lowerLimit, step);
  }
  const { normalLimit, emergencyLimit } = lines[flowgate];
  return at(contingency === undefined ? normalLimit : emergencyLimit, step);
}
