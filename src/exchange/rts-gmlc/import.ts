// Imports the folder of RTS-GMLC, or of another system in its layout, for all the time it covers.
import { writeMoment } from "../../instance/dates.ts";
import { tidy } from "../../instance/edits/series.ts";
import { BUS, LINE, PARAMETERS, RESERVE, THERMAL } from "../../instance/fields.ts";
import { LABELS, LOCATION } from "../../instance/fields/labels.ts";
import { simplify } from "../../instance/text/headers.ts";
import { InputError } from "../../instance/input-error.ts";
import { toObject } from "../../instance/json.ts";
import type { ReadResult } from "../../instance/read.ts";
import { describePeriod } from "../../instance/time.ts";
import { counted, listed, quoted } from "../../instance/wording.ts";
import type { SourceFile } from "../source-file.ts";
import { SourceFolder, type SourceRecord } from "./folder.ts";
import { SourceSeries } from "./series.ts";
import { Fuels, profiledUnit, rounded, storageUnit, thermalUnit, type Fields } from "./units.ts";

/** In $/MWh. The last is the format's default for an hourly step. */
const PENALTIES = { balance: 10_000, reserve: 4000, line: 5000 };
const THERMAL_TYPES = ["CT", "CC", "STEAM", "NUCLEAR"];
const PROFILED_TYPES = ["PV", "RTPV", "WIND", "HYDRO", "ROR", "CSP"];
/** What a series of load may belong to, finest first, with the column of `bus.csv` that names it. */
const LOAD_GROUPS = { Bus: "Bus ID", Zone: "Zone", Area: "Area", Region: "Area" };

type Records = ReadonlyMap<string, SourceRecord>;

function groupBy(records: Iterable<SourceRecord>, header: string): Map<string, SourceRecord[]> {
  const groups = new Map<string, SourceRecord[]>();
  for (const record of records) {
    if (record.optionalText(header) === undefined) continue;
    const group = groups.get(record.text(header)) ?? [];
    groups.set(record.text(header), group);
    group.push(record);
  }
  return groups;
}

const mapRecords = (
  records: Records,
  make: (record: SourceRecord, name: string) => Fields,
): Map<string, Fields> =>
  new Map(Array.from(records, ([name, record]) => [name, make(record, name)]));

class Import {
  readonly series: SourceSeries;
  readonly fuels = new Fuels();
  readonly generators = new Map<string, Fields>();
  readonly storage = new Map<string, Fields>();
  readonly hours: number;
  /** The names that each note is about. */
  private readonly noted = new Map<string, string[]>();
  private readonly folder: SourceFolder;
  private readonly busRecords: Records;
  private readonly upward = new Map<string, SourceRecord>();
  private readonly reservoirs: Map<string, SourceRecord[]>;

  constructor(folder: SourceFolder, realTime: boolean) {
    this.folder = folder;
    this.busRecords = folder.table("bus.csv", "Bus ID").by("Bus ID");
    const downward = new Set<string>();
    const products = folder.optionalTable("reserves.csv", "Reserve Product")?.by("Reserve Product");
    for (const [name, product] of products ?? []) {
      const direction = product.text("Direction");
      if (/^up$/i.test(direction)) this.upward.set(name, product);
      else if (/^down$/i.test(direction)) downward.add(name);
      else product.fail("Direction", `it must be Up or Down, not ${quoted(direction)}`);
    }
    for (const name of downward) this.note("Left out downward reserves", name);
    for (const line of folder.optionalTable("dc_branch.csv", "UID")?.records ?? [])
      this.note("Left out the DC lines of dc_branch.csv", line.text("UID"));
    if (folder.file("initial_status.csv"))
      this.note('Took the initial state from "MW Inj", and left out', "initial_status.csv");
    this.reservoirs = groupBy(
      folder.optionalTable("storage.csv", "GEN UID")?.records ?? [],
      "GEN UID",
    );
    this.series = new SourceSeries(folder, realTime, downward);
    this.hours = this.series.horizon.stepMinutes / 60;
  }

