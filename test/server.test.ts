import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { request, type IncomingMessage, type RequestOptions } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { appServer } from "../src/cli/server.ts";
import { workspace } from "./command.ts";

/** Unlike `fetch`, it sends the path and the Host header as they are. */
async function get(port: number, path: string, options: RequestOptions = {}) {
  const sent = request({ host: "127.0.0.1", port, path, ...options }).end();
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  return {
    status: response.statusCode,
    type: response.headers["content-type"],
    body: await text(response),
  };
}

test("serves the app and the named files, and nothing else", async () => {
  const { path } = workspace({
    "app/index.html": "page",
    "app/assets/x.wasm": "",
    "app-private/x": "private",
    "my page.html": "mine",
  });
  symlinkSync(path("a.json"), path("app/link.json"));
  const server = appServer(path("app"), [path("my page.html")]).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;

  expect((await get(port, "/?open=x")).body).toBe("page");
  expect((await get(port, "/assets/x.wasm")).type).toBe("application/wasm");
  expect(await get(port, "/files/0/my%20page.html")).toEqual({
    status: 200,
    type: "application/octet-stream",
    body: "mine",
  });
  const outside = [
    "/../a.json",
    "/%2e%2e/a.json",
    "/..%2fa.json",
    "/..%5ca.json",
    "/../app-private/x",
    "/link.json",
  ];
  for (const address of [
    ...outside,
    `/${path("a.json")}`,
    "/files/0/a.json",
    "/files/1/a.json",
    "/assets",
    "/%00",
  ]) {
    expect((await get(port, address)).status, address).toBe(404);
  }
  expect((await get(port, "/%ff")).status).toBe(400);
  expect((await get(port, "/", { method: "PUT" })).status).toBe(405);
  for (const host of ["other.example", `localhost.example:${port}`, "127.0.0.1.example"]) {
    expect((await get(port, "/files/0/my%20page.html", { headers: { host } })).status).toBe(403);
  }
  expect((await get(port, "/", { headers: { host: `localhost:${port}` } })).status).toBe(200);
});

test("prints its address, says when a port is busy, and ends on Ctrl+C", async () => {
  const { start, run, read } = workspace();
  const { child, printed, ended } = start("a.json --port 0 --no-open");
  const url = new URL((await printed("stdout", /\n/)).trim());
  expect(url.href).toBe(`http://127.0.0.1:${url.port}/?open=files/0/a.json`);
  expect((await get(Number(url.port), "/files/0/a.json")).body).toBe(read("a.json"));
  const second = await run(`--port ${url.port} --no-open`);
  expect([second.status, second.stderr]).toEqual([
    2,
    expect.stringContaining(`port ${url.port} is already in use`),
  ]);
  child.kill("SIGINT");
  expect((await ended).status).toBe(0);
});
