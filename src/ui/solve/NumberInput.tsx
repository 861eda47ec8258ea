import { useId, type ReactNode } from "react";
import {
  isRefusal,
  readNumber,
  type Quantity,
  type Refusal,
} from "../../instance/text/read-number.ts";
import { NumberBox, TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import { Readings } from "../widgets/Question.tsx";
import "./solve.css";

/** What a setting measures, and which numbers it takes. */
export interface NumberRule extends Quantity {
  /** What an empty box stands for, and the word for it. */
  readonly blank?: { readonly value: number; readonly text: string };
  /** `cause` is a clause about a number that fails the test. */
  readonly range?: { readonly test: (value: number) => boolean; readonly cause: string };
}

export function readSetting(text: string, rule: NumberRule): { readonly value: number } | Refusal {
  const { blank, range } = rule;
  if (["", blank?.text].includes(text.trim())) return blank ?? { cause: "a number is needed" };
  const parsed = readNumber(text, rule, TYPED_DECIMAL);
  return isRefusal(parsed) || !range || range.test(parsed.value) ? parsed : { cause: range.cause };
}

interface NumberInputProps {
  readonly label: string;
  readonly rule: NumberRule;
  readonly help?: string;
  readonly text: string;
  readonly onText: (text: string) => void;
}

/** A labelled box that says why its text cannot be taken, and asks if it has several readings. */
export function NumberInput({ label, rule, help, text, onText }: NumberInputProps): ReactNode {
  const id = useId();
  const parsed = readSetting(text, rule);
  const refusal = isRefusal(parsed) ? parsed : undefined;
  return (
    <div className="setting">
      <label htmlFor={id}>{label}</label>
      <NumberBox
        id={id}
        inputMode="decimal"
        text={text}
        placeholder={rule.blank?.text}
        aria-invalid={refusal !== undefined}
        aria-describedby={`${id}-help`}
        onText={onText}
      />
      <p id={`${id}-help`} className={refusal ? "small error tone-icon" : "small muted"}>
        {refusal ? `${refusal.cause[0].toUpperCase()}${refusal.cause.slice(1)}.` : help}
      </p>
      <Readings
        readings={refusal?.readings}
        onPick={(answer) => {
          onText(answer);
          document.getElementById(id)?.focus();
        }}
      />
    </div>
  );
}
