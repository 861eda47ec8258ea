export * from "../../study/wording/describe-difference.ts";
