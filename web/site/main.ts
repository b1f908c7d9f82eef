// What web/serve runs: builds the module and the page, and serves them.

import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildEngine } from "../engine/build";
import { buildSite } from "./build";
import { serveFolder } from "./server";

try {
  const options = { port: { type: "string", default: "8000" }, "build-only": { type: "boolean" } } as const;
  const { values } = parseArgs({ options });
  if (!/^\d+$/.test(values.port) || Number(values.port) > 65535)
    throw new Error("--port takes a number up to 65535");
  const engine = await buildEngine();
  const folder = join(engine, "../site");
  buildSite(folder, engine);
  console.log(`The page is built in ${folder}`);
  if (!values["build-only"]) {
    console.log(`Open ${(await serveFolder(folder, Number(values.port))).address}  (Ctrl+C ends the server)`);
  }
} catch (error) {
  console.error(`web/serve: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
