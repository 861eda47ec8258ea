import { useState, type ReactNode } from "react";
import { isRefusal, parseNumberText } from "../../instance/edits/cell-text.ts";
import {
  fromQuadratic,
  pointsAt,
  type Pairs,
  type Point,
  type Quadratic,
} from "../../instance/edits/curve.ts";
import { seriesColour } from "../../study/charts/colours.ts";
import { DragPlot, type Trace } from "../sheet/plots/DragPlot.tsx";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { formatMoney } from "../../study/wording/format.ts";

type Texts = Record<keyof Quadratic, string>;

const LABELS: Texts = {
  a: "a ($/MW²)",
  b: "b ($/MW)",
  c: "c ($)",
  min: "Minimum (MW)",
  max: "Maximum (MW)",
  segments: "Segments",
};
const KEYS = Object.keys(LABELS) as (keyof Quadratic)[];
const MOST_SEGMENTS = 100;

function read(texts: Texts): Quadratic | string {
  const values = { a: 0, b: 0, c: 0, min: 0, max: 0, segments: 0 };
  for (const key of KEYS) {
    const parsed = parseNumberText(texts[key]);
    if (isRefusal(parsed))
      return texts[key].trim() === "" ? `Give ${LABELS[key]}.` : `${LABELS[key]}: ${parsed.cause}.`;
    values[key] = parsed.value;
  }
  const { a, min, max, segments } = values;
  if (a < 0) return "A negative a makes a curve that is not convex.";
  if (max < min) return "The maximum is below the minimum.";
  if (!Number.isInteger(segments) || segments < 1 || segments > MOST_SEGMENTS)
    return `Use 1 to ${MOST_SEGMENTS} segments.`;
  return values;
}

interface QuadraticDialogProps {
  /** The curve as it is. */
  readonly points: readonly Point[];
  readonly onApply: (curve: Pairs) => void;
  readonly onClose: () => void;
}

export function QuadraticDialog({ points, onApply, onClose }: QuadraticDialogProps): ReactNode {
  const [texts, setTexts] = useState<Texts>({
    a: "",
    b: "",
    c: "0",
    min: String(points.at(0)?.mw ?? 0),
    max: String(points.at(-1)?.mw ?? 100),
    segments: "4",
  });
  const quadratic = read(texts);
  const curve = typeof quadratic === "string" ? undefined : fromQuadratic(quadratic);
  const trace = (colour: string, shown: readonly Point[]): Trace => ({
    colour,
    points: shown.map(({ mw, cost }) => [mw, cost]),
  });
  return (
    <FormDialog
      title="Cost curve from a·p² + b·p + c"
      action="Replace the curve"
      onApply={curve && (() => onApply(curve))}
      onClose={onClose}
    >
      <div className="dialog-fields thirds">
        {KEYS.map((key) => (
          <label key={key}>
            <span>{LABELS[key]}</span>
            <input
              className="input number"
              value={texts[key]}
              onChange={({ target }) => setTexts({ ...texts, [key]: target.value })}
            />
          </label>
        ))}
      </div>
      <div>
        <DragPlot
          label="The new curve over the old one, in $"
          height={150}
          traces={[
            trace("var(--border-strong)", points),
            trace(seriesColour(0), curve ? pointsAt(curve, 0) : []),
          ]}
        />
      </div>
      <p role="status" className="muted">
        {typeof quadratic === "string"
          ? quadratic
          : `Costs are per step. The segments overstate the quadratic by at most ${formatMoney((quadratic.a * ((quadratic.max - quadratic.min) / quadratic.segments) ** 2) / 4)}.`}
      </p>
    </FormDialog>
  );
}
