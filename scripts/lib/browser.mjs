// A static server on the loopback address, and a browser that can reach nothing else.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip as compress } from "node:zlib";
import { chromium } from "playwright-core";
import { root } from "./shell.mjs";
import { ensureChromium } from "./tools.mjs";

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder, and keeps each file that it sent.
 * @param {string} folder
 * @param {{ gzip?: boolean }} options whether to compress, as a real host does
 */
export async function serveFolder(folder, { gzip = false } = {}) {
  /** @type {Map<string, Buffer>} */
  const sent = new Map();
  let isReachable = true;
  const server = createServer(async (request, response) => {
    if (!isReachable) return void request.socket.destroy();
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(
      /\/$/,
      "/index.html",
    );
    const body = await readFile(join(folder, path)).catch(() => undefined);
    if (body) sent.set(path, body);
    const type = MEDIA_TYPES[extname(path)] ?? "application/octet-stream";
    if (body && gzip) response.setHeader("content-encoding", "gzip");
    response.writeHead(body ? 200 : 404, { "content-type": type });
    response.end(body && gzip ? await promisify(compress)(body) : body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const setReachable = (/** @type {boolean} */ value) => {
    isReachable = value;
  };
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}/`, sent, close, setReachable };
}

export function launchChromium() {
  const settings = JSON.parse(readFileSync(join(root, "webdriver.json"), "utf8"));
  return chromium.launch({
    executablePath: ensureChromium(),
    args: settings["goog:chromeOptions"].args,
  });
}
