import { installPackages, run } from "./setup.mjs";

installPackages();
run("npm run build -- --logLevel warn");
const { preview } = await import("vite");
const server = await preview({ preview: { host: "127.0.0.1" } });
console.log(`UC Studio is at ${server.resolvedUrls?.local[0]}`);
