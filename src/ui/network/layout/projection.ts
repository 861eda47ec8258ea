// Degrees to the layout's plane and back. The projection is Mercator's, so north is up and shapes hold.
import type { Point } from "../camera.ts";

export interface Place {
  readonly latitude: number;
  readonly longitude: number;
}

export interface Projection {
  /** Units of the layout for each degree of longitude. */
  readonly scale: number;
  /** The longitude that the network is gathered around, so that one across 180° stays whole. */
  readonly meridian: number;
}

export const RADIANS = Math.PI / 180;
/** The poles are infinitely far away in this projection. */
const HIGHEST_LATITUDE = 85;

/** The same longitude, from -180 up to 180. */
export const wrapped = (degrees: number): number => ((((degrees + 180) % 360) + 360) % 360) - 180;

export function project({ scale, meridian }: Projection, { latitude, longitude }: Place): Point {
  const north = Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, latitude)) * RADIANS;
  return {
    x: scale * (meridian + wrapped(longitude - meridian)),
    y: (-scale * Math.asinh(Math.tan(north))) / RADIANS,
  };
}

export function unproject({ scale }: Projection, { x, y }: Point): Place {
  return {
    latitude: Math.atan(Math.sinh((-y / scale) * RADIANS)) / RADIANS,
    longitude: wrapped(x / scale),
  };
}

/** A drawing that has no coordinates is stored around 0°, 0°, which is open sea. */
export const SCHEMATIC: Projection = { scale: 100, meridian: 0 };

export const isSchematic = ({ latitude, longitude }: Place): boolean =>
  Math.abs(latitude) < 2 && Math.abs(longitude) < 2;
