// Builds target/browser/kyogeki/, the folder that ShogiHome's web version and the web page both load.

import { createHash } from "node:crypto";
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { compile, ROOT } from "./compile";
import { MANIFEST_FILE, MODULE_FILE } from "./folder";
import { licences } from "./licences";
import { type DataFile, manifestOf, SCRIPT_FILE } from "./manifest";
import { FOLDER } from "./node";
import createEngine from "./usi";

/** ShogiHome's limit. */
const MAX_BYTES = 8 << 20;

/** A browser keeps a `.bin` for months without asking again, so its name follows its contents. */
function copyData(folder: string, name: string, path: string): DataFile {
  const bytes = readFileSync(join(ROOT, path));
  const url = `${name}-${createHash("sha256").update(bytes).digest("hex").slice(0, 12)}.bin`;
  writeFileSync(join(folder, url), bytes);
  return { url, path: `/${path}` };
}

async function greeting(folder: string): Promise<string[]> {
  const engine = await createEngine({ locateFile: (name) => pathToFileURL(join(folder, name)).href });
  const lines: string[] = [];
  await new Promise<void>((resolve) => {
    engine.addMessageListener((line) => (line === "usiok" ? resolve() : lines.push(line)));
    engine.postMessage("usi");
  });
  engine.terminate();
  return lines;
}

/** Returns the folder's path. */
export async function buildEngine(): Promise<string> {
  const [module, draft] = [await compile(), `${FOLDER}.tmp`];
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  copyFileSync(module, join(draft, MODULE_FILE));
  writeFileSync(join(draft, "LICENSE.txt"), licences());
  buildSync({
    entryPoints: [join(ROOT, "web/engine/usi.ts")],
    absWorkingDir: ROOT,
    outfile: join(draft, SCRIPT_FILE),
    bundle: true,
    format: "esm",
    target: ["chrome111", "firefox115", "safari16.4"],
  });
  const dataFiles = [copyData(draft, "net", "net/nn.bin"), copyData(draft, "book", "book/book.db")];
  const manifest = manifestOf(await greeting(draft), dataFiles);
  writeFileSync(join(draft, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);

  const bytes = readdirSync(draft).reduce((sum, name) => sum + statSync(join(draft, name)).size, 0);
  if (bytes >= MAX_BYTES)
    throw new Error(`${draft} has ${bytes} bytes, and ShogiHome takes under ${MAX_BYTES}`);
  rmSync(FOLDER, { recursive: true, force: true });
  renameSync(draft, FOLDER);
  return FOLDER;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await buildEngine());
