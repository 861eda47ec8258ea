// The time series that `timeseries_pointers.csv` names, on one common horizon.
import { DAY_MINUTES, readMoment, writeMoment } from "../../instance/dates.ts";
import { simplify } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import { tooMany } from "../../instance/limits.ts";
import { MAX_STEPS, type Horizon } from "../../instance/time.ts";
import { listed, quoted } from "../../instance/wording.ts";
import type { SourceFile } from "../source-file.ts";
import { SourceTable, type SourceFolder, type SourceRecord } from "./folder.ts";

const STEP_MINUTES = { DAY_AHEAD: 60, REAL_TIME: 5 };
type Simulation = keyof typeof STEP_MINUTES;

const fileNameOf = (path: string): string => path.split(/[/\\]/).at(-1) ?? path;

/** A file with a row for each period and a column for each series, or a row for each day. */
class SeriesFile {
  readonly table: SourceTable;
  readonly stepMinutes: number;
  /** The beginning of the first period and the end of the last, in minutes since 1970. */
  readonly from: number;
  readonly to: number;
  /** The record of each period, or of each day, in the order of time. */
  private readonly records: SourceRecord[];
  /** The columns of a day's periods, if there is a row for each day. */
  private readonly periods: string[] | undefined;

  constructor(file: SourceFile, usualMinutes: number) {
    const table = (this.table = new SourceTable(file, "Year"));
    if (table.records.length === 0) throw new InputError(`${table.source}: there are no rows`);
    const isByDay = table.find("Period") === undefined;
    const count = isByDay
      ? table.headers.filter((header) => /^\d+$/.test(header)).length
      : table.records.reduce((most, record) => Math.max(most, record.number("Period")), 0);
    // A real-time pointer may name an hourly file.
    this.stepMinutes = count === 24 ? 60 : usualMinutes;
    const perDay = DAY_MINUTES / this.stepMinutes;
    if (isByDay && count !== perDay) {
      throw new InputError(
        `${table.source}: it needs a column "Period", or the columns 1 to ${perDay}`,
      );
    }
    if (isByDay) this.periods = Array.from({ length: perDay }, (_, p) => String(p + 1));
    const timed = table.records
      .map((record) => {
        const date = ["Year", "Month", "Day"].map((part) => record.number(part)).join("-");
        const day = readMoment(date) ?? record.fail("Day", `${date} is not a date`);
        const period = isByDay ? 1 : record.number("Period");
        if (!Number.isInteger(period) || period < 1 || period > perDay)
          record.fail("Period", `it must be a whole number from 1 to ${perDay}, not ${period}`);
        return { record, minutes: day.minutes + (period - 1) * this.stepMinutes };
      })
      .sort((a, b) => a.minutes - b.minutes);
    const spacing = isByDay ? DAY_MINUTES : this.stepMinutes;
    this.from = timed[0].minutes;
    this.to = this.from + timed.length * spacing;
    timed.forEach(({ record, minutes }, i) => {
      const wanted = this.from + i * spacing;
      if (minutes === wanted) return;
      const stamp = writeMoment({ minutes: Math.min(minutes, wanted) }, " ");
      record.fail("Day", minutes < wanted ? `${stamp} is there twice` : `${stamp} has no row`);
    });
    this.records = timed.map(({ record }) => record);
  }

  /** The column of the first of `names` that the file has. A value holds through finer steps. */
  values(names: readonly string[], start: number, { steps, stepMinutes }: Horizon): number[] {
    const { periods, records, table } = this;
    const name = names.find((each) => table.find(each) !== undefined) ?? names[0];
    const own = periods
      ? records.flatMap((record) => periods.map((period) => record.number(period)))
      : records.map((record) => record.number(name));
    const values: number[] = [];
    for (let at = start - this.from; values.length < steps; at += stepMinutes)
      values.push(own[Math.floor(at / this.stepMinutes)]);
    return values;
  }
}

function stepMinutesOf(folder: SourceFolder, simulation: Simulation): number {
  const key = "Simulation_Parameters";
  const record = folder
    .optionalTable("simulation_objects.csv", key)
    ?.by(key)
    .get("Period_Resolution");
  const minutes = (record?.optional(simulation) ?? STEP_MINUTES[simulation] * 60) / 60;
  if (record && !(Number.isInteger(minutes) && minutes > 0 && 60 % minutes === 0))
    record.fail(simulation, "a period must be whole minutes that divide an hour");
  return minutes;
}

interface Pointer {
  readonly label: string;
  readonly file: SeriesFile;
  used?: true;
}

