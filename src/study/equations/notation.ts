// What the page, the text and the LaTeX share: a formula as a list of pieces, and the words beside it.
import { counted } from "../../instance/wording.ts";
import { formatFixed, formatMoney, formatNumber } from "../wording/format.ts";
import type { Constraint, Equations, EquationTerm, Expression, MathSymbol } from "./types.ts";

/** A line may break before any piece. */
export interface Piece {
  /** A relation, a sign, both or neither. */
  readonly operators: readonly string[];
  /** Empty for a coefficient of 1. */
  readonly number: string;
  readonly term?: EquationTerm;
  /** Stands for the terms that are left out, such as "412 more terms". */
  readonly rest?: string;
}

/** Four decimals, or three digits of a number that is smaller than those can show. */
function amount(value: number): string {
  const isTiny = value !== 0 && Math.abs(value) < 0.01;
  return (isTiny ? formatNumber(Number(value.toPrecision(3)), 14) : formatNumber(value, 4)).replace(
    "-",
    "−",
  );
}

export const withUnit = (value: number, unit: string): string =>
  `${formatNumber(value, 3).replace("-", "−")} ${unit}`.trimEnd();

export const priceText = (price: number): string => `${formatFixed(price).replace("-", "−")} $/MWh`;

function expressionPieces({ terms, omitted, constant }: Expression, relation?: string): Piece[] {
  const pieces: Piece[] = [];
  const add = (isNegative: boolean, piece: Omit<Piece, "operators">): void => {
    const isFirst = pieces.length === 0;
    const sign = isNegative ? ["−"] : isFirst ? [] : ["+"];
    pieces.push({ ...piece, operators: isFirst && relation ? [relation, ...sign] : sign });
  };
  for (const term of terms) {
    const number = amount(Math.abs(term.coefficient));
    add(term.coefficient < 0, { number: number === "1" ? "" : number, term });
  }
  if (omitted > 0) add(false, { number: "", rest: counted(omitted, "more term") });
  if (constant !== 0 || pieces.length === 0)
    add(constant < 0, { number: amount(Math.abs(constant)) });
  return pieces;
}

export function constraintPieces({ least, left, relation, right }: Constraint): Piece[] {
  const first =
    least === undefined ? [] : expressionPieces({ terms: [], omitted: 0, constant: least });
  return [
    ...first,
    ...expressionPieces(left, least === undefined ? undefined : "≤"),
    ...expressionPieces(right, relation),
  ];
}

/** The sums that come before the constraints. `total` is empty without a schedule. */
export function sumsOf({
  injection,
  objective,
}: Equations): { title: string; pieces: Piece[]; total: string }[] {
  const hasCost = objective.terms.length > 0 || objective.constant !== 0;
  const sums = [
    ["What it injects", injection, (mw: number): string => withUnit(mw, "MW")],
    ["Its terms of the cost", hasCost ? objective : undefined, formatMoney],
  ] as const;
  return sums.flatMap(([title, sum, format]) =>
    sum
      ? {
          title,
          pieces: expressionPieces(sum),
          total: sum.value === undefined ? "" : format(sum.value),
        }
      : [],
  );
}

/** "t", "t−1" or "t+2"; empty for a symbol without a step. */
export function stepIndex({ lag }: MathSymbol): string {
  if (lag === undefined) return "";
  return lag === 0 ? "t" : `t${lag < 0 ? "−" : "+"}${Math.abs(lag)}`;
}

/** `q[1](g2,t−1)`. */
export function symbolText(symbol: MathSymbol): string {
  const index = [symbol.device, stepIndex(symbol)].filter(Boolean).join(",");
  return symbol.letter + (symbol.mark && `[${symbol.mark}]`) + (index && `(${index})`);
}

export const piecesText = (pieces: readonly Piece[]): string =>
  pieces
    .flatMap(({ operators, number, term, rest }) => [
      ...operators,
      number,
      term && symbolText(term.symbol),
      rest && `… (${rest})`,
    ])
    .filter(Boolean)
    .join(" ");

/** Both sides as numbers: "120 ≤ 130 MW". Empty without a schedule. */
export function valueText({ least, left, relation, right, unit }: Constraint): string {
  if (left.value === undefined || right.value === undefined) return "";
  const first = least === undefined ? "" : `${withUnit(least, "")} ≤ `;
  return `${first}${withUnit(left.value, "")} ${relation} ${withUnit(right.value, unit)}`;
}

/** "Binds", "Holds" for an equation, "Slack 10 MW" or "Broken by 2 MW". Empty without a schedule. */
export function statusText({ slack, binds, relation, unit }: Constraint): string {
  if (slack === undefined) return "";
  if (binds) return relation === "=" ? "Holds" : "Binds";
  return `${slack > 0 ? "Slack" : "Broken by"} ${withUnit(Math.abs(slack), unit)}`;
}
