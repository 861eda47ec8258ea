import type { ReactNode } from "react";
import { isRefusal, readNumber } from "../../instance/text/read-number.ts";
import { ERROR_RANGES, errorsFrom, type ForecastErrors } from "../../study/forecast-errors.ts";
import { NumberBox, TYPED_DECIMAL } from "../widgets/NumberBox.tsx";

export type ErrorTexts = Readonly<Record<keyof ForecastErrors, string>>;

const BOXES = [
  { key: "load", name: "Load error", unit: "%" },
  { key: "renewables", name: "Wind and solar error", unit: "%" },
  { key: "correlationHours", name: "Correlated over", unit: "h" },
  { key: "seed", name: "Seed", unit: "" },
] as const;

const scaleOf = (unit: string): number => (unit === "%" ? 100 : 1);

export const errorTexts = (errors: ForecastErrors): ErrorTexts =>
  Object.fromEntries(
    BOXES.map(({ key, unit }) => [
      key,
      String(Number((errors[key] * scaleOf(unit)).toPrecision(15))),
    ]),
  ) as ErrorTexts;

/** The settings that the boxes hold, or why they hold none. */
export function readErrors(texts: ErrorTexts): ForecastErrors | string {
  const values: Partial<Record<keyof ForecastErrors, number>> = {};
  for (const { key, name, unit } of BOXES) {
    const text = unit === "%" ? texts[key].replace(/\s*%\s*$/, "") : texts[key];
    const read = readNumber(text, { unit: unit === "h" ? unit : "" }, TYPED_DECIMAL);
    if (isRefusal(read)) return `${name}: ${read.cause}`;
    const [value, { wanted, accepts }] = [read.value / scaleOf(unit), ERROR_RANGES[key]];
    if (!accepts(value)) return `${name} must be ${unit === "%" ? "from 0 to 100%" : wanted}`;
    values[key] = value;
  }
  return errorsFrom(values);
}

/** The boxes for the size, the persistence and the seed of forecast errors. */
export function ErrorFields({
  texts,
  onTexts,
}: {
  readonly texts: ErrorTexts;
  readonly onTexts: (texts: ErrorTexts) => void;
}): ReactNode {
  return BOXES.map(({ key, name, unit }) => (
    <label key={key}>
      <span>{unit ? `${name} (${unit})` : name}</span>
      <NumberBox text={texts[key]} onText={(text) => onTexts({ ...texts, [key]: text })} />
    </label>
  ));
}
