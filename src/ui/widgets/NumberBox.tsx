import type { ClipboardEvent, ComponentProps, ReactNode } from "react";
import type { DecimalHint } from "../../instance/text/read-number.ts";
import { notify } from "../../state/screen/notices.ts";

/** Where the browser writes 1,5 for one and a half, "1.234" may well be a thousand and more. */
export const TYPED_DECIMAL: DecimalHint = (1.5).toLocaleString().includes(",")
  ? "either"
  : undefined;

/** The clipboard's text, if it holds several cells. A text box would run those together. */
export function pastedCells(event: ClipboardEvent): string | undefined {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  return /[\t\n]/.test(text.trim()) ? text : undefined;
}

interface NumberBoxProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly text: string;
  readonly onText: (text: string) => void;
}

/** A box whose text is read at each key. Pasted cells stay apart, with semicolons between them. */
export function NumberBox({ text, onText, ...rest }: NumberBoxProps): ReactNode {
  const paste = (event: ClipboardEvent): void => {
    const cells = pastedCells(event)?.trim();
    if (cells === undefined) return;
    event.preventDefault();
    if (cells.includes("\t") && cells.includes("\n")) {
      notify("warning", "Not pasted: the cells have several rows and columns.");
    } else onText(cells.replace(/\r?\n|\t/g, "; "));
  };
  return (
    <input
      className="input number"
      autoComplete="off"
      {...rest}
      value={text}
      onChange={({ target }) => onText(target.value)}
      onPaste={paste}
    />
  );
}
