// Builds the web page as a folder of static files.

import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { BROWSERS } from "./browsers";
import { pageMessages } from "./messages";

const source = (name: string) => fileURLToPath(new URL(`../src/app/${name}`, import.meta.url));

/** Replaces `folder`. `engine` is the folder of the WebAssembly module. */
export function buildSite(folder: string, engine: string): void {
  const messages = pageMessages(["web-no-script"]);
  const common = { bundle: true, minify: true, charset: "utf8", target: BROWSERS, outdir: folder } as const;
  rmSync(folder, { recursive: true, force: true });
  buildSync({
    ...common,
    entryPoints: [source("main.ts"), source("styles/page.css")].map((path) => ({ in: path, out: "page" })),
    define: { MESSAGES: JSON.stringify(messages) },
    loader: { ".kif": "text" },
  });
  buildSync({ ...common, entryPoints: [source("module/worker.ts")], format: "esm" });
  const noScript = Object.entries(messages).map(
    ([code, texts]) => `<p lang="${code}">${texts["web-no-script"]}</p>`,
  );
  const page = readFileSync(source("index.html"), "utf8").replace("@NO_SCRIPT@", noScript.join(""));
  writeFileSync(join(folder, "index.html"), page);
  copyFileSync(source("icon.svg"), join(folder, "icon.svg"));
  cpSync(engine, join(folder, "kyogeki"), { recursive: true });
}
