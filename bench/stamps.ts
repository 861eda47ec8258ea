// Times the import of a year of stamped hourly load, from a CSV file's text to the changes.
import { parseCsv } from "../src/exchange/csv.ts";
import { guessTarget, planMerge } from "../src/exchange/merge/merge.ts";
import { toObject } from "../src/instance/json.ts";

const ZONES = Array.from({ length: 10 }, (_, zone) => `Zone ${"ABCDEFGHIJ"[zone]}`);
const doc = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 24 },
  Buses: Object.fromEntries(ZONES.map((zone) => [zone, { "Load (MW)": 0 }])),
});
const clock = new Intl.DateTimeFormat("en-US", {
  timeZone: "America/New_York",
  dateStyle: "short",
  timeStyle: "short",
});

function time(label: string, lines: readonly string[]): void {
  const text = lines.join("\n");
  let least = Infinity;
  for (let run = 0; run < 3; run++) {
    const start = process.cpuUsage();
    const grid = parseCsv(text, "load.csv");
    const target = guessTarget(doc, grid) ?? { table: "buses" };
    const { changes } = planMerge(doc, grid, target, undefined, { time: { period: "file" } });
    if (changes.length < ZONES.length) throw new Error(`${label}: the loads were not imported`);
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  console.log(`${label.padEnd(48)}${least.toFixed(0).padStart(6)} ms`);
}

for (const hours of [8784, 4 * 8766]) {
  const stamps = Array.from({ length: hours }, (_, hour) =>
    clock.format(Date.UTC(2024, 0, 1, 5 + hour)).replace(",", ""),
  );
  const load = (hour: number, zone: number): string => (900 + zone + (hour % 97) / 4).toFixed(2);
  time(`${hours} hours, a column for each of 10 zones`, [
    ["Time", ...ZONES].join(),
    ...stamps.map((stamp, hour) => [stamp, ...ZONES.map((_, zone) => load(hour, zone))].join()),
  ]);
  time(`${hours} hours, a row for each hour and zone`, [
    "Time,zone,mw",
    ...stamps.flatMap((stamp, hour) =>
      ZONES.map((name, zone) => `${stamp},${name},${load(hour, zone)}`),
    ),
  ]);
}
