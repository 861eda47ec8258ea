// Serves the built app and a few named files, to this machine only.
import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { basename, extname, join, sep } from "node:path";
import { pipeline } from "node:stream/promises";

/** Another name that resolves here is a web page trying DNS rebinding. A tunnel may change the port. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

const ALWAYS = {
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Frame-Options": "DENY",
  "Referrer-Policy": "no-referrer",
};

/** The page's address, relative to the server, with those files to open. */
export function pagePath(files: readonly string[]): string {
  const links = files.map((file, i) => {
    const name = encodeURIComponent(basename(file));
    return `open=files/${i}/${encodeURIComponent(name)}`;
  });
  return links.length > 0 ? `/?${links.join("&")}` : "/";
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...ALWAYS, "Content-Type": TYPES[".txt"] }).end(`${reason}\n`);
}

/** `undefined` for a path that is not in the app, or that leaves it by `..` or by a link. */
async function fileInApp(app: string, path: string): Promise<string | undefined> {
  if (!path.startsWith("/") || path.split(/[/\\]/).includes("..")) return undefined;
  const root = await realpath(app);
  const file = await realpath(join(root, path === "/" ? "index.html" : path));
  return file.startsWith(root + sep) ? file : undefined;
}

export function appServer(app: string, files: readonly string[]): Server {
  const named = new Map(files.map((file, i) => [`/files/${i}/${basename(file)}`, file]));
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!LOCAL_HOST.test(request.headers.host ?? "")) {
      return refuse(response, 403, "UC Studio answers only to 127.0.0.1 and localhost.");
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    const path = decodeURIComponent((request.url ?? "").split("?")[0]);
    const file = named.get(path) ?? (await fileInApp(app, path));
    const stats = file === undefined ? undefined : await stat(file);
    if (file === undefined || !stats?.isFile()) return refuse(response, 404, "Not found.");
    // A user's file is always plain bytes, so that none can run as a page of this origin.
    const type = named.has(path) ? undefined : TYPES[extname(file)];
    const lasting = path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache";
    response.writeHead(200, {
      ...ALWAYS,
      "Content-Type": type ?? "application/octet-stream",
      "Content-Length": stats.size,
      "Cache-Control": named.has(path) ? "no-store" : lasting,
    });
    if (request.method === "HEAD") response.end();
    else await pipeline(createReadStream(file), response);
  }
  return createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else if (error instanceof URIError) refuse(response, 400, "The address is malformed.");
      else refuse(response, 404, "Not found.");
    });
  });
}
