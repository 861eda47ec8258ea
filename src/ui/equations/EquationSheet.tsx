import { memo, type ReactNode } from "react";
import {
  constraintPieces,
  sumsOf,
  priceText,
  statusText,
  valueText,
  withUnit,
} from "../../study/equations/notation.ts";
import type { Constraint, Equations } from "../../study/equations/types.ts";

import { Banner } from "../widgets/Banner.tsx";
import { Formula, SymbolView } from "./Formula.tsx";

function ConstraintView({ constraint }: { readonly constraint: Constraint }): ReactNode {
  const { title, rule, slack, binds, shadowPrice = 0, meaning } = constraint;
  const tone = slack !== undefined && slack < 0 ? "broken" : shadowPrice === 0 ? "" : "priced";
  return (
    <li className={`constraint ${tone}`}>
      <p title={`Named ${rule} in a model file`}>{title}</p>
      <Formula pieces={constraintPieces(constraint)} />
      {slack !== undefined && (
        <p className="constraint-figures small">
          <span
            className={`badge ${binds && meaning && constraint.relation !== "=" ? "binds" : ""}`}
          >
            {statusText(constraint)}
          </span>
          <span className="muted">{valueText(constraint)}</span>
          {meaning && (
            <span className="shadow-price" title="Shadow price">
              {priceText(shadowPrice)}
            </span>
          )}
        </p>
      )}
      {binds && meaning && <p className="small muted">{meaning}</p>}
    </li>
  );
}

export const EquationSheet = memo(function EquationSheet({
  equations,
}: {
  readonly equations: Equations;
}): ReactNode {
  const { price, groups, legend, warnings, notes } = equations;
  return (
    <>
      {warnings.map((warning) => (
        <Banner key={warning} tone="warning">
          {warning}
        </Banner>
      ))}
      {price && (
        <p>
          The price at {price.bus} is <strong>{priceText(price.value)}</strong>. Each constraint’s
          shadow price is at its right.
        </p>
      )}
      {sumsOf(equations).map(({ title, pieces, total }) => (
        <section key={title} aria-label={title}>
          <h3>
            {title}
            <span>{total}</span>
          </h3>
          <Formula pieces={pieces} />
        </section>
      ))}
      {groups.length === 0 && <p className="muted">It has no constraint in this step.</p>}
      {groups.map(({ title, constraints }) => (
        <section key={title} aria-label={title}>
          <h3>{title}</h3>
          <ul>
            {constraints.map((constraint, i) => (
              <ConstraintView key={i} constraint={constraint} />
            ))}
          </ul>
        </section>
      ))}
      {legend.length > 0 && (
        <section aria-label="Symbols">
          <h3>Symbols</h3>
          <table className="equation-legend small">
            <tbody>
              {legend.map(({ symbol, meaning, unit, value }) => (
                <tr key={meaning}>
                  <th scope="row">
                    <SymbolView symbol={symbol} />
                  </th>
                  <td>{meaning}</td>
                  <td className="number">{value === undefined ? unit : withUnit(value, unit)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
      <section aria-label="Notes" className="small muted">
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </section>
    </>
  );
});
