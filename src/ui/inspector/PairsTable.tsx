import type { ClipboardEvent, ReactNode } from "react";
import { cellText, isRefusal, parseNumberText } from "../../instance/edits/cell-text.ts";
import { readBlock } from "../../instance/edits/clipboard.ts";
import {
  withoutPair,
  withValue,
  type OneStep,
  type PairFields,
  type Pairs,
} from "../../instance/edits/curve.ts";
import { valueAtStep } from "../../instance/edits/series.ts";
import type { Json } from "../../instance/json.ts";
import { inferDecimalMark } from "../../instance/number-text.ts";
import { notify } from "../../state/screen/notices.ts";
import { shortNumber } from "../sheet/grid/CellValue.tsx";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { IconButton } from "../widgets/Button.tsx";

interface PairsTableProps {
  readonly fields: PairFields;
  readonly headers: readonly string[];
  /** "point" or "category". */
  readonly noun: string;
  readonly pairs: Pairs;
  /** Shows and edits only this step. */
  readonly only?: OneStep;
  /** A third column, worked out from the other two. */
  readonly derived?: (index: number) => ReactNode;
  readonly onChange: (verb: string, pairs: Pairs) => void;
}

/** What stands in for a number too long for its box, until the box has the focus. */
function rounded(value: Json | undefined): string | undefined {
  return typeof value === "number" && String(value).length > 10 ? shortNumber(value) : undefined;
}

/** Two lists side by side, a row for each point of a curve or each startup category. */
export function PairsTable({
  fields,
  headers,
  noun,
  pairs,
  only,
  derived,
  onChange,
}: PairsTableProps): ReactNode {
  const count = Math.max(pairs[0].length, pairs[1].length);
  const valueOf = (index: number, side: number): Json | undefined =>
    valueAtStep(pairs[side].at(index), only?.step ?? 0);
  const enter = (
    block: readonly (readonly string[])[],
    index: number,
    side: number,
  ): string | undefined => {
    const decimal = inferDecimalMark(block.flat());
    let next = pairs;
    for (const [row, cells] of block.entries()) {
      if (side + cells.length > 2) return "the block has more columns than this table";
      for (const [column, text] of cells.entries()) {
        const parsed = parseNumberText(text, decimal);
        if (isRefusal(parsed)) return parsed.cause;
        next = withValue(next, index + row, side + column, parsed.value, only);
      }
    }
    onChange("Edit", next);
    return undefined;
  };
  const paste = (event: ClipboardEvent, index: number, side: number): void => {
    const block = readBlock(event.clipboardData.getData("text/plain"));
    if (block.flat().length < 2) return;
    event.preventDefault();
    const cause = enter(block, index, side);
    if (cause !== undefined) notify("warning", `Not pasted: ${cause}.`);
  };
  return (
    <table className="pairs-table">
      <thead>
        <tr>
          {headers.map((header) => (
            <th key={header}>{header}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {Array.from({ length: count }, (_, index) => (
          <tr key={index}>
            {fields.map(({ key }, side) => (
              <td key={key} data-rounded={rounded(valueOf(index, side))}>
                <DraftInput
                  className="input number"
                  data-field={key}
                  aria-label={`${key}, ${noun} ${index + 1}`}
                  text={cellText(valueOf(index, side))}
                  onCommit={(text) => enter([[text]], index, side)}
                  onPaste={(event) => paste(event, index, side)}
                />
              </td>
            ))}
            {derived && <td className="number">{derived(index)}</td>}
            <td>
              <IconButton
                compact
                icon="close"
                label={`Remove ${noun} ${index + 1}`}
                disabled={count === 1}
                onClick={() => onChange(`Remove a ${noun} from`, withoutPair(pairs, index))}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
