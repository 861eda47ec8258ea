import { installBrowser, installPackages, run } from "./setup.mjs";

installPackages();
await installBrowser();
for (const script of ["lint", "format:check", "typecheck", "test:unit", "test:e2e"])
  run(`npm run ${script}`);
