// `convert`'s answers to the questions that a series' times can raise.
import {
  isOpen,
  TIME_ANSWERS,
  type TimeChoices,
  type TimeKey,
  type TimeQuestion,
} from "../instance/stamps/questions.ts";
import type { Arguments } from "./arguments.ts";

export const TIME_OPTIONS = {
  "date-order": "string",
  stamps: "string",
  clock: "string",
  spacing: "string",
  duplicates: "string",
  gaps: "string",
  period: "string",
} as const;

export function timeChoicesOf(args: Arguments<keyof typeof TIME_OPTIONS>): TimeChoices {
  return {
    dateOrder: args.choice("date-order", TIME_ANSWERS.dateOrder),
    stamps: args.choice("stamps", TIME_ANSWERS.stamps),
    clock: args.choice("clock", TIME_ANSWERS.clock),
    spacing: args.choice("spacing", TIME_ANSWERS.spacing),
    duplicates: args.choice("duplicates", TIME_ANSWERS.duplicates),
    gaps: args.choice("gaps", TIME_ANSWERS.gaps),
    period: args.text("period"),
  };
}

const flagOf = (key: TimeKey): string => (key === "dateOrder" ? "--date-order" : `--${key}`);

/** The open questions, each with the options that answer it, or "" if there are none. */
export function describeOpenQuestions(questions: readonly TimeQuestion[]): string {
  const lines = questions
    .filter(isOpen)
    .flatMap(({ key, message, options }) => [
      `${message}. Choose one:`,
      ...options.map(({ value, label }) => `  ${`${flagOf(key)} ${value}`.padEnd(26)}${label}`),
      ...(options.some(({ value }) => value === "peak") && /\d{4} /.test(message)
        ? [`  ${"--period DATE".padEnd(26)}Begin at that date, such as 2024-07-15`]
        : []),
    ]);
  return lines.join("\n");
}
