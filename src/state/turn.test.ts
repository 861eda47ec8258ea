import { expect, test } from "vitest";
import { inTurns } from "./turn.ts";

function* count(done: number[], parts: number): Generator<void, void> {
  for (let part = 1; part <= parts; part++) {
    if (part > 1) yield;
    done.push(part);
  }
}

test("work begins at once, and goes on in later turns", async () => {
  const done: number[] = [];
  const finished = inTurns(count(done, 3), () => true);
  expect(done).toEqual([1]);
  expect([await finished, done]).toEqual([true, [1, 2, 3]]);
});

test("work that is no longer wanted stops", async () => {
  const done: number[] = [];
  expect([await inTurns(count(done, 3), () => done.length < 2), done]).toEqual([false, [1, 2]]);
});
