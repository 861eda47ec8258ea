export * from "../../study/charts/legend.ts";
