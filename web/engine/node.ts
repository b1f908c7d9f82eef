// Starts the built engine under Node, in the steps that ShogiHome takes.

import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readDataFiles } from "./folder";
import { SCRIPT_FILE } from "./manifest";
import type { HostOptions, UsiEngine } from "./usi";

export const FOLDER = fileURLToPath(new URL("../../target/browser/kyogeki", import.meta.url));
export const FOLDER_URL = pathToFileURL(`${FOLDER}/`);

/** With `files` in place of the manifest's data files, if they are given. */
export async function launch(host: HostOptions = {}, files?: [string, Uint8Array][]): Promise<UsiEngine> {
  // No package.json above the folder tells Node that the script is a module.
  const script = readFileSync(new URL(SCRIPT_FILE, FOLDER_URL)).toString("base64");
  const { default: createEngine } = await import(`data:text/javascript;base64,${script}`);
  const engine: UsiEngine = await createEngine({
    locateFile: (name: string) => new URL(name, FOLDER_URL).href,
    ...host,
  });
  for (const file of files ?? (await readDataFiles(FOLDER_URL))) engine.FS.writeFile(...file);
  return engine;
}

/** Sends the commands, and gives the lines that follow, up to the first that matches `last`. */
export function ask(engine: UsiEngine, commands: string[], last: RegExp): Promise<string[]> {
  return new Promise((resolve) => {
    const lines: string[] = [];
    const listener = (line: string) => {
      lines.push(line);
      if (!last.test(line)) return;
      engine.removeMessageListener(listener);
      resolve(lines);
    };
    engine.addMessageListener(listener);
    for (const command of commands) engine.postMessage(command);
  });
}
