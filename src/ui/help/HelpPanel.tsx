// The manual beside the work. It is not modal, so that its steps can be followed while it is open.
import {
  useLayoutEffect,
  useRef,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import { HTML } from "virtual:manual/html";
import { PAGES } from "virtual:manual/text";
import { describeShortcut } from "../shell/shortcuts.ts";
import { showPalette, showShortcuts } from "../shell/show-help.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { closeHelp, CONTENTS, goBackInHelp, showHelp, useHelpTrail } from "./help-state.ts";
import "./help.css";
import { blockOf, helpAddress, targetOf, type HelpTarget, type Page } from "./pages.ts";

function PageList({ title, pages }: { readonly title: string; readonly pages: Page[] }): ReactNode {
  return (
    <>
      <h3>{title}</h3>
      <ul className="help-contents">
        {pages.map(({ id, title: name, sections }) => (
          <li key={id}>
            <a href={helpAddress({ page: id })}>{name}</a>
            <span className="small muted truncate">
              {sections
                .slice(1)
                .map(({ heading }) => heading)
                .join(" · ")}
            </span>
          </li>
        ))}
      </ul>
    </>
  );
}

function Contents(): ReactNode {
  const isGuide = ({ id }: Page): boolean => id.startsWith("guide/");
  return (
    <article>
      <h2>Help</h2>
      <p>
        <kbd>{describeShortcut("Mod+K")}</kbd> searches these pages. For the definition of a field
        or a figure, point at its name and click the question mark, or press <kbd>F1</kbd> in it.
      </p>
      <PageList title="Guide" pages={PAGES.filter(isGuide)} />
      <PageList title="Reference" pages={PAGES.filter((page) => !isGuide(page))} />
    </article>
  );
}

/** How far each place of the trail was scrolled, for Back. */
const scrolled = new WeakMap<HelpTarget, number>();

function reveal(body: HTMLElement, page: Page | undefined, target: HelpTarget): void {
  const block = target.block ?? (page && target.term ? blockOf(page, target) : undefined);
  const heading = `[data-anchor="${CSS.escape(target.anchor ?? "")}"]`;
  const found = body.querySelector(block === undefined ? heading : `[data-block="${block}"]`);
  body.querySelector(".found")?.classList.remove("found");
  if (block !== undefined) found?.classList.add("found");
  body.scrollTop = scrolled.get(target) ?? 0;
  if (!scrolled.has(target))
    found?.scrollIntoView({ block: block === undefined ? "start" : "center" });
  body.focus({ preventScroll: true });
}

function followLink(event: MouseEvent): void {
  const link = event.target instanceof Element && event.target.closest("a:not([target])");
  const target = link instanceof HTMLAnchorElement && targetOf(link.search);
  if (!target || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  showHelp(target);
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== "Escape") return;
  event.preventDefault();
  closeHelp();
}

export function HelpPanel(): ReactNode {
  const trail = useHelpTrail();
  const target = trail.at(-1) ?? CONTENTS;
  const page = PAGES.find(({ id }) => id === target.page);
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (body.current) reveal(body.current, page, target);
  }, [page, target]);
  return (
    <aside className="help" aria-label="Help" onKeyDown={closeOnEscape}>
      <div className="help-bar">
        <IconButton icon="left" label="Back" disabled={trail.length < 2} onClick={goBackInHelp} />
        <Button variant="quiet" onClick={() => showHelp()}>
          Contents
        </Button>
        <Button variant="quiet" icon="search" onClick={showPalette}>
          Search
        </Button>
        <span className="spacer" />
        <Button variant="quiet" onClick={showShortcuts}>
          Keyboard shortcuts
        </Button>
        <IconButton icon="close" label="Close help" onClick={closeHelp} />
      </div>
      <div
        ref={body}
        className="help-body"
        role="region"
        aria-label={page?.title ?? "Contents"}
        tabIndex={0}
        onClick={followLink}
        onScroll={({ currentTarget }) => scrolled.set(target, currentTarget.scrollTop)}
      >
        {/* The HTML is made from the project's own docs at build time, and holds no user's text. */}
        {page ? <article dangerouslySetInnerHTML={{ __html: HTML[page.id] }} /> : <Contents />}
      </div>
    </aside>
  );
}
