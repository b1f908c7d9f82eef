// Makes generated/review.html, which the executable includes. With --check it fails if that file is stale.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { BROWSERS } from "./site/browsers";

const OUTPUT = "generated/review.html";

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    lineLimit: 200,
    charset: "utf8",
    target: BROWSERS,
    write: false,
  });
  return outputFiles.map((file) => file.text).join("");
}

const hash = (text: string) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const [script, style] = [bundle("src/review/main.ts"), bundle("src/review/page.css")];
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)}`,
  `style-src ${hash(style)}`,
  // For the empty icon, without which a browser asks the server for one.
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
].join("; ");
const page = readFileSync("src/review/page.html", "utf8")
  .replace("@POLICY@", () => policy)
  .replace("@STYLE@", () => style)
  .replace("@SCRIPT@", () => script);

if (!process.argv.includes("--check")) {
  writeFileSync(OUTPUT, page);
} else if (readFileSync(OUTPUT, "utf8") !== page) {
  console.error(`web/${OUTPUT} is stale: run "npm run bundle" in web/, and build the executable again`);
  process.exitCode = 1;
}
