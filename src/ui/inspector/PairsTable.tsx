import type { ReactNode } from "react";
import { cellText } from "../../instance/edits/cell-text.ts";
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
import { isRefusal, readNumberBlock, type Refusal } from "../../instance/text/read-number.ts";
import { rounded } from "../sheet/grid/CellValue.tsx";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { IconButton } from "../widgets/Button.tsx";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";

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
  /** Leaves out the buttons that remove a pair, where another table decides how many there are. */
  readonly fixedLength?: boolean;
  readonly onChange: (verb: string, pairs: Pairs) => void;
}

/** Two lists side by side, a row for each point of a curve or each startup category. */
export function PairsTable({
  fields,
  headers,
  noun,
  pairs,
  only,
  derived,
  fixedLength,
  onChange,
}: PairsTableProps): ReactNode {
  const count = Math.max(pairs[0].length, pairs[1].length);
  const valueOf = (index: number, side: number): Json | undefined =>
    valueAtStep(pairs[side].at(index), only?.step ?? 0);
  const enter = (text: string, index: number, side: number): Refusal | undefined => {
    const block = text.trim() === "" ? [[""]] : readBlock(text);
    if (block.some((cells) => side + cells.length > 2)) {
      return { cause: "the cells have more columns than this table" };
    }
    const parsed = readNumberBlock(block, fields.slice(side), TYPED_DECIMAL);
    if (isRefusal(parsed)) return parsed;
    let next = pairs;
    for (const [row, values] of parsed.value.entries()) {
      for (const [column, value] of values.entries()) {
        next = withValue(next, index + row, side + column, value, only);
      }
    }
    onChange("Edit", next);
    return undefined;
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
                  onCommit={(text) => enter(text, index, side)}
                  takesCells
                />
              </td>
            ))}
            {derived && <td className="number">{derived(index)}</td>}
            <td>
              {!fixedLength && (
                <IconButton
                  compact
                  icon="close"
                  label={`Remove ${noun} ${index + 1}`}
                  disabled={count === 1}
                  onClick={() => onChange(`Remove a ${noun} from`, withoutPair(pairs, index))}
                />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
