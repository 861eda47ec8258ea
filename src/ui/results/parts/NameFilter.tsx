import type { ReactNode } from "react";

interface NameFilterProps {
  /** In the plural. */
  readonly noun: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function NameFilter({ noun, value, onChange }: NameFilterProps): ReactNode {
  return (
    <input
      type="search"
      className="input name-filter"
      aria-label={`Filter ${noun}`}
      placeholder="Filter…"
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export function matching<T extends { readonly name: string }>(
  items: readonly T[],
  filter: string,
): T[] {
  const wanted = filter.trim().toLowerCase();
  return items.filter(({ name }) => name.toLowerCase().includes(wanted));
}
