// The parts of a report as HTML. Every text goes through `escapeMarkup`, so that names stay text.
import { LIGHT } from "../charts/colours.ts";
import { escapeMarkup } from "../charts/painter.ts";

export const STYLES = `
body { max-width: 1030px; margin: 0 auto; padding: 16px; color: ${LIGHT.text}; font: 13px/1.45 ${LIGHT.font}; font-variant-numeric: tabular-nums }
h1 { font-size: 20px; margin: 0 } h2 { font-size: 16px; margin: 28px 0 8px } h3 { font-size: 14px; margin: 16px 0 6px }
figure { display: inline-block; max-width: 100%; margin: 0; vertical-align: top; break-inside: avoid }
figure > svg { max-width: 100%; height: auto }
table { border-collapse: collapse; min-width: 50%; margin-bottom: 12px } th, td { padding: 3px 10px; border-bottom: 1px solid ${LIGHT.grid}; text-align: left }
td:first-child { white-space: nowrap } th { vertical-align: bottom } .sum { font-weight: 600 }
h2, h3 { break-after: avoid } tr { break-inside: avoid } summary { margin: 8px 0; cursor: pointer }
dl { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 8px 16px } dd + dd { font-size: 11px } dd { margin: 0 } dt + dd { font-size: 16px; font-weight: 600 }
th, dt, .muted { color: ${LIGHT.muted} } .number { text-align: right }
.error { color: ${LIGHT.error} } .warning { color: #875500 } .success { color: #186f3d }`;

const element = (name: string, markup: string, style?: string): string =>
  `<${name}${style ? ` class="${style}"` : ""}>${markup}</${name}>`;

export const tag = (name: string, text: string, style?: string): string =>
  element(name, escapeMarkup(text), style);

/** Nothing, if there is nothing to put inside. */
export const wrap = (name: string, parts: readonly string[], style?: string): string =>
  parts.length > 0 ? element(name, parts.join(""), style) : "";

/** `header` and `numbers` are the titles of the text columns and of the number columns after them. */
export function table(
  {
    title,
    header,
    numbers,
  }: { title: string; header: readonly string[]; numbers: readonly string[] },
  rows: readonly (readonly string[])[],
): string {
  const row = (cell: string, texts: readonly string[], style?: string): string =>
    wrap(
      "tr",
      texts.map((text, c) => tag(cell, text, c < header.length ? "" : "number")),
      style,
    );
  const isSum = ([name]: readonly string[]): boolean => /^Total( paid| received)?$/.test(name);
  const body = rows.map((texts) => row("td", texts, isSum(texts) ? "sum" : undefined));
  return (
    tag("h3", title) + wrap("table", [wrap("thead", [row("th", [...header, ...numbers])]), ...body])
  );
}