  private note(what: string, name: string): void {
    const names = this.noted.get(what) ?? [];
    this.noted.set(what, names);
    names.push(name);
  }

  notes(): string[] {
    const own = Array.from(this.noted, ([what, names]) => `${what}: ${listed(names, 5)}.`);
    return [...this.series.notes(), ...own];
  }

  private busIn(record: SourceRecord, header: string): string {
    const name = record.text(header);
    return this.busRecords.has(name) ? name : record.fail(header, `bus ${name} is not in bus.csv`);
  }

  /** A group's load is shared among its buses in proportion to their "MW Load". */
  private loads(): Map<SourceRecord, number[] | number> {
    const loads = new Map<SourceRecord, number[] | number>();
    for (const [category, header] of Object.entries(LOAD_GROUPS)) {
      for (const [name, buses] of groupBy(this.busRecords.values(), header)) {
        if (buses.some((bus) => loads.has(bus))) continue;
        const series = this.series.of(category, [name], "MW Load");
        if (!series) continue;
        const total = buses.reduce((sum, bus) => sum + bus.number("MW Load"), 0);
        if (total === 0 && buses.length > 1 && series.some(Boolean))
          buses[0].fail(
            "MW Load",
            `${category} ${name} has a series of load, and no bus with a share of it`,
          );
        for (const bus of buses) {
          const share = buses.length === 1 ? 1 : bus.number("MW Load") / total;
          loads.set(bus, share ? series.map((mw) => rounded(mw * share, 2)) : 0);
        }
      }
    }
    return loads;
  }

  buses(): Map<string, Fields> {
    const loads = this.loads();
    return mapRecords(this.busRecords, (bus, name) => {
      if (!loads.has(bus) && bus.number("MW Load") !== 0)
        this.note("Kept a constant load at buses that have no series", name);
      if (bus.optional("MW Shunt G")) this.note("Left out shunt loads", name);
      const [latitude, longitude] = ["lat", "lng"].map((header) => bus.optional(header));
      return {
        [BUS.load.key]: loads.get(bus) ?? bus.number("MW Load"),
        [LOCATION.area.key]: bus.optionalText("Area") && bus.text("Area"),
        [LOCATION.latitude.key]: latitude && rounded(latitude, 5),
        [LOCATION.longitude.key]: longitude && rounded(longitude, 5),
      };
    });
  }

  private eligibility(unit: SourceRecord, bus: string): string[] {
    const has = (product: SourceRecord, header: string, text: string | undefined): boolean =>
      product.list(header).some((item) => simplify(item) === simplify(text ?? ""));
    return [...this.upward].flatMap(([name, product]) =>
      has(product, "Eligible Regions", this.busRecords.get(bus)?.text("Area")) &&
      has(product, "Eligible Device SubCategories", unit.text("Category"))
        ? name
        : [],
    );
  }

  /** The inflow of a solar thermal plant belongs to its reservoir, and is used as it comes. */
  private profiled(unit: SourceRecord, name: string): Fields {
    const stores = (this.reservoirs.get(name) ?? []).map((store) => store.text("Storage"));
    const capacity = unit.number("PMax MW");
    const most =
      this.series.of("Generator", [name], "PMax MW") ??
      this.series
        .of("Generator", [name, ...stores], "Natural_Inflow")
        ?.map((mw) => Math.min(mw, capacity));
    if (!most) this.note('Units that have no series can always give their "PMax MW"', name);
    const least = this.series.of("Generator", [name], "PMin MW");
    return profiledUnit(unit, this.hours, most ?? capacity, least);
  }

