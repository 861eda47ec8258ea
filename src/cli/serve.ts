import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../instance/input-error.ts";
import { Arguments } from "./arguments.ts";
import { codeOf, onDisk } from "./disk.ts";
import { EXIT, type ExitStatus } from "./exit.ts";
import { interruption } from "./interrupt.ts";
import { appServer, pagePath } from "./server.ts";
import { print, report } from "./terminal.ts";

const OPTIONS = { port: "string", "no-open": "boolean" } as const;
const HOST = "127.0.0.1";
/** A browser keeps saved work by port, so the usual one is fixed. */
const USUAL_PORT = 4780;
export const USUAL_SITE = `http://${HOST}:${USUAL_PORT}/`;
const SPARE_PORTS = 20;

async function listen(server: Server, first: number, last: number): Promise<number> {
  for (let port = first; port <= last; port++) {
    try {
      await once(server.listen(port, HOST), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if (codeOf(error) === "EADDRINUSE") continue;
      const cause = codeOf(error) === "EACCES" ? "permission denied" : String(error);
      throw new InputError(`cannot listen on port ${port}: ${cause}; choose another with --port`);
    }
  }
  const busy = first === last ? `port ${first} is` : `ports ${first} to ${last} are`;
  throw new InputError(`${busy} already in use; choose another with --port, or any with --port 0`);
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const desktop = process.env.DISPLAY || process.env.WAYLAND_DISPLAY || process.env.BROWSER;
  // Without a desktop, xdg-open would start a text browser in this terminal.
  const [program, ...args] = openers[process.platform] ?? (desktop ? ["xdg-open"] : []);
  const tell = (): void => report("Open that address in a browser.");
  if (program === undefined) return tell();
  spawn(program, [...args, url], { stdio: "ignore", detached: true })
    .on("error", tell)
    .unref();
}

export async function serveCommand(words: string[]): Promise<ExitStatus> {
  const [first] = words;
  if (/^[a-z]+$/.test(first ?? "") && !existsSync(first)) {
    throw new InputError(`${first}: no such file or command (see uc-studio --help)`);
  }
  const args = new Arguments("uc-studio", words, OPTIONS);
  const isPort = (n: number): boolean => Number.isInteger(n) && n <= 65535;
  const asked = args.number("port", "a whole number from 0 to 65535", isPort);
  for (const file of args.files) {
    onDisk(file, "read", () => accessSync(file, constants.R_OK));
    if (!statSync(file).isFile()) throw new InputError(`${file}: cannot open it: it is not a file`);
  }
  const app = fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url));
  if (!existsSync(join(app, "index.html"))) {
    throw new InputError("the app has not been built; run npm run build");
  }
  const server = appServer(app, args.files);
  const port = await listen(server, asked ?? USUAL_PORT, asked ?? USUAL_PORT + SPARE_PORTS);
  if (asked === undefined && port !== USUAL_PORT) {
    report(`Port ${USUAL_PORT} is already in use, so this is on ${port}, with its own saved work.`);
  }
  const stopped = once(interruption(), "abort");
  const url = `http://${HOST}:${port}${pagePath(args.files)}`;
  print(url);
  report("UC Studio is running. Press Ctrl+C to stop it.");
  if (!args.has("no-open")) openBrowser(url);
  await stopped;
  server.close().closeAllConnections();
  return EXIT.done;
}
