// What an import asks before it can be applied: the decimal mark, and how to take the file's times.
import type { ReactNode } from "react";
import type { DecimalQuestion } from "../../exchange/merge/merging.ts";
import type { DecimalMark } from "../../instance/text/number-text.ts";
import { isOpen, type TimeKey, type TimeQuestion } from "../../instance/stamps/questions.ts";
import { Select } from "../widgets/Select.tsx";

interface QuestionProps {
  readonly question: DecimalQuestion;
  readonly mark: DecimalMark | undefined;
  readonly onAnswer: (mark: DecimalMark) => void;
}

export function DecimalChoice({
  question: { text, cell, point, comma },
  mark,
  onAnswer,
}: QuestionProps): ReactNode {
  const answers = [
    [".", point, "the decimal mark is a point"],
    [",", comma, "the decimal mark is a comma"],
  ] as const;
  return (
    <fieldset className="exchange-choices">
      <legend>
        What does “{text}” in cell {cell} mean?
      </legend>
      {answers.map(([answer, value, meaning]) => (
        <label key={answer} className="row">
          <input
            type="radio"
            name="decimal-mark"
            checked={mark === answer}
            onChange={() => onAnswer(answer)}
          />
          <span>
            {Number.isInteger(value) ? value : `${value}, about ${Math.round(value)}`}{" "}
            <span className="muted">({meaning})</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface TimeChoicesProps {
  readonly questions: readonly TimeQuestion[];
  readonly onAnswer: (key: TimeKey, answer: string) => void;
}

export function TimeQuestions({ questions, onAnswer }: TimeChoicesProps): ReactNode {
  if (questions.length === 0) return null;
  return (
    <fieldset className="exchange-choices">
      <legend>Times</legend>
      {questions.map((question) => {
        const { key, message, options, answer = "" } = question;
        return (
          <div key={key} className="time-question">
            <label htmlFor={`time-${key}`}>{message}.</label>
            <Select
              id={`time-${key}`}
              className={isOpen(question) ? "assumed" : ""}
              value={answer}
              options={isOpen(question) ? [{ value: "", label: "Choose…" }, ...options] : options}
              onChange={(chosen) => onAnswer(key, chosen)}
            />
            {key === "period" && options.some(({ value }) => value === "first") && (
              <label className="row">
                Or begin on
                <input
                  type="date"
                  className="input"
                  // A year that is still being typed begins with zeros.
                  onChange={({ target }) =>
                    /^[12]/.test(target.value) && onAnswer(key, target.value)
                  }
                />
              </label>
            )}
          </div>
        );
      })}
    </fieldset>
  );
}
