// The picture of a chart that the page draws as SVG, with Recharts or by hand.
import type { Picture } from "../../../study/charts/picture.ts";

const COLOURS = ["fill", "stroke"];
const STYLES = [
  "fill-opacity",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "font-size",
  "font-weight",
];

/** What follows the pointer or serves it, and so has no place in a file. */
const PASSING = ".chart-cursor, .recharts-tooltip-cursor, .recharts-active-dot, title, desc";

/** Copies the chart in an element with the styles that it has from the page, once it is drawn. */
export function copySvg(holder: Element): Picture | undefined {
  const source = holder.querySelector<SVGSVGElement>(".recharts-wrapper > svg, :scope > svg");
  if (!source) return undefined;
  const copy = source.cloneNode(true) as SVGSVGElement;
  const shapes = "path, line, rect, circle, polygon, polyline, text, tspan";
  const copies = copy.querySelectorAll(shapes);
  source.querySelectorAll(shapes).forEach((shape, i) => {
    const style = getComputedStyle(shape);
    copies[i].removeAttribute("style");
    for (const key of STYLES) copies[i].setAttribute(key, style.getPropertyValue(key));
    for (const key of COLOURS) {
      // Drawing programs paint a see-through CSS colour black.
      const colour = style.getPropertyValue(key);
      copies[i].setAttribute(key, colour.startsWith("rgb(") ? colour : "none");
    }
  });
  for (const mark of copy.querySelectorAll(PASSING)) mark.remove();
  const serializer = new XMLSerializer();
  const svg = Array.from(copy.children, (child) => serializer.serializeToString(child)).join("");
  // A label may reach past the edge, and the picture then grows to hold it.
  const [own, drawn] = [source.getBoundingClientRect(), source.getBBox()];
  const [left, top] = [Math.min(0, drawn.x), Math.min(0, drawn.y)];
  return {
    width: Math.max(own.width, drawn.x + drawn.width) - left,
    height: Math.max(own.height, drawn.y + drawn.height) - top,
    svg: `<g transform="translate(${-left} ${-top})">${svg}</g>`,
  };
}
