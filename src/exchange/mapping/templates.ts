// Small tables to fill with one's own data. As they stand, they import into a day that solves.
import type { Row } from "../grid.ts";

const rowsOf = (text: string): Row[] => text.split("\n").map((line) => line.split(","));

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const stamp = (hour: number): string => `2025-07-15 ${String(hour).padStart(2, "0")}:00`;
/** Between -1 and 1, and highest at the hour `peak`. */
const wave = (hour: number, peak: number): number => Math.cos(((hour - peak) * Math.PI) / 12);
const share = (value: number): number => Math.round(100 * Math.max(0, value)) / 100;

export const TEMPLATES = {
  fleet: rowsOf(
    `Name,Technology,Fuel,Pmax (MW),Pmin (MW),Heat rate (Btu/kWh),Fuel price ($/MMBtu),Variable O&M ($/MWh),Start cost ($),Min up (h),Min down (h),Ramp (MW/min),Storage (MWh),Round-trip efficiency (%)
Coal 1,Steam,Coal,300,120,10000,2.2,4,20000,8,8,2,,
Gas 1,Combined cycle,Gas,400,160,6900,4,2.5,9000,4,4,6,,
Peaker 1,Combustion turbine,Gas,120,30,10500,4,5,1500,1,1,12,,
Wind 1,Wind,Wind,250,,,,0,,,,,,
Solar 1,Solar,Solar,150,,,,0,,,,,,
Battery 1,Battery,,50,,,,1,,,,,200,86`,
  ),
  load: [
    ["Time", "Load (MW)"],
    ...HOURS.map((hour) => [stamp(hour), Math.round(620 + 190 * wave(hour, 17))]),
  ],
  "capacity-factors": [
    ["Time", "Wind (capacity factor)", "Solar (capacity factor)"],
    ...HOURS.map((hour) => [
      stamp(hour),
      share(0.4 + 0.2 * wave(hour, 2)),
      share(0.85 * wave(hour, 12)),
    ]),
  ],
  buses: rowsOf(
    "Name,Area,Load (MW),Latitude,Longitude\nb1,North,400,41.9,-87.6\nb2,South,200,39.8,-89.6",
  ),
  lines: rowsOf("Name,From bus,To bus,Susceptance (S),Rating (MW)\nl1,b1,b2,10,350"),
} satisfies Record<string, Row[]>;
