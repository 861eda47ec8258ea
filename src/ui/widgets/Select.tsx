import type { ComponentProps, ReactNode } from "react";

export interface Option<T> {
  readonly value: T;
  readonly label: string;
}

interface SelectProps<T> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  readonly value: T;
  readonly options: readonly Option<T>[];
  readonly onChange: (value: T) => void;
}

/** A short list of choices. Wrap it in a `<label>` or give it an `aria-label`. */
export function Select<T extends string | number>({
  options,
  onChange,
  className = "",
  ...rest
}: SelectProps<T>): ReactNode {
  return (
    <select
      className={`input ${className}`}
      onChange={({ target }) => onChange(options[target.selectedIndex].value)}
      {...rest}
    >
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
