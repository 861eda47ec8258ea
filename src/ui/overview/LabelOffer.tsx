import { useMemo, type ReactNode } from "react";
import { labelKeys } from "../../instance/edits/label-edits.ts";
import type { JsonObject } from "../../instance/json.ts";
import { listed } from "../../instance/wording.ts";
import { GENERATING_TABLES, nameParts, namesIn } from "../../study/name-labels.ts";
import { showNameLabels } from "../sheet/labels/NameLabelsDialog.tsx";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";

/** Fewer units are easily told apart one by one. */
const FEWEST_UNITS = 10;

/** Shown only where the units have no labels, and their names speak of fuels or technologies. */
export function LabelOffer({ doc }: { readonly doc: JsonObject }): ReactNode {
  const part = useMemo(() => {
    if (namesIn(doc, GENERATING_TABLES).length < FEWEST_UNITS) return undefined;
    if (GENERATING_TABLES.some((table) => labelKeys(doc, table).length > 0)) return undefined;
    return nameParts(doc, GENERATING_TABLES).find(({ suggested }) => suggested);
  }, [doc]);
  if (!part) return null;
  const action = (
    <Button compact onClick={() => showNameLabels("thermal")}>
      Make labels…
    </Button>
  );
  return (
    <Banner tone="info" actions={action}>
      The units' names tell their kinds: {listed(part.values, 4)}. As labels, these would group and
      colour every chart.
    </Banner>
  );
}
