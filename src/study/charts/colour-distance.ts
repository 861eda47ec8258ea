// How far apart two colours look, to a reader with or without red-green colour blindness.

type Triple = readonly [number, number, number];

const times = (matrix: readonly Triple[], [a, b, c]: Triple): Triple =>
  matrix.map(([x, y, z]) => x * a + y * b + z * c) as unknown as Triple;

/** Normal vision, protanopia and deuteranopia in linear RGB, after Viénot, Brettel and Mollon (1999). */
const VISIONS: readonly (readonly Triple[])[] = [
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  [
    [0.1124, 0.8876, 0],
    [0.1124, 0.8876, 0],
    [0.004, -0.004, 1],
  ],
  [
    [0.2928, 0.7072, 0],
    [0.2928, 0.7072, 0],
    [-0.0223, 0.0223, 1],
  ],
];

/** Linear RGB to CIE XYZ, each row divided by the white point D65. */
const TO_XYZ: readonly Triple[] = [
  [0.4339, 0.3762, 0.1899],
  [0.2126, 0.7152, 0.0722],
  [0.0177, 0.1095, 0.8728],
];

function toLab(linear: Triple): Triple {
  const [x, y, z] = times(TO_XYZ, linear).map((v) =>
    v > 0.008856 ? Math.cbrt(v) : 7.787 * v + 16 / 116,
  );
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const appearances = new Map<string, readonly Triple[]>();

/** Red, green and blue from 0 to 255, of "#rrggbb", "rgb(r, g, b)" or a minified "#rgb". */
export function channelsOf(colour: string): number[] {
  if (!colour.startsWith("#")) return Array.from(colour.matchAll(/[\d.]+/g), Number);
  const digits = colour.length === 4 ? colour.replace(/\w/g, "$&$&") : colour;
  return [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16));
}

function appearance(colour: string): readonly Triple[] {
  let labs = appearances.get(colour);
  if (!labs) {
    const linear = channelsOf(colour)
      .map((channel) => channel / 255)
      .map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)) as unknown as Triple;
    appearances.set(colour, (labs = VISIONS.map((vision) => toLab(times(vision, linear)))));
  }
  return labs;
}

/** The CIE76 difference of two colours, for the vision to which they look most alike. */
export function colourDistance(a: string, b: string): number {
  const others = appearance(b);
  return Math.min(
    ...appearance(a).map((lab, v) => Math.hypot(...lab.map((x, c) => x - others[v][c]))),
  );
}

/** Whichever of two inks differs more in lightness from the ground that it is written on. */
export function inkOn(ground: string, first: string, second: string): string {
  const contrast = (ink: string): number =>
    Math.abs(appearance(ink)[0][0] - appearance(ground)[0][0]);
  return contrast(first) >= contrast(second) ? first : second;
}
