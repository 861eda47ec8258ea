import { expect, test } from "vitest";
import { launchInline } from "../solve/workers/launch-inline.ts";
import { createLibrary } from "./api.ts";
import { makeLink } from "./sharing.ts";

const { readInstance, readStudies } = createLibrary(launchInline);
const SITE = "https://example.org/uc/";

test("a link gives back its instances, without their folders, and only the settings given", async () => {
  const instance = await readInstance({ Parameters: { "Time horizon (h)": 2 } }, "home/me/a.json");
  const shared = { ...instance, name: "a.json" };
  expect(await readInstance(new URL(await makeLink(instance, SITE)))).toEqual(shared);
  const link = await makeLink([instance, instance], SITE, { gap: 0 });
  expect(await readStudies(link)).toEqual([
    { instances: [shared, shared], settings: { solve: { gap: 0 } } },
  ]);
  await expect(readInstance(link)).rejects.toThrow("it holds 2 scenarios");
  await expect(makeLink(instance, "example.org")).rejects.toThrow("an http or https address");
  await expect(makeLink(instance, SITE, { gap: 2 })).rejects.toThrow("gap must be");
});