  addUnits(): void {
    const table = this.folder.table("gen.csv", "GEN UID");
    if (table.records.length === 0) throw new InputError(`${table.source}: there are no rows`);
    for (const [name, unit] of table.by("GEN UID")) {
      const [type, bus] = [unit.text("Unit Type").toUpperCase(), this.busIn(unit, "Bus ID")];
      const placed = (fields: Fields): Fields => ({
        [THERMAL.bus.key]: bus,
        ...fields,
        [LABELS.category.key]: unit.optionalText("Category"),
      });
      if (THERMAL_TYPES.includes(type)) {
        const reserves = this.eligibility(unit, bus);
        this.generators.set(name, placed(thermalUnit(unit, this.hours, this.fuels, reserves)));
      } else if (PROFILED_TYPES.includes(type)) {
        this.generators.set(name, placed(this.profiled(unit, name)));
      } else if (type === "STORAGE") {
        const head =
          this.reservoirs
            .get(name)
            ?.find((store) => !/tail/i.test(store.optionalText("position") ?? "")) ??
          unit.fail("GEN UID", `storage.csv has no head reservoir for ${name}`);
        this.storage.set(name, placed(storageUnit(unit, this.hours, head)));
      } else if (type === "SYNC_COND") this.note("Left out condensers", name);
      else this.note(`Left out units of the unknown type ${quoted(type)}`, name);
    }
  }

  lines(): Map<string, Fields> {
    return mapRecords(this.folder.table("branch.csv", "UID").by("UID"), (line) => {
      const reactance = line.number("X") * (line.optional("Tr Ratio") || 1);
      if (reactance === 0) line.fail("X", "the reactance must not be 0");
      return {
        [LINE.source.key]: this.busIn(line, "From Bus"),
        [LINE.target.key]: this.busIn(line, "To Bus"),
        [LINE.susceptance.key]: rounded(1 / reactance, 5),
        // As in MATPOWER, a rating of 0 is no limit.
        [LINE.normalLimit.key]: line.number("Cont Rating") || undefined,
        [LINE.emergencyLimit.key]: line.optional("STE Rating") || undefined,
        [LINE.penalty.key]: this.hours === 1 ? undefined : tidy(PENALTIES.line * this.hours),
      };
    });
  }

  reserves(): Map<string, Fields> {
    return mapRecords(this.upward, (product, name) => ({
      [RESERVE.type.key]: "spinning",
      [RESERVE.amount.key]:
        this.series.of("Reserve", [name], "Requirement") ?? product.number("Requirement (MW)"),
      [RESERVE.penalty.key]: tidy(PENALTIES.reserve * this.hours),
    }));
  }
}

export function importRtsGmlc(files: readonly SourceFile[], realTime: boolean): ReadResult {
  const folder = new SourceFolder(files);
  const made = new Import(folder, realTime);
  const { horizon } = made.series;
  const { steps, stepMinutes, start } = horizon;
  const minutes = steps * stepMinutes;
  const buses = made.buses();
  made.addUnits();
  const [lines, reserves, notice] = [made.lines(), made.reserves(), folder.notice()];
  const sections = {
    Fuels: made.fuels.section(),
    Buses: buses,
    Generators: made.generators,
    "Storage units": made.storage,
    "Transmission lines": lines,
    Reserves: reserves,
  };
  const doc = toObject({
    Parameters: {
      [PARAMETERS.version.key]: "0.4",
      ...(minutes % 60 === 0
        ? { [PARAMETERS.horizon.key]: minutes / 60 }
        : { [PARAMETERS.horizonMinutes.key]: minutes }),
      [PARAMETERS.step.key]: stepMinutes === 60 ? undefined : stepMinutes,
      [PARAMETERS.balancePenalty.key]: tidy(PENALTIES.balance * made.hours),
      [PARAMETERS.start.key]: writeMoment(start),
    },
    ...Object.fromEntries(Object.entries(sections).filter(([, { size }]) => size > 0)),
    LICENSE: notice,
  });
  const notes = [
    `Imported an RTS-GMLC folder with its ${realTime ? "real-time" : "day-ahead"} series of ${describePeriod(horizon)}: ${counted(buses.size, "bus")}, ${counted(made.generators.size, "generator")} and ${counted(lines.size, "line")}.`,
    ...made.notes(),
    notice === undefined
      ? "The folder has no NOTICE.md. RTS-GMLC's own data may be passed on only with its notice."
      : 'The notice of the data is kept under "LICENSE", and must go with every copy.',
  ];
  return { doc, notes };
}
