import "./json.css";
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from "react";
import { keyFinder, outlineOf } from "../../instance/excerpt/outline.ts";
import { warnOfDraft } from "../../state/workspace/draft-warnings.ts";
import { setDraft, useDraft, type JsonDraft } from "../../state/workspace/json-drafts.ts";
import { ownFile } from "../../state/workspace/own-file.ts";
import { useProblems } from "../../state/workspace/problems.ts";
import { activeFile, currentDoc, useDoc, useWorkspace } from "../../state/workspace/workspace.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { describeShortcut } from "../shell/shortcuts.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Icon } from "../widgets/Icon.tsx";
import { applyDraft } from "./apply-draft.ts";
import { completionsAt } from "./completions.ts";
import { JsonEditor, type EditorHandle } from "./JsonEditor.tsx";
import { reviewProblems, reviewTyped, type Remark, type Review } from "./review.ts";
import { useExcerpt, type Excerpt } from "./use-excerpt.ts";

/** A text is checked once the typing has paused for this long. */
const PAUSE_MS = 250;
const MOST_REMARKS = 20;

function useReview({ table, text }: Excerpt, draft: JsonDraft | undefined): Review {
  const [doc, problems] = [useDoc(), useProblems()];
  const ofFile = useMemo(
    () => reviewProblems(doc, table, text, problems),
    [doc, table, text, problems],
  );
  const [ofDraft, setOfDraft] = useState<Review>();
  if (!draft && ofDraft) setOfDraft(undefined);
  useEffect(() => {
    const timer = draft && setTimeout(() => setOfDraft(reviewTyped(doc, draft)), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [doc, draft]);
  return ofDraft ?? ofFile;
}

/** Says where a draft is, when its pane goes out of sight. */
function useDraftReminder(): void {
  useEffect(() => {
    const file = ownFile();
    return () => file && warnOfDraft(file);
  }, []);
}

function Pager({ page, pages, turnTo }: Excerpt): ReactNode {
  if (pages < 2) return null;
  return (
    <span className="json-pager small muted">
      <IconButton
        compact
        icon="left"
        label="Previous page"
        aria-disabled={page === 0}
        onClick={() => turnTo(Math.max(0, page - 1))}
      />
      {formatNumber(page + 1)} of {formatNumber(pages)}
      <IconButton
        compact
        icon="right"
        label="Next page"
        aria-disabled={page === pages - 1}
        onClick={() => turnTo(page + 1)}
      />
    </span>
  );
}

function Remarks({
  remarks,
  editor,
}: {
  readonly remarks: readonly Remark[];
  readonly editor: () => EditorHandle | null;
}): ReactNode {
  const more = remarks.length - MOST_REMARKS;
  return (
    <div className="json-remarks small" role="status">
      {remarks.slice(0, MOST_REMARKS).map(({ severity, message, span }, i) => (
        <p key={i} className={severity}>
          <Icon name={severity} size={14} className="tone-icon" />
          {span ? (
            <button type="button" className="link" onClick={() => editor()?.show(span, true)}>
              {message}
            </button>
          ) : (
            message
          )}
        </p>
      ))}
      {more > 0 && <p className="muted">and {formatNumber(more)} more</p>}
    </div>
  );
}

function FilePane({ fileId }: { readonly fileId: string }): ReactNode {
  const [wholeSection, setWholeSection] = useState(false);
  const excerpt = useExcerpt(wholeSection);
  const draft = useDraft();
  // A draft holds the pane, wherever the selection goes.
  const { table, title, text } = draft ?? excerpt;
  const review = useReview(excerpt, draft);
  const marks = useMemo(
    () => ({
      text: review.text,
      all: review.remarks.flatMap(({ severity, message, span }) =>
        span ? { from: span.from, to: span.to, severity, message } : [],
      ),
    }),
    [review],
  );
  const editor = useRef<EditorHandle>(null);
  const showRow = useEffectEvent((name: string) => {
    const span = !draft && keyFinder(outlineOf(text))([name]);
    if (span) editor.current?.show(span);
  });
  const followed = wholeSection ? excerpt.selected : undefined;
  useEffect(() => {
    if (followed !== undefined) showRow(followed);
  }, [followed]);
  useDraftReminder();

  const subject = draft?.subject ?? `${table} ${excerpt.page} ${title}`;
  const onType = (typed: string): void => {
    const shown = draft?.shown ?? excerpt.text;
    setDraft(fileId, typed === shown ? undefined : { table, title, subject, shown, text: typed });
  };
  const apply = (): void => applyDraft(fileId, "asked");
  return (
    <div
      className="json-pane"
      data-typing
      onBlur={({ currentTarget, relatedTarget }) => {
        // Switching to another window, as to copy from it, is not leaving the pane.
        if (!currentTarget.contains(relatedTarget) && document.hasFocus())
          applyDraft(fileId, "leaving");
      }}
      // A click on the pane's own background or buttons then keeps the focus within it.
      tabIndex={-1}
    >
      <div className="toolbar json-heading">
        <h2 className="truncate spacer">{title}</h2>
        {draft ? (
          <span className="badge warning">Not applied</span>
        ) : (
          <>
            <Pager {...excerpt} />
            {excerpt.selected !== undefined && (
              <Button
                compact
                variant="quiet"
                aria-pressed={wholeSection}
                onClick={() => setWholeSection(!wholeSection)}
              >
                Whole section
              </Button>
            )}
          </>
        )}
      </div>
      <JsonEditor
        ref={editor}
        {...{ text, subject, marks, onType }}
        clean={!draft}
        completer={(all, cursor) => completionsAt(currentDoc(), table, all, cursor)}
        onApply={apply}
      />
      <Remarks remarks={review.remarks} editor={() => editor.current} />
      <div className="json-footer small">
        <span className="muted spacer">
          {!draft
            ? "Ctrl+Space lists keys and values."
            : draft.shown === excerpt.text
              ? `${describeShortcut("Mod+Enter")} applies it.`
              : "The selection or the file has moved on. Apply writes only what you changed here."}
        </span>
        {draft && (
          <>
            <Button compact onClick={() => setDraft(fileId, undefined)}>
              Discard
            </Button>
            <Button
              compact
              variant="primary"
              aria-disabled={review.refused && review.text === text}
              onClick={apply}
            >
              Apply
            </Button>
          </>
        )}
      </div>
    </div>
  );
}

/** The selection as the file has it, to read or to edit. */
export function JsonPane(): ReactNode {
  const fileId = useWorkspace((state) => activeFile(state)?.id);
  return fileId !== undefined && <FilePane key={fileId} fileId={fileId} />;
}
