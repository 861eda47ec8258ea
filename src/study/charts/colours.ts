// oxlint-disable-next-line no-restricted-imports
export * from "../../ui/charts/colours.ts";
