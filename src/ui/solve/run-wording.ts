export * from "../../study/wording/run-wording.ts";
