import { history, redoDepth } from "@codemirror/commands";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type ReactNode,
  type Ref,
} from "react";
import type { Span } from "../../instance/excerpt/outline.ts";
import { redo, undo } from "../../state/workspace/workspace.ts";
import { editorSetup, foldLongLists, type Completer } from "./editor-setup.ts";

export interface EditorHandle {
  /** Scrolls to a part of the text. With `focus`, the cursor goes there too. */
  readonly show: (span: Span, focus?: boolean) => void;
}

interface JsonEditorProps {
  readonly ref: Ref<EditorHandle>;
  readonly text: string;
  /** Names what the text is of. While it stays the same, so do the cursor and the scrolling. */
  readonly subject: string;
  /** Whether the text is the file's own, so that Ctrl+Z undoes the file's last edit. */
  readonly clean: boolean;
  /** They are drawn once the text that they were found in is the one on show. */
  readonly marks: { readonly text: string; readonly all: readonly Diagnostic[] };
  readonly completer: Completer;
  readonly onType: (text: string) => void;
  readonly onApply: () => void;
}

const FROM_FILE = Annotation.define<true>();
const typingHistory = new Compartment();

/** Replaces only the part of the text that differs, and forgets the typing that could be undone. */
function follow(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const [from, to] = [head, text.length - tail];
  view.dispatch({
    changes: { from, to: old.length - tail, insert: text.slice(from, to) },
    annotations: FROM_FILE.of(true),
    effects: [typingHistory.reconfigure([]), ...foldLongLists(text, { from, to })],
  });
  view.dispatch({ effects: typingHistory.reconfigure(history()) });
}

export function JsonEditor({
  ref,
  text,
  subject,
  clean,
  marks,
  completer,
  onType,
  onApply,
}: JsonEditorProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<{ readonly view: EditorView; subject?: string; text?: string }>(undefined);
  const typed = useEffectEvent((next: string) => {
    if (editor.current) editor.current.text = next;
    onType(next);
  });
  const complete = useEffectEvent(completer);
  const apply = useEffectEvent(() => {
    onApply();
    return true;
  });
  const travel = useEffectEvent((action: () => void) => {
    if (clean) action();
    return clean;
  });

  useLayoutEffect(() => {
    if (!host.current) return undefined;
    // The page's policy forbids style elements. In a shadow root, CodeMirror uses style sheet objects.
    const root = host.current.shadowRoot ?? host.current.attachShadow({ mode: "open" });
    const view = new EditorView({ root, parent: root });
    editor.current = { view };
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const held = editor.current;
    if (!held || (held.text === text && held.subject === subject)) return;
    if (held.subject === subject) follow(held.view, text);
    else {
      const redoInFile = ({ state }: EditorView): boolean => redoDepth(state) === 0 && travel(redo);
      const extensions = [
        keymap.of([
          { key: "Mod-Enter", run: () => apply() },
          { key: "Mod-z", run: () => travel(undo) },
          { key: "Mod-Shift-z", run: redoInFile },
          { key: "Mod-y", run: redoInFile },
        ]),
        editorSetup((all, cursor) => complete(all, cursor)),
        typingHistory.of(history()),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(FROM_FILE)))
            typed(state.doc.toString());
        }),
      ];
      const state = EditorState.create({ doc: text, extensions });
      held.view.setState(
        state.update({ effects: foldLongLists(text, { from: 0, to: text.length }) }).state,
      );
      held.view.scrollDOM.scrollTop = 0;
    }
    Object.assign(held, { text, subject });
  }, [text, subject]);

  useEffect(() => {
    const held = editor.current;
    if (held?.text === marks.text) held.view.dispatch(setDiagnostics(held.view.state, marks.all));
  }, [marks, subject]);

  useImperativeHandle(ref, () => ({
    show({ from }, focus) {
      const view = editor.current?.view;
      if (!view || from > view.state.doc.length) return;
      const effects = EditorView.scrollIntoView(from, { y: focus ? "center" : "start" });
      view.dispatch({ effects, selection: focus ? { anchor: from } : undefined });
      if (focus) view.focus();
    },
  }));

  return <div ref={host} className="json-editor" />;
}
