// Finds pages, headings, terms and text that have all the words, in any order.
import { FIGURES_PAGE, namesIn, type HelpTarget, type Page, type Section } from "./pages.ts";

export interface Finding {
  readonly title: string;
  /** The page, and the heading unless that is the title. */
  readonly place: string;
  /** The text around the first word, where the title does not show why it was found. */
  readonly excerpt?: string;
  readonly target: HelpTarget;
}

const EXCERPT_LENGTH = 110;
const EXCERPT_LEAD = 30;

/** The lower, the sooner it is listed. */
const RANK = { name: 0, heading: 1, term: 2, placed: 3, block: 4, section: 5 };

const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const spacedTexts = new Map<string, string>();

/** With a space before each word, so that a search for " ramp" finds "ramping" and not "cramp". */
function spaced(text: string): string {
  const known = spacedTexts.get(text) ?? ` ${wordsOf(text).join(" ")}`;
  spacedTexts.set(text, known);
  return known;
}

function excerptOf(text: string, words: readonly string[]): string {
  const places = words.map((word) => text.toLowerCase().indexOf(word)).filter((at) => at >= 0);
  const first = places.length > 0 ? Math.min(...places) : 0;
  const start = first > EXCERPT_LEAD ? text.lastIndexOf(" ", first - EXCERPT_LEAD) + 1 : 0;
  return (start > 0 ? "…" : "") + text.slice(start, start + EXCERPT_LENGTH);
}

function searchSection(
  { id: page, title }: Page,
  { heading, anchor, firstBlock, blocks }: Section,
  words: readonly string[],
): [rank: number, Finding][] {
  const countIn = (...texts: string[]): number =>
    words.filter((word) => texts.some((text) => spaced(text).includes(` ${word}`))).length;
  const hasAll = (...texts: string[]): boolean => countIn(...texts) === words.length;
  const isExactly = (name: string): boolean =>
    hasAll(name) && wordsOf(name).length === words.length;
  const place = heading === title ? title : `${title} › ${heading}`;
  const rows = blocks.flatMap(({ term, text }, i): [number, Finding][] => {
    const name = namesIn(term ?? "").find((each) => hasAll(each));
    if (!name) return [];
    const rank = page === FIGURES_PAGE && isExactly(name) ? RANK.name : RANK.term;
    const excerpt = text.slice(term?.length).trim().slice(0, EXCERPT_LENGTH);
    return [[rank, { title: name, place, excerpt, target: { page, block: firstBlock + i } }]];
  });
  const whole = { title: heading, place: heading === title ? "Page" : title };
  if (hasAll(heading))
    return [
      [isExactly(heading) ? RANK.name : RANK.heading, { ...whole, target: { page, anchor } }],
      ...rows,
    ];
  if (rows.length > 0) return rows;
  if (hasAll(title, heading) && countIn(heading) > 0)
    return [[RANK.placed, { ...whole, target: { page, anchor } }]];
  const counts = blocks.map(({ text }) => countIn(text));
  const most = Math.max(0, ...counts);
  if (most === 0 || !hasAll(title, heading, ...blocks.map(({ text }) => text))) return [];
  const best = counts.indexOf(most);
  const excerpt = excerptOf(blocks[best].text, words);
  const rank = most === words.length ? RANK.block : RANK.section;
  return [[rank, { ...whole, excerpt, target: { page, block: firstBlock + best } }]];
}

/** The best first. Among equals, the manual's own order holds, which has the guide first. */
export function searchManual(pages: readonly Page[], query: string): Finding[] {
  const words = wordsOf(query);
  if (words.join("").length < 2) return [];
  return pages
    .flatMap((page) => page.sections.flatMap((section) => searchSection(page, section, words)))
    .sort(([a], [b]) => a - b)
    .map(([, finding]) => finding);
}
