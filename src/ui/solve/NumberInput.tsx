import { useId, useState, type ReactNode } from "react";
import { parseNumber } from "../../instance/number-text.ts";
import "./solve.css";

interface NumberInputProps {
  readonly label: string;
  readonly initial: number;
  /** What an empty field stands for, and how that reads. */
  readonly blank?: { readonly value: number; readonly text: string };
  readonly isValid?: (value: number) => boolean;
  /** Shown for a number that is not valid. */
  readonly rule?: string;
  readonly help?: string;
  /** Called at each key, with NaN while the text cannot be taken. */
  readonly onChange: (value: number) => void;
}

export function NumberInput(props: NumberInputProps): ReactNode {
  const { label, initial, blank, isValid, rule = "", help, onChange } = props;
  const id = useId();
  const [error, setError] = useState<string>();
  const [defaultText] = useState(initial === blank?.value ? "" : String(initial));
  const read = (text: string): number | string => {
    if (text.trim() === "") return blank?.value ?? "Enter a number.";
    const parsed = parseNumber(text);
    if (parsed.kind === "invalid") return `${parsed.reason}.`;
    if (parsed.kind === "ambiguous") return `Write ${parsed.point} or ${parsed.comma}.`;
    return (isValid?.(parsed.value) ?? true) ? parsed.value : rule;
  };
  const take = (text: string): void => {
    const value = read(text);
    setError(typeof value === "string" ? value : undefined);
    onChange(typeof value === "string" ? NaN : value);
  };
  return (
    <div className="setting">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        className="input number"
        inputMode="decimal"
        autoComplete="off"
        defaultValue={defaultText}
        placeholder={blank?.text}
        aria-invalid={error !== undefined}
        aria-describedby={`${id}-help`}
        onChange={({ target }) => take(target.value)}
      />
      <p id={`${id}-help`} className={error ? "small error tone-icon" : "small muted"}>
        {error ?? help}
      </p>
    </div>
  );
}
