import { expect, test } from "vitest";
import { example } from "./command.ts";
import { solveRaw } from "./random-instance.ts";

test("a line that is just full has no price, from a cold start or a warm one", async () => {
  // At 16:00, Coal's 170 MW and Gas's minimum of 20 put exactly 120 MW on the line.
  const raw = example(
    (x) => (x["Transmission lines"]["North-City"]["Normal flow limit (MW)"] = 120),
  );
  const cold = await solveRaw(raw);
  const warm = await solveRaw(raw, "format", 0, cold.warmStart);
  for (const { solution } of [cold, warm]) {
    const [{ lmp, limits }] = solution.prices;
    expect(Array.from(lmp[2], (price) => Number(price.toFixed(6)))).toEqual([
      20, 20, 20, 50, 80, 20,
    ]);
    expect(limits.map(({ step }) => step)).toEqual([4, 3]);
  }
});
