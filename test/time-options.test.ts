import { expect, test } from "vitest";
import { workspace } from "./command.ts";

/** Three days of hours, newest first, whose values count up but for a peak on one day. */
const series = (bus: string, peakHour: number, missing = -1) =>
  [
    `Time,${bus}`,
    ...Array.from({ length: 72 }, (_, hour) => hour)
      .filter((hour) => hour !== missing)
      .map(
        (hour) =>
          `${new Date(Date.UTC(2025, 7, 14, hour)).toISOString()},${hour === peakHour ? 500 : hour}`,
      )
      .reverse(),
  ].join("\n");

const files = {
  "b.json": {
    Parameters: { Version: "0.4", "Time horizon (h)": 24 },
    Buses: { Mill: { "Load (MW)": 0 }, Port: { "Load (MW)": 0 } },
    Generators: {},
  },
  "mill.csv": series("Mill", 40, 30),
  "port.csv": series("Port", 60),
};

test("convert refuses a series with open questions, and names their options", async () => {
  const { status, stderr } = await workspace(files).run("convert b.json mill.csv out.json");
  expect(status).toBe(2);
  expect(stderr).toMatch(/mill.csv: .*--period file.*15 Aug 2025 06:00: give --gaps interpolate/);
});

test("the first series chooses the period, and the next follows it", async () => {
  const { run, read } = workspace(files);
  const { status, stderr } = await run(
    "convert b.json mill.csv port.csv out.json --period peak --gaps interpolate",
  );
  expect(status, stderr).toBe(0);
  const { Parameters, Buses } = JSON.parse(read("out.json"));
  const day = Array.from({ length: 24 }, (_, hour) => 24 + hour);
  expect(Parameters["Start time"]).toBe("2025-08-15T00:00+00:00");
  expect(Buses.Mill["Load (MW)"]).toEqual(day.with(16, 500));
  expect(Buses.Port["Load (MW)"]).toEqual(day);
});

test("a period is cut out of the whole file, where the instance has no dates", async () => {
  const { run, read } = workspace(files);
  await run("convert b.json port.csv out.json --peak-day");
  expect(JSON.parse(read("out.json")).Parameters["Start time"]).toBe("2025-08-16T00:00+00:00");
});
