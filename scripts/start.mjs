// `npm start -- FILE --port N` takes the arguments of `uc-studio`.
console.error("Building UC Studio…");
await import("./build.mjs");
// npm runs scripts at the root, but files are named from where the user stands.
process.chdir(process.env.INIT_CWD ?? ".");
await import("../dist/cli/main.js");
