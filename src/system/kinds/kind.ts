// What a description of one kind of device states. The descriptions are listed in `kinds.ts`.
import type { Field } from "../../instance/field.ts";
import type { Cells } from "../cells.ts";
import type { Calendar } from "../days.ts";
import type { Bid, Device, Named, Series, Terminal } from "../system.ts";

/** The properties of a row that hold a `Series`. */
type SeriesKey<Row> = { [Key in keyof Row]-?: Series extends Row[Key] ? Key : never }[keyof Row];

/** One of the series that the rows of a table have. */
export interface SeriesColumn<Row> {
  readonly field: Field;
  of(row: Row): Series;
}

/** Gives the new value of one series of a row. */
export type SeriesMap<Row> = (column: SeriesColumn<Row>) => Series;

/** How the rows of one table of the file become numbers. */
export interface Part<Row extends Named> {
  read(name: string, cells: Cells): Row;
  /** The row with each series replaced, or the row itself if none changes. Windows and means use it. */
  mapSeries(row: Row, map: SeriesMap<Row>): Row;
}

/** Makes `mapSeries` from the field that each series comes from. Leaving one out does not compile. */
export function seriesFrom<Row extends Named>(
  fields: Readonly<Record<SeriesKey<Row>, Field>>,
): (row: Row, map: SeriesMap<Row>) => Row {
  const columns = Object.entries<Field>(fields)
    .filter(([, field]) => field.series ?? field.kind === "curve")
    .map(([name, field]) => {
      const key = name as keyof Row;
      return { key, field, of: (row: Row): Series => row[key] as Series };
    });
  return (row, map) => {
    let copy: Row | undefined;
    for (const column of columns) {
      if (!(column.key in row)) continue;
      const series = map(column);
      if (series !== column.of(row)) (copy ??= { ...row })[column.key] = series as Row[keyof Row];
    }
    return copy ?? row;
  };
}

/** Something that a schedule decides for each row of a table in each step. */
export interface Quantity<Row> {
  /** Its name beside one device: "Discharge". */
  readonly label: string;
  /** Its name for all devices together, as a sheet's title: "Storage discharge". */
  readonly title: string;
  readonly unit: "MW" | "MWh" | "";
  /** Its keys in a solution file: 0.4's spelling first. That of 0.5 has the form `Group: Name`. */
  readonly keys: readonly string[];
  /** The solution file's keys for its cost, which is the quantity times `price`. */
  readonly costKeys?: readonly string[];
  /** The solution file's keys for a flag that is 1 where the quantity is not zero. */
  readonly inUseKeys?: readonly string[];
  /** Its layer in the dispatch chart. Generators have none, as they are drawn unit by unit. */
  readonly layer?: { readonly name: string; readonly colour: string };
  /** The title of the chart that shows it for one device, less the name: "Output of". */
  readonly chart?: string;
  /** What that chart calls the top of `range`, if not "Maximum". */
  readonly ceiling?: string;
  /** Where each MW of it enters or leaves the network. */
  terminals?(row: Row, index: number): readonly Terminal[];
  /** The least and the most that it can be. */
  range?(row: Row): readonly [Series, Series];
  /** $ per MW and step, where its cost is linear. */
  price?(row: Row): Series;
}

/** How the map draws the devices of one kind at a bus. */
export interface MapSymbol {
  readonly label: string;
  readonly mark: "triangle" | "circle" | "diamond" | "area";
  readonly colour: string;
  /** Whether the map counts what the devices withdraw as positive. */
  readonly isLoad?: true;
}

/** One kind of device, with the names `Q` of its quantities and `C` of its categories of cost. */
export interface Kind<
  D extends Device = Device,
  Q extends string = string,
  C extends string = string,
> extends Part<D> {
  readonly quantities: Readonly<Record<Q, Quantity<D>>>;
  /** The label of each category of cost. */
  readonly costs: Readonly<Record<C, string>>;
  /** Whether a bus that has such a device may dump a surplus. */
  readonly isSource: boolean;
  readonly symbol: MapSymbol;
  /** The most MW that a device can inject or, if it only withdraws, withdraw. */
  capacity(device: D): Series;
  /** The device with the initial conditions that it has after `past`, its decisions so far. */
  carry?(device: D, past: Readonly<Record<Q, ArrayLike<number>>>, calendar: Calendar): D;
  /** The device in a window whose step `last` comes before the end of the whole horizon. */
  endEarly?(device: D, last: number): D;
}

/** The name and the field of a rule that the audit can find broken. */
export interface BidLimit {
  readonly name: string;
  readonly field: Field;
}

/** A kind whose devices are each a `Bid`. The model, the audit and the solver treat all alike. */
export interface BidKind<Q extends string = string, C extends string = string> extends Kind<
  Bid,
  Q,
  C
> {
  readonly bid: {
    readonly quantity: Q;
    readonly cost: C;
    readonly minimum: BidLimit;
    readonly maximum: BidLimit;
  };
}
