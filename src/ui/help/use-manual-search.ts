import { useEffect, useState } from "react";
import type { Finding } from "./search-manual.ts";

type Search = (query: string) => Finding[];

/** It finds nothing until the manual's text has loaded, or if that cannot be fetched. */
export function useManualSearch(): Search | undefined {
  const [search, setSearch] = useState<Search>();
  useEffect(() => {
    Promise.all([import("virtual:manual/text"), import("./search-manual.ts")]).then(
      ([{ PAGES }, { searchManual }]) =>
        setSearch(() => (query: string) => searchManual(PAGES, query)),
      () => undefined,
    );
  }, []);
  return search;
}
