// The built engine on the standard streams, for any USI tool. Like the executable, it takes `-o NAME=VALUE`.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { launch } from "./node";

/** What may come with a net. */
const COMPANIONS = ["eval_options.txt", "progress.bin"];

const { values } = parseArgs({ options: { option: { type: "string", short: "o", multiple: true } } });
const engine = await launch();
engine.addMessageListener((line) => process.stdout.write(`${line}\n`));

/** The module sees only files that it has been given. It reports a missing one itself. */
function supply(path: string): void {
  const facts = statSync(path, { throwIfNoEntry: false });
  if (!facts) return;
  const folder = facts.isDirectory() ? path : dirname(path);
  const names = readdirSync(folder).filter((name) => [...COMPANIONS, "nn.bin"].includes(name));
  for (const file of new Set([path, ...names.map((name) => join(folder, name))])) {
    if (statSync(file).isFile()) engine.FS.writeFile(file, readFileSync(file));
  }
}

function send(line: string): void {
  const path = /^setoption name (?:EvalDir|BookFile) value (.+)$/.exec(line)?.[1];
  if (path) supply(path);
  engine.postMessage(line);
}

for (const option of values.option ?? []) send(`setoption name ${option.replace("=", " value ")}`);
for await (const line of createInterface({ input: process.stdin })) {
  if (/^\s*quit(\s|$)/.test(line)) break;
  send(line);
}
// Unlike a web host, these tools expect the answers to all that they have sent, so the session itself must end.
engine.postMessage("stop\nquit");
process.stdin.destroy();
