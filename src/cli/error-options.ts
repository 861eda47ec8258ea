// The options that describe forecast errors, for every command that draws them.
import { ERROR_RANGES, errorsFrom, type ForecastErrors } from "../study/forecast-errors.ts";
import type { Arguments } from "./arguments.ts";

export const ERROR_OPTIONS = {
  seed: "string",
  "load-error": "string",
  "renewable-error": "string",
  "error-correlation": "string",
} as const;

type ErrorOption = keyof typeof ERROR_OPTIONS;
type ErrorArguments = Pick<Arguments<ErrorOption>, "has" | "number">;

/** The first of the options that the call gives, if any. */
export const givenErrorOption = (args: ErrorArguments): ErrorOption | undefined =>
  (Object.keys(ERROR_OPTIONS) as ErrorOption[]).find((option) => args.has(option));

export function errorsOf(args: ErrorArguments): ForecastErrors {
  const read = (option: ErrorOption, key: keyof ForecastErrors): number | undefined =>
    args.number(option, ERROR_RANGES[key].wanted, ERROR_RANGES[key].accepts);
  return errorsFrom({
    seed: read("seed", "seed"),
    load: read("load-error", "load"),
    renewables: read("renewable-error", "renewables"),
    correlationHours: read("error-correlation", "correlationHours"),
  });
}
