// Apart from the rest of link.ts, since the first screen needs no more than this.

/** What follows it is the fragment, which a browser sends to no server. */
export const LINK_MARK = "#share=";

export const isLink = (text: string): boolean =>
  text.startsWith(LINK_MARK) || (/^https?:\/\//i.test(text) && text.includes(LINK_MARK));
