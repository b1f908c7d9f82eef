// Runs the executable, in a folder that is removed afterwards.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

export const executable = resolve(process.env.KYOGEKI ?? "../target/release/kyogeki");
/** The depth and the nodes end each search, so that every run finds the same. */
const LIMITS = "--jobs 1 --time 100 -o DepthLimit=3 -o NodesLimit=5000 -o USI_Hash=16".split(" ");
export const SAMPLE_GAME = resolve("../samples/game.kif");
export const BRINKMATE_IN_THREE = "7nl/7k1/6p2/7Pp/9/9/9/9/9 b GS2r2b3g3s3n3l15p 1";
/** Enough to find that brinkmate. */
export const MORE_NODES = ["-o", "NodesLimit=100000"];

export const folder = mkdtempSync(join(tmpdir(), "kyogeki-"));
after(() => rmSync(folder, { recursive: true }));

/** One line of `--json`. */
export interface Row {
  source: string;
  ply: number;
  move: string;
  score: number;
  chance: number;
  line: string[];
  mistake: string | null;
  missed_mate: boolean;
  missed_brinkmate: boolean;
  brinkmate: string[] | null;
}

export const isFaulted = (row: Row) => Boolean(row.mistake) || row.missed_mate || row.missed_brinkmate;

export function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return name;
}

/** Writes the record as KIF in Shift_JIS, and gives the new path. */
export function convert(path: string, name: string): string {
  execFileSync(executable, ["convert", path, "--to", "kif", "--output", join(folder, name)], {
    stdio: "pipe",
  });
  return join(folder, name);
}

export function analyse(...words: string[]): Row[] {
  const output = execFileSync(executable, ["analyse", "--json", ...LIMITS, ...words], {
    cwd: folder,
    env: { ...process.env, KYOGEKI_HOME: join(folder, "no-nets"), LC_ALL: "C" },
    encoding: "utf8",
    stdio: "pipe",
  });
  return output.split("\n").flatMap((line) => (line ? [JSON.parse(line) as Row] : []));
}
