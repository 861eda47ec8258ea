import { useState, type ReactNode } from "react";
import {
  fromQuadratic,
  pointsAt,
  type Pairs,
  type Point,
  type Quadratic,
} from "../../instance/edits/curve.ts";
import { isRefusal, readNumber, type Reading } from "../../instance/text/read-number.ts";
import { seriesColour } from "../../study/charts/colours.ts";
import { DragPlot, type Trace } from "../sheet/plots/DragPlot.tsx";
import { FormDialog } from "../sheet/dialogs/FormDialog.tsx";
import { formatMoney } from "../../study/wording/format.ts";
import { NumberBox, TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { Readings } from "../widgets/Question.tsx";

type Texts = Record<keyof Quadratic, string>;

const LABELS: Texts = {
  a: "a ($/MW²)",
  b: "b ($/MW)",
  c: "c ($)",
  min: "Minimum (MW)",
  max: "Maximum (MW)",
  segments: "Segments",
};
const UNITS: Texts = { a: "$/MW²", b: "$/MW", c: "$", min: "MW", max: "MW", segments: "" };
const KEYS = Object.keys(LABELS) as (keyof Quadratic)[];
const MOST_SEGMENTS = 100;

/** What is wrong with one of the boxes. */
interface Fault {
  readonly key: keyof Quadratic;
  readonly message: string;
  readonly readings?: readonly Reading[];
}

function read(texts: Texts): Quadratic | Fault {
  const values = { a: 0, b: 0, c: 0, min: 0, max: 0, segments: 0 };
  for (const key of KEYS) {
    if (texts[key].trim() === "") return { key, message: `Give ${LABELS[key]}.` };
    const parsed = readNumber(texts[key], { unit: UNITS[key] }, TYPED_DECIMAL);
    if (isRefusal(parsed)) {
      return { key, message: `${LABELS[key]}: ${parsed.cause}.`, readings: parsed.readings };
    }
    values[key] = parsed.value;
  }
  const { a, min, max, segments } = values;
  if (a < 0) return { key: "a", message: "A negative a makes a curve that is not convex." };
  if (max < min) return { key: "max", message: "The maximum is below the minimum." };
  if (!Number.isInteger(segments) || segments < 1 || segments > MOST_SEGMENTS)
    return { key: "segments", message: `Use 1 to ${MOST_SEGMENTS} segments.` };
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
  const curve = "message" in quadratic ? undefined : fromQuadratic(quadratic);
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
            <NumberBox text={texts[key]} onText={(text) => setTexts({ ...texts, [key]: text })} />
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
        {"message" in quadratic
          ? quadratic.message
          : `Costs are per step. The segments overstate the quadratic by at most ${formatMoney((quadratic.a * ((quadratic.max - quadratic.min) / quadratic.segments) ** 2) / 4)}.`}
      </p>
      {"message" in quadratic && (
        <Readings
          readings={quadratic.readings}
          onPick={(text) => setTexts({ ...texts, [quadratic.key]: text })}
        />
      )}
    </FormDialog>
  );
}
