// Formulas as MathML, which browsers typeset themselves. Users' names are text nodes.
import { createElement, type ReactNode } from "react";
import {
  piecesText,
  stepIndex,
  symbolText,
  withUnit,
  type Piece,
} from "../../study/equations/notation.ts";
import type { MathSymbol } from "../../study/equations/types.ts";

const node = (tag: string, ...children: ReactNode[]): ReactNode =>
  createElement(tag, null, ...children);

/** The style sheet slants it, since MathML's own italics need a font that some systems lack. */
const letterNode = (letter: string): ReactNode =>
  createElement("mi", { mathvariant: "normal" }, letter);

function symbolNode(symbol: MathSymbol): ReactNode {
  const { letter, mark, device } = symbol;
  const step = stepIndex(symbol);
  const below = node(
    "mrow",
    device !== undefined && node("mtext", step ? `${device},` : device),
    step !== "" && letterNode("t"),
    step.length > 1 && node("mtext", step.slice(1)),
  );
  return node("msubsup", letterNode(letter), below, node("mtext", mark));
}

export function SymbolView({ symbol }: { readonly symbol: MathSymbol }): ReactNode {
  return <span className="formula">{node("math", symbolNode(symbol))}</span>;
}

/** Each piece is a formula of its own, because MathML does not break lines. */
export function Formula({ pieces }: { readonly pieces: readonly Piece[] }): ReactNode {
  return (
    <div className="formula" role="math" aria-label={piecesText(pieces)}>
      {pieces.map(({ operators, number, term, rest }, i) => (
        <span
          key={i}
          title={
            term?.value === undefined
              ? undefined
              : `${symbolText(term.symbol)} = ${withUnit(term.value, "")}`
          }
        >
          {node(
            "math",
            ...operators.map((sign, k) =>
              createElement("mo", { lspace: "0", rspace: i > 0 && k === 0 ? "0.3em" : "0" }, sign),
            ),
            number !== "" && node("mn", number),
            term && symbolNode(term.symbol),
            rest && node("mtext", `… (${rest})`),
          )}
        </span>
      ))}
    </div>
  );
}
