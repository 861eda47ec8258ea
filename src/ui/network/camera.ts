import type { Bounds } from "./layout/graph.ts";

/** A point of the layout is drawn at `point · scale + (x, y)`, in CSS pixels. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const MARGIN = 56;
const LARGEST_FITTED_SCALE = 260;
const LARGEST_SCALE = 900;

export function centreOn({ left, top, width, height }: Bounds, size: Size, scale: number): Camera {
  const x = size.width / 2 - (left + width / 2) * scale;
  return { x, y: size.height / 2 - (top + height / 2) * scale, scale };
}

export function fit(bounds: Bounds, size: Size): Camera {
  const room = (side: number): number => Math.max(1, 0.75 * side, side - 2 * MARGIN);
  const scale = Math.min(room(size.width) / bounds.width, room(size.height) / bounds.height);
  return centreOn(bounds, size, Math.min(scale, LARGEST_FITTED_SCALE));
}

/** Keeps the pixel `about` where it is. It stops at half the size of the whole, fitted network. */
export function zoom(camera: Camera, factor: number, about: Point, fitted: Camera): Camera {
  const scale = Math.min(LARGEST_SCALE, Math.max(fitted.scale / 2, camera.scale * factor));
  const ratio = scale / camera.scale;
  const x = about.x + (camera.x - about.x) * ratio;
  return { x, y: about.y + (camera.y - about.y) * ratio, scale };
}

/** The camera that shows at least the same part of the network in a view of another size. */
export function resized({ x, y, scale }: Camera, from: Size, to: Size): Camera {
  const ratio = Math.min(to.width / from.width, to.height / from.height);
  return {
    x: to.width / 2 + (x - from.width / 2) * ratio,
    y: to.height / 2 + (y - from.height / 2) * ratio,
    scale: scale * ratio,
  };
}

export function pan({ x, y, scale }: Camera, dx: number, dy: number): Camera {
  return { x: x + dx, y: y + dy, scale };
}

export function toScreen({ x, y, scale }: Camera, pointX: number, pointY: number): Point {
  return { x: pointX * scale + x, y: pointY * scale + y };
}

/** Pans as little as will bring a pixel into view. The same camera if it is in view already. */
export function keepInView(camera: Camera, { x, y }: Point, { width, height }: Size): Camera {
  const shift = (value: number, side: number): number => {
    if (value < 0) return MARGIN - value;
    return value > side ? side - MARGIN - value : 0;
  };
  const [dx, dy] = [shift(x, width), shift(y, height)];
  return dx === 0 && dy === 0 ? camera : pan(camera, dx, dy);
}
