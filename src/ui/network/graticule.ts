// Lines of latitude and longitude and a scale bar, which stand in for the tiles of a map.
import { scaleLinear } from "d3-scale";
import type { ChartTheme } from "../../study/charts/colours.ts";
import type { Painter } from "../../study/charts/painter.ts";
import { formatNumber } from "../../study/wording/format.ts";
import type { Marks } from "./geometry.ts";
import { isSchematic, project, RADIANS, unproject, wrapped } from "./layout/projection.ts";

const KM_PER_DEGREE = 111.32;
const PIXELS_PER_LINE = 170;
const LONGEST_BAR = 120;

const degrees = (value: number, sides: string): string =>
  `${formatNumber(Math.abs(value), 4)}°${value === 0 ? "" : sides[value > 0 ? 0 : 1]}`;

export function paintGraticule(
  painter: Painter,
  { camera, size, geography }: Marks,
  theme: ChartTheme,
): void {
  if (!geography || geography.places.every((place) => !place || isSchematic(place))) return;
  const { projection } = geography;
  const perDegree = projection.scale * camera.scale;
  const latitudeAt = (pixel: number): number =>
    unproject(projection, { x: 0, y: (pixel - camera.y) / camera.scale }).latitude;
  const ticks = (from: number, to: number, pixels: number): number[] =>
    scaleLinear([from, to], [0, 1]).ticks(pixels / PIXELS_PER_LINE);
  const line = { stroke: theme.grid, opacity: 0.7 };
  const text = { fill: theme.muted, size: 10 };
  for (const east of ticks(
    -camera.x / perDegree,
    (size.width - camera.x) / perDegree,
    size.width,
  )) {
    const x = Math.round(camera.x + east * perDegree) + 0.5;
    painter.path(`M${x} 0V${size.height}`, line);
    if (x > 40) painter.text(degrees(wrapped(east), "EW"), x + 4, 9, text);
  }
  for (const latitude of ticks(latitudeAt(size.height), latitudeAt(0), size.height)) {
    const y = Math.round(
      camera.y + project(projection, { latitude, longitude: 0 }).y * camera.scale,
    );
    painter.path(`M0 ${y + 0.5}H${size.width}`, line);
    if (y < size.height - 36) painter.text(degrees(latitude, "NS"), 4, y - 7, text);
  }

  // The bar is true at the latitude of the middle of the view.
  const kmPerPixel = (KM_PER_DEGREE * Math.cos(latitudeAt(size.height / 2) * RADIANS)) / perDegree;
  const most = LONGEST_BAR * kmPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  const length = Math.round(km / kmPerPixel);
  painter.path(`M8 ${size.height - 14}v5h${length}v-5`, { stroke: theme.muted });
  painter.text(`${formatNumber(km, 3)} km`, length + 14, size.height - 11, text);
}
