// Renders the pages of docs/ for the app's Help, so that the manual has one source.
import { readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import GithubSlugger from "github-slugger";
import { Marked, Renderer, type RendererObject } from "marked";
import type { Plugin } from "vite";
import {
  FIGURES_PAGE,
  helpAddress,
  namesIn,
  type Block,
  type Page,
  type Section,
} from "../src/ui/help/pages.ts";

/** These are for people who change the code. */
const LEFT_OUT = ["architecture", "contributing"];
/** Stands around a picture's path in a page's HTML, until the bundler has given it an address. */
const PICTURE_MARK = "\0";

const ENTITIES: Readonly<Record<string, string>> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&#39;": "'",
};

const textOf = (html: string): string =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&#?\w+;/g, (entity) => ENTITIES[entity] ?? entity)
    .replace(/\s+/g, " ")
    .trim();

/** In the order of the README's table, which leads to every page. */
function pageIds(): string[] {
  const rows = readFileSync("README.md", "utf8").match(/^\|.*/gm) ?? [];
  const ids = Array.from(rows.join().matchAll(/\]\(docs\/([^)#]+)\.md/g), ([, id]) => id);
  return [...new Set(ids)].filter((id) => !LEFT_OUT.includes(id));
}

/** Links to pages stay in Help. One to a file that the site does not have is left as its text. */
function linkRenderer(id: string, ids: readonly string[]): RendererObject {
  const pathOf = (href: string): string => posix.join(posix.dirname(id), href);
  return {
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      const [path, anchor] = href.split("#");
      const page = path === "" ? id : pathOf(path).replace(/\.md$/, "");
      if (ids.includes(page)) return `<a href="${helpAddress({ page, anchor })}">${text}</a>`;
      const outside = /^https?:/.test(href) ? href : page === "instance.schema.json" && page;
      if (!outside) return text;
      return `<a href="${encodeURI(outside)}" target="_blank" rel="noreferrer">${text}</a>`;
    },
    image(token) {
      const html = Renderer.prototype.image.call(this, { ...token, href: "PICTURE" });
      return html.replace("PICTURE", PICTURE_MARK + pathOf(token.href) + PICTURE_MARK);
    },
    // The only HTML that the docs need is comments, and anything else in angle brackets is text.
    html: ({ text }) => (text.startsWith("<!--") ? "" : text.replaceAll("<", "&lt;")),
  };
}

/** Numbers each block in the HTML, and gathers its text under its heading in `sections`. */
function blockRenderer(sections: Section[]): RendererObject {
  const slugger = new GithubSlugger();
  let count = 0;
  const numbered = (html: string, block: Block = { text: textOf(html) }): string => {
    sections.at(-1)?.blocks.push(block);
    return html.replace(/^<\w+/, `$& data-block="${count++}"`);
  };
  return {
    heading({ tokens, depth }) {
      const html = this.parser.parseInline(tokens);
      const heading = textOf(html);
      const anchor = slugger.slug(heading);
      sections.push({ heading, anchor, firstBlock: count, blocks: [] });
      return `<h${depth + 1} data-anchor="${anchor}">${html}</h${depth + 1}>\n`;
    },
    paragraph(token) {
      return numbered(Renderer.prototype.paragraph.call(this, token));
    },
    listitem(item) {
      return numbered(Renderer.prototype.listitem.call(this, item));
    },
    code(token) {
      const html = Renderer.prototype.code.call(this, token);
      return numbered(html.replace("<pre", '<pre tabindex="0"'));
    },
    table(token) {
      const html = Renderer.prototype.table.call(this, token);
      return `<div class="help-table" tabindex="0">${html}</div>\n`;
    },
    tablerow({ text }) {
      const row = `<tr>${text}</tr>\n`;
      if (text.startsWith("<th")) return row;
      return numbered(row, { text: textOf(text), term: textOf(text.split("</td>")[0]) });
    },
  };
}

export function renderManual(): (Page & { readonly html: string })[] {
  const ids = pageIds();
  return ids.map((id) => {
    const sections: Section[] = [];
    const renderer = { ...linkRenderer(id, ids), ...blockRenderer(sections) };
    const markdown = readFileSync(`docs/${id}.md`, "utf8");
    const html = new Marked({ renderer }).parse(markdown, { async: false });
    return { id, title: sections[0].heading, sections, html };
  });
}

export const figuresIn = (pages: readonly Page[]): string[] =>
  pages
    .filter(({ id }) => id === FIGURES_PAGE)
    .flatMap(({ sections }) => sections.flatMap(({ blocks }) => blocks))
    .flatMap(({ term }) => (term ? namesIn(term) : []));

/** Each picture is imported, so that it is bundled and kept for use offline. */
function htmlModule(pages: ReturnType<typeof renderManual>): string {
  const imports: string[] = [];
  const pictureAt = (path: string): string => {
    const name = `picture${imports.length}`;
    imports.push(`import ${name} from ${JSON.stringify(resolve("docs", path))};`);
    return name;
  };
  const entries = pages.map(({ id, html }) => {
    const parts = html
      .split(PICTURE_MARK)
      .map((part, i) => (i % 2 === 1 ? pictureAt(part) : JSON.stringify(part)));
    return `${JSON.stringify(id)}: ${parts.join(" + ")}`;
  });
  return `${imports.join("\n")}\nexport const HTML = {${entries.join(",\n")}};`;
}

const PREFIX = "virtual:manual/";

/** Makes the modules that `src/ui/help/manual.d.ts` declares. */
export function manual(): Plugin {
  let pages: ReturnType<typeof renderManual> | undefined;
  return {
    name: "manual",
    resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      pages ??= renderManual();
      if (id.endsWith("html")) return htmlModule(pages);
      if (id.endsWith("figures"))
        return `export const FIGURES = ${JSON.stringify(figuresIn(pages))};`;
      const texts = pages.map((page) => ({ ...page, html: undefined }));
      return `export const PAGES = ${JSON.stringify(texts)};`;
    },
  };
}
