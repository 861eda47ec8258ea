// Recognises a link. This is kept out of link.ts so that the first screen need not load that file.

/** What follows it is the fragment, which a browser sends to no server. */
export const LINK_MARK = "#share=";

export const isLink = (text: string): boolean =>
  text.startsWith(LINK_MARK) || (/^https?:\/\//i.test(text) && text.includes(LINK_MARK));
