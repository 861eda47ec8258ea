// CodeMirror, as the JSON pane has it: its keys, its colours, completion and folded series.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  pickedCompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import {
  bracketMatching,
  codeFolding,
  foldEffect,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension, StateEffect } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { longSeriesIn } from "../../instance/excerpt/excerpt.ts";
import type { Span } from "../../instance/excerpt/outline.ts";
import { formatCount } from "../../study/wording/format.ts";
import { insertionOf, type Completions } from "./completions.ts";

const THEME = EditorView.theme({
  "&": { height: "100%", background: "var(--bg)", fontSize: "var(--text-s)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.55", scrollbarWidth: "thin" },
  ".cm-content": { caretColor: "var(--text)" },
  // A wrapped line hangs under its key.
  ".cm-line": { paddingLeft: "calc(6px + 6ch)", textIndent: "-6ch" },
  ".cm-gutters": { border: "0", background: "var(--bg)", color: "var(--text-muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)" },
  ".cm-foldPlaceholder": {
    padding: "0 6px",
    border: "0",
    background: "var(--accent-soft)",
    color: "var(--accent)",
    font: "inherit",
    whiteSpace: "nowrap",
  },
  ".cm-tooltip": {
    border: "1px solid var(--border)",
    borderRadius: "var(--radius)",
    background: "var(--surface-raised)",
    boxShadow: "var(--shadow)",
    fontFamily: "var(--font)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--font-mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "var(--text)",
  },
  ".cm-tooltip.cm-completionInfo": { maxWidth: "260px", whiteSpace: "normal" },
  ".cm-completionMatchedText": { color: "var(--accent)", textDecoration: "none" },
});

const COLOURS = HighlightStyle.define([
  { tag: tags.string, color: "var(--success)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--accent)" },
  { tag: tags.punctuation, color: "var(--text-muted)" },
]);

/** The effects that fold the long series which begin in a span, so that the keys after them show. */
export function foldLongLists(text: string, within: Span): StateEffect<unknown>[] {
  return longSeriesIn(text)
    .filter(({ from }) => from >= within.from && from < within.to)
    .map((series) => foldEffect.of(series));
}

const FOLDING = codeFolding({
  preparePlaceholder: (state, { from, to }) => state.sliceDoc(from, to).split(",").length,
  placeholderDOM: (_, onclick, count: number) =>
    Object.assign(document.createElement("button"), {
      className: "cm-foldPlaceholder",
      textContent: formatCount(count, "value"),
      title: "Show the values",
      onclick,
    }),
});

/** Left to replace coloured text itself, Chromium writes an inline style, which the policy forbids. */
const TYPING_OVER = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || data === null || view.state.selection.main.empty)
      return false;
    view.dispatch(view.state.replaceSelection(data), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    return true;
  },
});

export type Completer = (text: string, cursor: number) => Completions;

function complete(
  completer: Completer,
  { state, pos, explicit }: CompletionContext,
): CompletionResult | null {
  // Typing in a series asks for nothing, and is spared a reading of the whole text.
  if (!explicit && !/(["a-z][^\n,:[\]{}"]*)$/i.test(state.sliceDoc(Math.max(0, pos - 80), pos)))
    return null;
  const text = state.doc.toString();
  const { from, to, options } = completer(text, pos);
  if (options.length === 0 || (from === pos && !explicit)) return null;
  // The list is narrowed by what follows the opening quote.
  const start = text[from] === '"' && from < pos ? from + 1 : from;
  return {
    from: start,
    options: options.map((option) => ({
      label: option.label.replace(/^"|"$/g, ""),
      info: option.help,
      apply: (view, picked, _, cursor) => {
        const end = cursor + to - pos;
        const { insert, anchor, head } = insertionOf(option, view.state.sliceDoc(end, end + 200));
        view.dispatch({
          changes: { from, to: end, insert },
          selection: { anchor: from + anchor, head: from + head },
          annotations: pickedCompletion.of(picked),
          userEvent: "input.complete",
        });
      },
    })),
  };
}

export function editorSetup(completer: Completer): Extension {
  return [
    json(),
    THEME,
    syntaxHighlighting(COLOURS),
    lineNumbers(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "JSON", tabindex: "0" }),
    FOLDING,
    TYPING_OVER,
    bracketMatching(),
    closeBrackets(),
    indentOnInput(),
    autocompletion({ icons: false, override: [(context) => complete(completer, context)] }),
    keymap.of([
      { key: "Tab", run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}
