import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIGHT } from "./colours.ts";

test("a report's colours are those of the page's light theme", () => {
  const [light] = readFileSync("src/ui/theme.css", "utf8").split('[data-theme="dark"]');
  const colours = Object.values(LIGHT).filter((value) => String(value).startsWith("#"));
  expect(colours).toHaveLength(9);
  for (const colour of colours) expect(light).toContain(`: ${colour};`);
});
