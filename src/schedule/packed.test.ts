import fc from "fast-check";
import { expect, test } from "vitest";
import { pack, unpack } from "./packed.ts";
import { stepTable, type StepTable } from "./schedule.ts";

const sent = (table: StepTable): StepTable => unpack<StepTable>(structuredClone(pack(table)));

test("a table comes back, whether or not its rows share a buffer in order", () => {
  const row = fc.array(fc.constantFrom(0, 0, 0, 1.5, NaN), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { maxLength: 6 }), (rows) => {
      const shared = stepTable(rows.length, 3);
      rows.forEach((values, i) => shared[i].set(values));
      const apart = rows.map((values) => Float64Array.from(values));
      for (const table of [
        shared,
        apart,
        shared.toReversed(),
        shared.slice(1),
        shared.slice(0, -1),
      ])
        expect(sent(table)).toEqual(table);
    }),
  );
});

test("repeats are counted, and what is not a table is kept", () => {
  const rest = { steps: [1, 2], name: "a", none: undefined };
  const packed = pack({ ...rest, table: stepTable(100, 24) });
  const [values, repeats] = [Float64Array.of(0), Uint32Array.of(2400)];
  expect(packed).toEqual({ ...rest, table: { rows: 100, steps: 24, values, repeats } });
});
