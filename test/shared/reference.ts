import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { JsonObject } from "../../src/instance/json.ts";
import { readJson } from "../../src/instance/read.ts";
import { resolve } from "../../src/system/resolve.ts";
import type { System } from "../../src/system/system.ts";

export const sharedPath = (path: string): string =>
  fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const sharedJson = (path: string): JsonObject =>
  readJson(readFileSync(sharedPath(path)), path).doc;

export const sharedSystem = (path: string): System => resolve(sharedJson(path));
