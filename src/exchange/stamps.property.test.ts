// Writes a known series in random mixes of the forms that publishers use. The writer shares no
// code with the reader, and takes its local times from the system's time zone data.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BUS } from "../instance/fields.ts";
import { mergeText } from "./stamps.test-data.ts";

const pad = (n: number) => String(n).padStart(2, "0");
const clocks = new Map<string, Intl.DateTimeFormat>();

/** What a zone's clock shows at an instant, in minutes. */
function localAt(timeZone: string, utc: number): number {
  if (!clocks.has(timeZone))
    clocks.set(
      timeZone,
      new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" }),
    );
  return (
    Date.parse(
      `${clocks
        .get(timeZone)
        .format(utc * 60_000)
        .replace(" ", "T")}Z`,
    ) / 60_000
  );
}

const iso = (minutes: number) => new Date(minutes * 60_000).toISOString();
const ymd = (minutes: number) => iso(minutes).slice(0, 10).split("-").map(Number);
const hm = (minutes: number) => iso(minutes).slice(11, 16);
const ofDay = (minutes: number) => minutes % 1440;
const DATES = {
  iso: (t: number) => iso(t).slice(0, 10),
  american: (t: number) => `${ymd(t)[1]}/${ymd(t)[2]}/${ymd(t)[0]}`,
  british: (t: number) => `${pad(ymd(t)[2])}/${pad(ymd(t)[1])}/${ymd(t)[0]}`,
  dotted: (t: number) => `${pad(ymd(t)[2])}.${pad(ymd(t)[1])}.${ymd(t)[0]}`,
};
const hourOf = (t: number) => Math.floor(ofDay(t) / 60);
const amPm = (t: number) =>
  `${hourOf(t) % 12 || 12}:${pad(t % 60)}:00 ${hourOf(t) < 12 ? "AM" : "PM"}`;
const until24 = (t: number, step: number) => (ofDay(t + step) === 0 ? "24:00" : hm(t + step));
const offset = (minutes: number) => `${minutes < 0 ? "-" : "+"}${hm(Math.abs(minutes))}`;

interface At {
  t: number;
  utc: number;
  step: number;
  date: (t: number) => string;
}
/** Each form's headers, its cells, and whether it can only write whole hours. */
const FORMS: Record<string, [string[], (at: At) => (string | number)[], boolean?]> = {
  plain: [["Time"], ({ t, date }) => [`${date(t)} ${hm(t)}`]],
  seconds: [["timestamp"], ({ t }) => [iso(t).slice(0, 23)]],
  noMinutes: [["period"], ({ t }) => [iso(t).slice(0, 13)], true],
  offset: [["Datetime"], ({ t, utc }) => [iso(t).slice(0, 19) + offset(t - utc)]],
  twins: [
    ["datetime_utc", "datetime_local"],
    ({ t, utc, date }) => [`${date(utc)} ${amPm(utc)}`, `${date(t)} ${amPm(t)}`],
  ],
  amPm: [["When"], ({ t, date }) => [`${date(t)} ${amPm(t)}`]],
  serial: [["Date"], ({ t }) => [(t / 1440 + 25_569).toFixed(8)]],
  range: [
    ["MTU"],
    ({ t, step, date }) => [`${date(t)} ${hm(t)} - ${date(t + step)} ${hm(t + step)}`],
  ],
  clockRange: [["Day", "Hours"], ({ t, step, date }) => [date(t), `${hm(t)}-${hm(t + step)}`]],
  dottedClock: [["Dato", "Klokke"], ({ t, date }) => [date(t), `${hourOf(t)}.${pad(t % 60)}`]],
  ending: [["Interval Ending"], ({ t, step, date }) => [`${date(t + step)} ${hm(t + step)}`]],
  until24: [["Date", "Time"], ({ t, step, date }) => [date(t), until24(t, step)]],
  fromZero: [["Date", "Hour"], ({ t, date }) => [date(t), hourOf(t)], true],
  fromOne: [["Date", "Hour"], ({ t, date }) => [date(t), hourOf(t) + 1], true],
  periods: [["Year", "Month", "Day", "Period"], ({ t, step }) => [...ymd(t), ofDay(t) / step + 1]],
  parts: [["Year", "Month", "Day", "Hour", "Minute"], ({ t }) => [...ymd(t), hourOf(t), t % 60]],
};

/** Days before a change of the clocks, before New Year and a leap day, and that read two ways. */
const FIRST_DAYS = [
  "2023-03-11",
  "2023-03-25",
  "2023-04-01",
  "2023-09-30",
  "2023-10-28",
  "2023-11-04",
  "2023-12-31",
  "2024-02-28",
  "2024-05-06",
  "2024-07-19",
];

