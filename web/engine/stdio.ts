// The built engine on the standard streams, for any USI tool. Each argument is a file that it can then open.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { launch } from "./node";

const engine = await launch();
for (const path of process.argv.slice(2)) engine.FS.writeFile(path, readFileSync(path));
engine.addMessageListener((line) => process.stdout.write(`${line}\n`));

const input = createInterface({ input: process.stdin });
const end = () => {
  // Unlike a web host, these tools expect the answers to all that they have sent. The session ends after those.
  engine.postMessage("stop\nquit");
  process.stdin.destroy();
};
input.on("line", (line) => (/^\s*quit(\s|$)/.test(line) ? input.close() : engine.postMessage(line)));
input.on("close", end);
