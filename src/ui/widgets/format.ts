export * from "../../study/wording/format.ts";
