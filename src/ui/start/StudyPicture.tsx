import type { ReactNode } from "react";
import { FUEL_SHADES } from "../../study/charts/colours.ts";
import { fuelFamily } from "../../system/fuel-families.ts";
import picture from "./picture.json";

const { fuels, units } = picture;
const STEPS = fuels[0].mw.length;
const STACK_HEIGHT = 100;

const colourOf = (fuel: string): string => FUEL_SHADES[fuelFamily(fuel) ?? "gas"][0];

/** Each fuel's output added to that of the fuels below it. */
const TOPS = fuels.map(({ mw }, i) =>
  mw.map((_, t) => fuels.slice(0, i + 1).reduce((sum, lower) => sum + lower.mw[t], 0)),
);
const PEAK = Math.max(...TOPS.flat());

function areaUnder(top: readonly number[]): string {
  const edge = top.map((mw, t) => `V${STACK_HEIGHT * (1 - mw / PEAK)}H${t + 1}`);
  return `M0 ${STACK_HEIGHT}${edge.join("")}V${STACK_HEIGHT}z`;
}

/** An example's dispatch and commitment, as `scripts/start-picture.mjs` found them. */
export function StudyPicture(): ReactNode {
  return (
    <div className="study-picture" aria-hidden>
      <ul>
        {fuels.toReversed().map(({ fuel }) => (
          <li key={fuel}>
            <i style={{ background: colourOf(fuel) }} /> {fuel}
          </li>
        ))}
      </ul>
      <svg viewBox={`0 0 ${STEPS} ${STACK_HEIGHT}`} preserveAspectRatio="none" height={170}>
        {fuels
          .map(({ fuel }, i) => <path key={fuel} d={areaUnder(TOPS[i])} fill={colourOf(fuel)} />)
          .reverse()}
      </svg>
      {units.map(({ name, fuel, on }) => [
        <span key={name}>{name}</span>,
        <div key={`${name} on`} className="study-picture-row">
          {Array.from(on.matchAll(/1+/g), ({ index, 0: run }) => (
            <i
              key={index}
              style={{
                left: `${(100 * index) / STEPS}%`,
                width: `${(100 * run.length) / STEPS}%`,
                background: colourOf(fuel),
              }}
            />
          ))}
        </div>,
      ])}
    </div>
  );
}
