import { useEffect, useRef, useState, type ReactNode } from "react";
import { isRefusal } from "../../instance/text/read-number.ts";
import { notify } from "../../state/screen/notices.ts";
import { NumberInput, readSetting, type NumberRule } from "./NumberInput.tsx";

interface NumberSettingProps {
  readonly label: string;
  readonly rule: NumberRule;
  readonly help: string;
  readonly value: number;
  readonly onValue: (value: number) => void;
}

/** Text that cannot be taken leaves the setting as it was when the form opened, and says so. */
export function NumberSetting({ value, onValue, ...input }: NumberSettingProps): ReactNode {
  const { label, rule } = input;
  const [opened] = useState(value);
  const [text, setText] = useState(opened === rule.blank?.value ? "" : String(opened));
  const cause = useRef<string>(undefined);
  useEffect(
    () => () => {
      if (cause.current) notify("warning", `${label} was not changed: ${cause.current}.`);
    },
    [label],
  );
  const take = (next: string): void => {
    const parsed = readSetting(next, rule);
    cause.current = isRefusal(parsed) ? parsed.cause : undefined;
    setText(next);
    onValue(isRefusal(parsed) ? opened : parsed.value);
  };
  return <NumberInput {...input} text={text} onText={take} />;
}
