// The manual as `scripts/manual.ts` renders it from docs/ at build time.

/** A paragraph, a list item, a code sample or a table's row. */
export interface Block {
  readonly text: string;
  /** A row's first cell, which names what the row is about. */
  readonly term?: string;
}

export interface Section {
  readonly heading: string;
  /** As GitHub makes it, so that one link works in both places. */
  readonly anchor: string;
  /** The `data-block` of its first block in the page's HTML. The others count on from it. */
  readonly firstBlock: number;
  readonly blocks: Block[];
}

export interface Page {
  /** Its path in docs/ without the extension, such as "guide/results". */
  readonly id: string;
  readonly title: string;
  /** The first is under the title. */
  readonly sections: readonly Section[];
}

/** A place in the manual. A `term` picks a row of the section, or of the page if it has no `anchor`. */
export interface HelpTarget {
  readonly page: string;
  readonly anchor?: string;
  readonly term?: string;
  readonly block?: number;
}

/** The page that defines the figures of the results. */
export const FIGURES_PAGE = "guide/figures";

/** A row of that page may define several figures, whose names are then set apart by this. */
export const namesIn = (term: string): string[] => term.split(" · ");

/** The `data-block` of the row that a target names, if there is one. */
export function blockOf({ sections }: Page, { anchor, term }: HelpTarget): number | undefined {
  for (const section of sections) {
    if (anchor !== undefined && section.anchor !== anchor) continue;
    const row = section.blocks.findIndex((block) =>
      namesIn(block.term ?? "").some((name) => name === term),
    );
    if (row >= 0) return section.firstBlock + row;
  }
  return undefined;
}

/** The address that opens the app at a page or a section. */
export const helpAddress = ({ page, anchor }: HelpTarget): string =>
  `?help=${page}${anchor ? `:${anchor}` : ""}`;

export function targetOf(search: string): HelpTarget | undefined {
  const [page, anchor] = new URLSearchParams(search).get("help")?.split(":") ?? [];
  return page ? { page, anchor } : undefined;
}