const mixes = fc.record({
  form: fc.constantFrom(...Object.keys(FORMS)),
  date: fc.constantFrom(...Object.keys(DATES)),
  zone: fc.constantFrom(
    "UTC",
    "America/Chicago",
    "Europe/Oslo",
    "Europe/Dublin",
    "Australia/Melbourne",
  ),
  firstDay: fc.constantFrom(...FIRST_DAYS),
  days: fc.integer({ min: 1, max: 3 }),
  step: fc.constantFrom(60, 60, 30),
  order: fc.constantFrom("forward", "newest first", "days out of order"),
  shape: fc.constantFrom("wide", "by time", "by device"),
  unit: fc.constantFrom("", "MW", "kW", "GW"),
  unitRow: fc.boolean(),
  extras: fc.boolean(),
  semicolons: fc.boolean(),
  isDated: fc.boolean(),
  fault: fc.constantFrom("", "", "", "gap", "duplicate", "spacing"),
});

test("a series in any mix of forms comes back, or raises a question", () => {
  let [clean, asked] = [0, 0];
  fc.assert(
    fc.property(mixes, (mix) => {
      const [titles, cellsOf, isHourly] = FORMS[mix.form];
      const step = isHourly ? 60 : mix.step;
      const midnight = Date.parse(mix.firstDay) / 60_000;
      const first = 2 * midnight - localAt(mix.zone, midnight - 720) - 720;
      let rows: (At & { value: number })[] = [];
      for (let utc = first; localAt(mix.zone, utc) < midnight + mix.days * 1440; utc += step)
        rows.push({
          t: localAt(mix.zone, utc),
          utc,
          step,
          date: DATES[mix.date],
          value: 100 + rows.length,
        });
      const loads = rows.map(({ value }) => value);
      if (mix.fault === "gap") rows.splice(12, 1);
      if (mix.fault === "duplicate") rows.splice(12, 0, { ...rows[12], value: 7 });
      if (mix.order === "newest first") rows.reverse();
      if (mix.order === "days out of order")
        rows = rows.toSorted((a, b) => Math.floor(b.t / 1440) - Math.floor(a.t / 1440));

      const size = { kW: 1000, GW: 0.001 }[mix.unit] ?? 1;
      const number = (mw: number) =>
        (mw * size).toFixed(4).replace(".", mix.semicolons ? "," : ".");
      const headed = (name: string) => (mix.unit && !mix.unitRow ? `${name} (${mix.unit})` : name);
      const isWide = mix.shape === "wide";
      const names = isWide ? [headed("Mill"), headed("Port")] : ["zone_name", headed("actual")];
      const units = [...titles.map(() => ""), isWide ? mix.unit : "", mix.unit];
      const long = ["Mill", "Port"].map((bus, b) =>
        rows.map((row) => [...cellsOf(row), bus, number(row.value * (b + 1))]),
      );
      const body = isWide
        ? rows.map((row) => [...cellsOf(row), number(row.value), number(row.value * 2)])
        : mix.shape === "by device"
          ? long.flat()
          : rows.flatMap((_, i) => [long[0][i], long[1][i]]);
      const extra = (cells: unknown[], more: string[]) =>
        mix.extras ? [...cells, ...more] : cells;
      const text = [
        extra([...titles, ...names], ["Region", "Week"]),
        ...(mix.unit && mix.unitRow ? [units] : []),
        ...body.map((cells) => extra(cells, ["North", "9"])),
      ]
        .map((cells) => cells.join(mix.semicolons ? ";" : ","))
        .join("\n");

      const stepMinutes = mix.fault === "spacing" ? 15 : step;
      const start = `${mix.firstDay}T00:00`;
      const setting = {
        steps: (loads.length * step) / stepMinutes,
        stepMinutes,
        buses: { Mill: -1, Port: -1 },
      };
      const merged = mergeText(
        { ...setting, start: mix.isDated ? start : undefined },
        text,
        {},
        { table: "buses", field: BUS.load },
      );
      expect(merged.rejected).toEqual([]);
      if (mix.fault) {
        const key = { gap: "gaps", duplicate: "duplicates", spacing: "spacing" }[mix.fault];
        expect(merged.open, text).toContain(key);
        return;
      }
      clean++;
      if (merged.open.length > 0) {
        asked++;
        return;
      }
      expect([merged.load(), merged.load("Port")], text).toEqual([
        loads,
        loads.map((mw) => 2 * mw),
      ]);
      if (merged.start === undefined) expect(merged.notes).toContain("read two ways");
      else expect(merged.start).toMatch(start);
    }),
    { seed: 16, numRuns: 300 * Number(process.env.PROPERTY_SCALE ?? 1) },
  );
  // Asking about everything would pass too.
  expect(asked).toBeLessThan(clean / 50);
});
