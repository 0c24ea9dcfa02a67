// Serves web/dist on loopback, under a sub-path and with the least that a server can do.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const PATH = "/course/week-3/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  url: string;
  /** The address of each of its files. */
  urls: string[];
  close(): void;
}

export async function serve(): Promise<Site> {
  const files = new Map(readdirSync("dist").map((name) => [PATH + name, join("dist", name)]));
  files.set(PATH, "dist/index.html");
  const server = createServer((request, response) => {
    const file = files.get(request.url ?? "");
    if (file === undefined) {
      response.writeHead(404).end();
      return;
    }
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(readFileSync(file));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: origin + PATH,
    urls: [...files.keys()].map((path) => origin + path),
    close: () => server.close(),
  };
}
