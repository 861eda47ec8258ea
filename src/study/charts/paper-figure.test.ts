import { expect, test } from "vitest";
import { LIGHT } from "./colours.ts";
import { gridPicture } from "./grid-picture.ts";
import { textWidth } from "./painter.ts";
import { layOutPaper, type PaperLayout } from "./paper-figure.ts";

const LONG = "The combined-cycle units of the northern area, less their own consumption";
const legend = ["Coal", LONG, "x".repeat(90), "Wind"].map((label) => ({
  label,
  colour: "#123456",
}));
const layOut = (sizes: object) =>
  layOutPaper(
    { name: "Chart", title: LONG, legend, widthMm: 88.9, fontPoints: 8, ...sizes },
    { font: "serif", measure: textWidth },
  );
const textsOf = (svg: string) =>
  Array.from(svg.matchAll(/<text x="(.*?)" y="(.*?)".*?size="(.*?)".*?>(.*?)</g), (match) => ({
    x: Number(match[1]),
    y: Number(match[2]),
    size: Number(match[3]),
    text: match[4],
  }));

test("a figure has its size in millimetres, its text in points, and its whole legend", () => {
  const { plot, frame } = layOut({ heightMm: 80 }) as PaperLayout;
  const { svg, width } = frame({ width: plot.width, height: plot.height ?? 0, svg: "" });
  expect(svg).toContain('width="88.9mm" height="80mm"');
  const texts = textsOf(svg);
  expect(((texts.at(-1)?.size ?? 0) / width) * (88.9 / 25.4) * 72).toBeCloseTo(8);
  for (const { x, text, size } of texts)
    expect(x + textWidth(text, size)).toBeLessThanOrEqual(plot.width + 0.01);
  const letters = (all: string[]) => all.join("").replaceAll(" ", "");
  expect(letters(texts.map(({ text }) => text))).toBe(
    letters([LONG, ...legend.map(({ label }) => label)]),
  );
});

test.each(["width", "height"])("too small a %s is refused with one that will do", (side) => {
  const [, least] = /at least (\d+) mm/.exec(layOut({ [`${side}Mm`]: 25 }) as string) ?? [];
  expect(layOut({ [`${side}Mm`]: Number(least) })).toHaveProperty("plot");
  expect(layOut({ [`${side}Mm`]: Number(least) - 1 })).toContain(`needs a ${side}`);
});

test("a low Gantt chart names every group, and says when it leaves rows out", () => {
  const group = (name: string, size: number) => [
    { name, group: { name, folded: false, members: [] } },
    ...Array.from({ length: size }, (_, i) => ({ name: `${name}${i}` })),
  ];
  const grid = {
    horizon: { steps: 4, stepMinutes: 60 },
    rowTitle: "Unit",
    rows: [...group("Nuclear", 1), ...group("Coal", 30), ...group("Gas", 30)],
    paintRow: () => {},
    read: () => ({ title: "", lines: [] }),
  };
  const drawn = (height?: number) =>
    gridPicture({ grid, empty: "" }, { width: 340, height }, LIGHT);
  const names = textsOf(drawn(200).svg).slice(0, 3);
  expect(names.map(({ text }) => text)).toEqual(["Nuclear", "Coal", "Gas"]);
  expect(names[1].y - names[0].y).toBeGreaterThanOrEqual(11);
  expect(drawn(100).svg).toContain("The first 29 of 64 rows.");
  expect(drawn(100).height).toBeCloseTo(100);
  expect(drawn().svg).toContain(">Gas29<");
});
