// `convert`'s answers to the questions that a series' times can raise.
import {
  inSentence,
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
  const sentences = questions.filter(isOpen).map(({ key, message, options }) => {
    const answers = options.map(({ value, label }) => `${value} (${inSentence(label)})`);
    const takesDate = options.some(({ value }) => value === "peak") && /\d{4} /.test(message);
    if (takesDate) answers.push("the date to begin at");
    return `${message}: give ${flagOf(key)} ${answers.slice(0, -1).join(", ")} or ${answers.at(-1)}.`;
  });
  return sentences.join(" ");
}
