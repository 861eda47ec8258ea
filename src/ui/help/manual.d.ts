// The modules that the plugin in scripts/manual.ts makes.

declare module "virtual:manual/text" {
  export const PAGES: readonly import("./pages.ts").Page[];
}

declare module "virtual:manual/html" {
  /** By the page's id. */
  export const HTML: Readonly<Record<string, string>>;
}

declare module "virtual:manual/figures" {
  /** The name of each figure that the manual defines. */
  export const FIGURES: readonly string[];
}
