import { useMemo, useState, type ReactNode } from "react";
import { recordOf } from "../../instance/edits/cells.ts";
import {
  pairsOf,
  pointsAt,
  setPairs,
  variesWithTime,
  type PairFields,
} from "../../instance/edits/curve.ts";
import { fitFuelToCosts } from "../../instance/edits/fit-fuel.ts";
import { HEAT_RATE } from "../../instance/edits/unit-figures.ts";
import type { Field } from "../../instance/field.ts";
import { THERMAL } from "../../instance/fields.ts";
import {
  fuelMarketOf,
  fuelOf,
  fuelTermsOf,
  meanAmount,
  type FuelTerms,
} from "../../instance/fuel-costs.ts";
import { goTo, useView } from "../../state/screen/view.ts";
import { edit, useDoc } from "../../state/workspace/workspace.ts";
import { formatFixed } from "../../study/wording/format.ts";
import type { RowProblems } from "../sheet/grid/cell-problems.ts";
import { ProblemNote } from "../sheet/grid/ProblemNote.tsx";
import { Button } from "../widgets/Button.tsx";
import { FieldRow } from "./FieldRow.tsx";
import { PairsTable } from "./PairsTable.tsx";

const FUEL_CURVE: PairFields = [THERMAL.curveMw, THERMAL.fuelCurve];
const OTHER_TERMS = [THERMAL.variableOm, THERMAL.startupFuel, THERMAL.startupOm, THERMAL.co2];

/** The fields that this part of a unit's form holds, and the rest of the form leaves out. */
export const FUEL_FIELDS: readonly Field[] = [
  THERMAL.fuel,
  HEAT_RATE,
  THERMAL.fuelCurve,
  ...OTHER_TERMS,
];

function describeFullLoad({
  mw,
  fuelCurve,
  price,
  co2,
  carbonPrice,
  variableOm,
}: FuelTerms): string {
  const heatRate = meanAmount(fuelCurve[mw.length - 1]) / meanAmount(mw[mw.length - 1]);
  if (!Number.isFinite(heatRate)) return "";
  const tonnes = (heatRate * co2) / 1000;
  const [fuel, carbon, other] = [
    heatRate * meanAmount(price),
    tonnes * carbonPrice,
    variableOm,
  ].map((cost) => `$${formatFixed(cost)}`);
  return `A MWh at full load costs ${fuel} for fuel, ${carbon} for carbon and ${other} for O&M, and emits ${formatFixed(tonnes)} t of CO2.`;
}

/** What a thermal unit burns. In a file without fuels it stays folded until it is asked for. */
export function FuelEditor({
  name,
  problems,
}: {
  readonly name: string;
  readonly problems: RowProblems | undefined;
}): ReactNode {
  const doc = useDoc();
  const [unit, market] = [recordOf(doc, "thermal", name), fuelMarketOf(doc)];
  const steps = market?.steps ?? 1;
  const step = useView((view) => Math.min(view.step, steps - 1));
  const [wanted, setWanted] = useState(false);
  const fitting = useMemo(() => fitFuelToCosts(doc, name), [doc, name]);
  const inUse = Boolean(market?.fuels.size) || FUEL_FIELDS.some(({ key }) => unit.has(key));
  if (!inUse && !wanted) {
    return (
      <div className="form-section">
        <button type="button" className="link" onClick={() => setWanted(true)}>
          Price it from a fuel
        </button>
      </div>
    );
  }
  const row = (field: Field): ReactNode => (
    <FieldRow
      key={field.key}
      table="thermal"
      name={name}
      field={field}
      problems={problems?.get(field.key)}
    />
  );
  const terms = market && fuelTermsOf(market, unit);
  const curve = pairsOf(unit, FUEL_CURVE);
  const points = pointsAt(curve, step);
  const heatRate = (index: number): string => {
    const point = points.at(index);
    return point && point.mw > 0 ? formatFixed(point.cost / point.mw) : "";
  };
  return (
    <section className="form-section" aria-label="Fuel use">
      <h3>Fuel use</h3>
      {[THERMAL.fuel, HEAT_RATE].map(row)}
      {!(market && fuelOf(market, unit)) && (
        <p className="field-help">
          Costs follow a fuel’s price once the unit has a heat rate and names a row of{" "}
          <button type="button" className="link" onClick={() => goTo({ table: "fuels" })}>
            Fuels
          </button>
          .
        </p>
      )}
      {curve[1].length > 0 && (
        <>
          {problems?.get(THERMAL.fuelCurve.key)?.map((problem) => (
            <ProblemNote key={problem.message} problem={problem} />
          ))}
          <PairsTable
            fields={FUEL_CURVE}
            headers={["Output (MW)", "Fuel (MMBtu/h)", "Heat rate"]}
            noun="fuel point"
            pairs={curve}
            only={variesWithTime(curve) ? { step, steps } : undefined}
            derived={heatRate}
            onChange={(verb, next) =>
              edit(`${verb} the fuel use of ${name}`, setPairs(doc, name, FUEL_CURVE, curve, next))
            }
            fixedLength
          />
          {terms && <p className="field-help">{describeFullLoad(terms)}</p>}
          {fitting.length > 0 && (
            <div className="row">
              <Button
                compact
                onClick={() => edit(`Fit the fuel use of ${name} to its costs`, fitting)}
              >
                Keep the costs, and fit the fuel use to them
              </Button>
            </div>
          )}
        </>
      )}
      {OTHER_TERMS.filter(({ key }) => curve[1].length > 0 || unit.has(key)).map(row)}
    </section>
  );
}
