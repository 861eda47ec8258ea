// A device's equations as plain text, or as LaTeX for the amsmath package.
import { latex } from "../printed-table.ts";

import {
  constraintPieces,
  piecesText,
  priceText,
  statusText,
  stepIndex,
  sumsOf,
  symbolText,
  valueText,
  withUnit,
  type Piece,
} from "./notation.ts";
import type { Constraint, Equations, LegendEntry, MathSymbol } from "./types.ts";

/** How one format writes each part. Each gives whole lines. */
interface Style {
  readonly heading: (text: string) => string[];
  readonly sentence: (text: string) => string[];
  readonly formula: (pieces: readonly Piece[]) => string[];
  readonly entry: (symbol: MathSymbol, text: string) => string[];
}

function verdict(constraint: Constraint): string {
  const { shadowPrice, meaning, binds } = constraint;
  const price = shadowPrice === undefined ? "" : ` Shadow price ${priceText(shadowPrice)}.`;
  const sentence = binds && meaning ? ` ${meaning}` : "";
  return `${valueText(constraint)}. ${statusText(constraint)}.${price}${sentence}`;
}

function entryText({ meaning, unit, value }: LegendEntry): string {
  if (value !== undefined) return `${meaning}: ${withUnit(value, unit)}`;
  return unit ? `${meaning} (${unit})` : meaning;
}

function write(equations: Equations, { heading, sentence, formula, entry }: Style): string {
  const { kind, device, time, step, price, groups, legend, warnings, notes } = equations;
  const lines = [
    ...heading(`${kind} ${device}, t = ${time} (step ${step})`),
    ...warnings.flatMap(sentence),
    ...(price ? sentence(`The price at ${price.bus} is ${priceText(price.value)}.`) : []),
    ...sumsOf(equations).flatMap(({ title, pieces, total }) => [
      ...heading(title),
      ...formula(pieces),
      ...(total ? sentence(`That is ${total}.`) : []),
    ]),
    ...groups.flatMap(({ title, constraints }) => [
      ...heading(title),
      ...constraints.flatMap((constraint) => [
        ...sentence(`${constraint.title}:`),
        ...formula(constraintPieces(constraint)),
        ...(constraint.slack === undefined ? [] : sentence(verdict(constraint))),
      ]),
    ]),
    ...heading("Symbols"),
    ...legend.flatMap((each) => entry(each.symbol, entryText(each))),
    ...heading("Notes"),
    ...notes.flatMap(sentence),
  ];
  return `${lines.join("\n").trim()}\n`;
}

export const equationsText = (equations: Equations): string =>
  write(equations, {
    heading: (text) => ["", text],
    sentence: (text) => [`  ${text}`],
    formula: (pieces) => [`      ${piecesText(pieces)}`],
    entry: (symbol, text) => [`  ${symbolText(symbol).padEnd(12)} ${text}`],
  });

const COMMANDS: Record<string, string> = {
  "≤": "\\le",
  "≥": "\\ge",
  "−": "-",
  ℓ: "\\ell",
  θ: "\\theta",
  φ: "\\varphi",
};
const TERMS_PER_LINE = 4;

const math = (text: string): string => text.replace(/[≤≥−ℓθφ]/g, (sign) => COMMANDS[sign]);
const prose = (text: string): string =>
  text
    .split(/([≤≥])/)
    .map((part, i) => (i % 2 ? `$${math(part)}$` : latex(part)))
    .join("");

function symbolLatex(symbol: MathSymbol): string {
  const name = (text: string): string => `\\text{${prose(text)}}`;
  const index = [symbol.device && name(symbol.device), math(stepIndex(symbol))]
    .filter(Boolean)
    .join(",");
  return (
    math(symbol.letter) + (symbol.mark && `^{${name(symbol.mark)}}`) + (index && `_{${index}}`)
  );
}

function formulaLatex(pieces: readonly Piece[]): string[] {
  const parts = pieces.map(({ operators, number, term, rest }, i) =>
    [
      i > 0 && i % TERMS_PER_LINE === 0 && i < pieces.length - 1 && "\\\\\n  &",
      ...operators.map(math),
      number.replaceAll(",", "{,}"),
      term && (number ? "\\," : "") + symbolLatex(term.symbol),
      rest && `\\dots\\ \\text{(${rest})}`,
    ]
      .filter(Boolean)
      .join(" "),
  );
  return ["\\begin{align*}", `  & ${parts.join(" ")}`, "\\end{align*}"];
}

export const equationsLatex = (equations: Equations): string =>
  write(equations, {
    heading: (text) => ["", `\\subsubsection*{${prose(text)}}`],
    sentence: (text) => [prose(text), ...(text.endsWith(":") ? [] : [""])],
    formula: formulaLatex,
    entry: (symbol, text) => [`\\noindent $${symbolLatex(symbol)}$\\quad ${prose(text)}\\par`],
  });