const idOf = (category: string, object: string, parameter: string): string =>
  `${simplify(category)} ${object} ${simplify(parameter)}`;

export class SourceSeries {
  readonly horizon: Horizon & Required<Pick<Horizon, "start">>;
  private readonly assumed: string[] = [];
  private readonly pointers = new Map<string, Pointer>();

  /** `skipped` names the objects that are left out, whose files are not needed. */
  constructor(folder: SourceFolder, realTime: boolean, skipped: ReadonlySet<string>) {
    const table = folder.table("timeseries_pointers.csv", "Simulation");
    const wanted: Simulation = realTime ? "REAL_TIME" : "DAY_AHEAD";
    const files = new Map<SourceFile, SeriesFile>();
    const [absent, borrowed] = [new Map<string, SourceRecord>(), new Set<string>()];
    for (const simulation of new Set([wanted, "DAY_AHEAD"] as const)) {
      const [seen, minutes] = [new Set<string>(), stepMinutesOf(folder, simulation)];
      for (const record of table.records) {
        if (simplify(record.text("Simulation")) !== simplify(simulation)) continue;
        const [category, object, parameter, path] = [
          "Category",
          "Object",
          "Parameter",
          "Data File",
        ].map((header) => record.text(header));
        const [id, label] = [
          idOf(category, object, parameter),
          `${quoted(parameter)} of ${object}`,
        ];
        if (seen.has(id)) record.fail("Object", `${label} is there twice`);
        seen.add(id);
        if (skipped.has(object) || this.pointers.has(id)) continue;
        const source = folder.file(path);
        if (!source) {
          absent.set(id, record);
          continue;
        }
        const file = files.get(source) ?? new SeriesFile(source, minutes);
        files.set(source, file);
        this.pointers.set(id, { label, file });
        absent.delete(id);
        if (simulation !== wanted) borrowed.add(fileNameOf(path));
      }
    }
    for (const record of absent.values()) {
      const cause = `${quoted(fileNameOf(record.text("Data File")))} is missing; open the folder that holds both the tables and their series`;
      record.fail("Data File", cause);
    }
    if (borrowed.size > 0) {
      this.assumed.push(
        `Where there is no real-time series, the day-ahead value holds through each hour: ${listed([...borrowed], 12)}.`,
      );
    }
    this.horizon = this.sharedHorizon(
      [...files.values()],
      stepMinutesOf(folder, wanted),
      table.source,
    );
  }

  private sharedHorizon(
    files: readonly SeriesFile[],
    stepMinutes: number,
    source: string,
  ): SourceSeries["horizon"] {
    if (files.length === 0) throw new InputError(`${source}: it names no series`);
    const odd = files.find((file) => file.stepMinutes % stepMinutes !== 0);
    if (odd)
      throw new InputError(
        `${odd.table.source}: its periods are not whole steps of ${stepMinutes} minutes`,
      );
    const first = files.reduce((a, b) => (b.from > a.from ? b : a));
    const last = files.reduce((a, b) => (b.to < a.to ? b : a));
    const [from, to] = [first.from, last.to];
    if (to <= from)
      throw new InputError(`${last.table.source}: it ends before ${first.table.source} begins`);
    const steps = Math.floor((to - from) / stepMinutes);
    if (steps > MAX_STEPS) throw tooMany(source, MAX_STEPS, "time steps");
    const limits = [
      files.some((file) => file.from < from) && `${fileNameOf(first.table.source)} begins late`,
      files.some((file) => file.to > to) && `${fileNameOf(last.table.source)} ends early`,
    ].filter(Boolean);
    if (limits.length > 0)
      this.assumed.push(`Kept only the period that all series cover: ${limits.join(", and ")}.`);
    return { steps, stepMinutes, start: { minutes: from } };
  }

  /** The series of the first of `objects` that has one. Its column may bear any of their names. */
  of(category: string, objects: readonly string[], parameter: string): number[] | undefined {
    for (const object of objects) {
      const pointer = this.pointers.get(idOf(category, object, parameter));
      if (!pointer) continue;
      pointer.used = true;
      return pointer.file.values([object, ...objects], this.horizon.start.minutes, this.horizon);
    }
    return undefined;
  }

  /** What was assumed, and which series nothing has asked for. */
  notes(): string[] {
    const unused = [...this.pointers.values()].flatMap(({ label, used }) => (used ? [] : label));
    return [
      ...this.assumed,
      ...(unused.length > 0 ? [`Left out the series ${listed(unused)}.`] : []),
    ];
  }
}
