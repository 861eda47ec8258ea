import { isLink } from "../../exchange/study-file/link-mark.ts";
import { attempt } from "../../state/screen/notices.ts";
import { openFiles } from "../shell/opening.ts";

/**
 * Opens the link that the page began with, and each that is put into its address later. The link
 * leaves the address at once, so that neither a reload nor Back opens a second copy.
 */
export function followLinks(restored: Promise<unknown>): void {
  const follow = (addressBefore: string): void => {
    const link = location.hash;
    if (!isLink(link)) return;
    history.replaceState(null, "", addressBefore);
    attempt(async () => {
      const { LINK_NAME, readLink } = await import("../../exchange/study-file/link.ts");
      await restored;
      await openFiles([new File([readLink(link)], LINK_NAME)]);
    });
  };
  follow(location.pathname + location.search);
  addEventListener("hashchange", ({ oldURL }) => follow(oldURL));
}
