// The examples in `public/examples/`, and the link that opens one and solves it.
import { InputError } from "../../instance/input-error.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { openAddresses } from "../shell/opening.ts";

export const EXAMPLES = [
  {
    id: "three-buses",
    title: "Three buses",
    facts: "3 buses · 3 units · 6 hours",
    lesson: "Small enough to check by hand. One line fills up at the peak, and the prices part.",
  },
  {
    id: "congested-day",
    title: "A congested day",
    facts: "12 buses · 11 units · 24 hours",
    lesson:
      "Cheap plants far from the city, and a grid between them that must survive the loss of any line.",
  },
  {
    id: "wind-solar-storage",
    title: "Wind, solar and storage",
    facts: "6 buses · 10 units · 48 hours",
    lesson:
      "A windy day, then a calm one. Batteries and pumped hydro carry the midday sun into the evening.",
  },
  {
    id: "battery-or-line",
    title: "A battery or a line?",
    facts: "4 buses · 4 units · 24 hours",
    lesson:
      "Wind is stranded on the ridge while the city burns oil at dusk. See what is worth building, then change its cost.",
  },
  {
    id: "four-weeks",
    title: "Four winter weeks",
    facts: "5 buses · 9 units · 672 hours",
    lesson:
      "Two storms, and a cold, calm spell between them. Simulate it day by day, then find the hours that set the bill.",
  },
] as const;

export const openExample = (id: string): Promise<void> => openAddresses([`examples/${id}.json`]);

export async function solveExample(id: string): Promise<void> {
  const ids: readonly string[] = EXAMPLES.map((example) => example.id);
  if (!ids.includes(id))
    throw new InputError(
      `There is no example ${quoted(id)}. There are ${listed(ids, ids.length)}.`,
    );
  const { requestSolve } = await import("../solve/request-solve.tsx");
  const before = activeFile()?.id;
  await openExample(id);
  // If the example did not open, the file on screen is one that nobody asked to solve.
  const file = activeFile();
  if (file?.id !== before && file?.name === `${id}.json`) requestSolve();
}

/** Solves `?example=three-buses`, and drops it from the address so that a reload keeps the edits. */
export async function solveLinkedExample(): Promise<void> {
  const url = new URL(location.href);
  const id = url.searchParams.get("example");
  if (id === null) return;
  url.searchParams.delete("example");
  history.replaceState(null, "", url);
  await solveExample(id);
}
