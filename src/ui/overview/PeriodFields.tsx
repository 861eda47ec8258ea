import type { ReactNode } from "react";
import { isPeriodRefusal, type readPeriod } from "../../instance/edits/period.ts";
import type { Window } from "../../instance/time.ts";

type PeriodTexts = Readonly<Record<keyof Window, string>>;

export const END_LABELS: PeriodTexts = { from: "From", to: "Until" };

interface PeriodFieldsProps {
  readonly texts: PeriodTexts;
  /** What the texts were read as. The end that was refused is marked. */
  readonly read: ReturnType<typeof readPeriod>;
  readonly placeholders?: PeriodTexts;
  readonly onChange: (texts: PeriodTexts) => void;
}

/** The boxes for the two ends of a period, in a dialog's fields. */
export function PeriodFields({
  texts,
  read,
  placeholders,
  onChange,
}: PeriodFieldsProps): ReactNode {
  return (["from", "to"] as const).map((end) => (
    <label key={end}>
      <span>{END_LABELS[end]}</span>
      <input
        className="input"
        value={texts[end]}
        placeholder={placeholders?.[end]}
        aria-invalid={isPeriodRefusal(read) && read.end === end}
        onChange={({ target }) => onChange({ ...texts, [end]: target.value })}
      />
    </label>
  ));
}
