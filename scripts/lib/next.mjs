// Uses the packed package in a Next.js application, on the server and in the browser.
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { launchChromium } from "./browser.mjs";
import { npm, run, Stop } from "./shell.mjs";

const EXPECTED = '<urn:a> <urn:b> "c" .';
const NEXT = "node_modules/next/dist/bin/next";
const FILES = {
  "package.json": "{}",
  "public/in.ttl": '@prefix u: <urn:> . u:a u:b "c" .',
  "app/layout.js":
    "export default ({ children }) => <html lang='en'><body>{children}</body></html>;",
  "app/page.js": `import { readFile } from "node:fs/promises";
    import { convert, init } from "graphtrip";
    import InBrowser from "./browser.js";
    export const dynamic = "force-dynamic";
    export default async function Page() {
      await init();
      const { output } = convert(await readFile("public/in.ttl"), { to: "ntriples" });
      return <><pre id="server">{output}</pre><InBrowser /></>;
    }`,
  "app/browser.js": `"use client";
    import { convert, init } from "graphtrip";
    import { useEffect, useState } from "react";
    export default function InBrowser() {
      const [output, show] = useState();
      useEffect(() => {
        init()
          .then(async () => convert(await (await fetch("/in.ttl")).text(), { to: "ntriples" }).output)
          .then(show, (error) => show(String(error)));
      }, []);
      return output && <pre id="browser">{output}</pre>;
    }`,
};

/** @param {import("node:stream").Readable} log */
async function addressIn(log) {
  for await (const line of createInterface(log)) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (address) return address;
  }
  throw new Stop("Next.js did not start");
}

/**
 * @param {string} folder
 * @param {string[]} command
 */
async function checkServer(folder, command) {
  const args = [NEXT, ...command, "--hostname", "127.0.0.1", "--port", "0"];
  const server = spawn(process.execPath, args, {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const browser = await launchChromium();
  try {
    const tab = await browser.newPage();
    tab.setDefaultTimeout(120_000);
    await tab.goto(await addressIn(server.stdout));
    for (const place of ["server", "browser"]) {
      const output = await tab.textContent(`#${place}`);
      if (output?.trim() !== EXPECTED)
        throw new Stop(`next ${command.join(" ")}, ${place}: ${output}`);
    }
  } finally {
    await browser.close();
    server.kill();
  }
}

/** @param {string} tarball in a folder of its own */
export async function tryNext(tarball) {
  const folder = dirname(tarball);
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  run([...npm, "install", "--no-audit", "--no-fund", "next", "react", "react-dom", tarball], {
    cwd: folder,
  });
  for (const bundler of ["--webpack", "--turbopack"]) {
    run([process.execPath, NEXT, "build", bundler], { cwd: folder });
    await checkServer(folder, ["start"]);
    await checkServer(folder, ["dev", bundler]);
  }
}
