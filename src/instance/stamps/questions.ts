// What a series' times can leave open, as data that the page shows and the command line words.

/** The answers to each question. `period` also takes the date, or date and time, to begin at. */
export const TIME_ANSWERS = {
  dateOrder: ["month-first", "day-first", "unknown"],
  stamps: ["start", "end"],
  clock: ["local", "fixed"],
  spacing: ["resample", "interpolate", "file", "ignore"],
  duplicates: ["first", "last", "mean"],
  gaps: ["interpolate", "hold", "zero", "keep", "close"],
  period: ["file", "first", "peak", "horizon", "in-order"],
} as const;

export type TimeKey = keyof typeof TIME_ANSWERS;
type Answer<Key extends TimeKey> = Key extends "period"
  ? string
  : (typeof TIME_ANSWERS)[Key][number];

export type TimeChoices = { readonly [Key in TimeKey]?: Answer<Key> };

export interface TimeOption<Value extends string = string> {
  readonly value: Value;
  /** Such as "Hold the value before". */
  readonly label: string;
}

export interface TimeQuestion {
  /** An option's value goes under this key of the `TimeChoices`. */
  readonly key: TimeKey;
  /** What was found, as a sentence without its full stop. */
  readonly message: string;
  readonly options: readonly TimeOption[];
  /**
   * The user's answer, or a safe assumption. Without one the question is open: the result shows
   * the first option, and must not be applied.
   */
  readonly answer?: string;
}

export const isOpen = ({ answer }: TimeQuestion): boolean => answer === undefined;

/** An option's label as part of a sentence. */
export const inSentence = (label: string): string => label[0].toLowerCase() + label.slice(1);

/** Gathers questions, and a note for each one that has an answer. */
export class Asking {
  readonly questions: TimeQuestion[] = [];
  readonly notes: string[] = [];
  readonly choices: TimeChoices;

  constructor(choices: TimeChoices) {
    this.choices = choices;
  }

  /** The answer to go on with. A choice that is not among the options counts as none. */
  ask<Key extends TimeKey>(
    key: Key,
    message: string,
    options: readonly TimeOption<Answer<Key>>[],
    assumed?: Answer<Key>,
  ): Answer<Key> {
    const find = (wanted?: string): TimeOption<Answer<Key>> | undefined =>
      options.find(({ value }) => value === wanted);
    const option = find(this.choices[key]) ?? find(assumed);
    this.questions.push({ key, message, options, answer: option?.value });
    if (option) this.notes.push(`${message}: ${inSentence(option.label)}`);
    return (option ?? options[0]).value;
  }
}
