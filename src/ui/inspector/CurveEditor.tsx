import { useState, type ReactNode } from "react";
import { recordOf } from "../../instance/edits/cells.ts";
import {
  addPoint,
  CURVE,
  dentsOf,
  frozenAt,
  pairsOf,
  pointsAt,
  setPairs,
  slopesOf,
  variesWithTime,
  type Pairs,
} from "../../instance/edits/curve.ts";
import { clockTime, describeSteps, horizonOf, perMWh, stepTitle } from "../../instance/time.ts";
import { setStep, useView } from "../../state/screen/view.ts";
import { edit, useDoc } from "../../state/workspace/workspace.ts";
import { shortNumber } from "../sheet/grid/CellValue.tsx";
import { CurveCharts } from "../sheet/plots/CurveCharts.tsx";
import { Button } from "../widgets/Button.tsx";
import { showDialog } from "../widgets/show-dialog.ts";
import { PairsTable } from "./PairsTable.tsx";
import { QuadraticDialog } from "./QuadraticDialog.tsx";

/** `children` are the curve's problems. */
export function CurveEditor({
  name,
  children,
}: {
  readonly name: string;
  readonly children: ReactNode;
}): ReactNode {
  const doc = useDoc();
  const horizon = horizonOf(doc) ?? { steps: 1, stepMinutes: 60 };
  const step = useView((view) => Math.min(view.step, horizon.steps - 1));
  const [wantsSteps, setWantsSteps] = useState(false);
  const curve = pairsOf(recordOf(doc, "thermal", name), CURVE);
  const byStep = wantsSteps || variesWithTime(curve);
  const points = pointsAt(curve, step);
  const [slopes, dents] = [slopesOf(points), dentsOf(points)];
  const save = (verb: string, next: Pairs): void =>
    edit(`${verb} the cost curve of ${name}`, setPairs(doc, name, CURVE, curve, next));
  const marginal = (index: number): ReactNode => {
    const slope = slopes.at(index);
    if (slope === undefined) return null;
    return dents.includes(index - 1) ? (
      <strong className="falling" title="Lower than the segment before: not convex">
        ↓ {shortNumber(perMWh(slope, horizon))}
      </strong>
    ) : (
      shortNumber(perMWh(slope, horizon))
    );
  };
  return (
    <section className="form-section" aria-label="Production cost curve">
      <h3>Production cost curve</h3>
      <CurveCharts names={[name]} heights={[130, 84]} byStep={byStep} />
      {children}
      <PairsTable
        fields={CURVE}
        headers={["Output (MW)", "Cost ($)", "$/MWh"]}
        noun="point"
        pairs={curve}
        only={byStep ? { step, steps: horizon.steps } : undefined}
        derived={marginal}
        onChange={save}
      />
      <p className="field-help">
        Total cost per step, from the minimum output to the maximum; it must be convex. Drag a
        point, or double-click to add or remove one.
      </p>
      <div className="row wrap">
        <Button compact icon="add" onClick={() => save("Add a point to", addPoint(curve, step))}>
          New point
        </Button>
        <Button
          compact
          onClick={() =>
            showDialog((close) => (
              <QuadraticDialog
                points={points}
                onClose={close}
                onApply={(next) => save("Make from a quadratic", next)}
              />
            ))
          }
        >
          From a quadratic…
        </Button>
        <label className="row small">
          <input
            type="checkbox"
            checked={byStep}
            onChange={({ target }) => {
              setWantsSteps(target.checked);
              if (!target.checked)
                save(`Keep only ${describeSteps([step], horizon)} of`, frozenAt(curve, step));
            }}
          />
          Varies with time
        </label>
      </div>
      {byStep && (
        <label className="row small">
          <span className="step-label" title={stepTitle(step, horizon)}>
            Editing {clockTime(step, horizon)}
          </span>
          <input
            type="range"
            className="spacer"
            min={1}
            max={horizon.steps}
            value={step + 1}
            onChange={({ target }) => setStep(target.valueAsNumber - 1)}
          />
        </label>
      )}
    </section>
  );
}
