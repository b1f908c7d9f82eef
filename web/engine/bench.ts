// `kyogeki bench` for the built engine. The one argument is the depth.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ask, launch } from "./node";
import type { UsiEngine } from "./usi";

const POSITIONS = new URL("../../src/cli/bench.sfen", import.meta.url);

export async function bench(
  engine: UsiEngine,
  depth: number,
): Promise<{ positions: number; nodes: number; ms: number }> {
  const games = readFileSync(POSITIONS, "utf8").trim().split(/\r?\n/);
  // The count depends on the table's size, and this is the executable's.
  engine.postMessage("setoption name USI_Hash value 256");
  engine.postMessage("setoption name USI_OwnBook value false");
  let [nodes, ms] = [0, 0];
  for (const game of games) {
    await ask(engine, ["usinewgame", "isready"], /^readyok/);
    const began = performance.now();
    const lines = await ask(engine, [`position ${game}`, `go depth ${depth}`], /^bestmove /);
    ms += performance.now() - began;
    nodes += Number(/ nodes (\d+)/.exec(lines.at(-2) ?? "")?.[1]);
  }
  return { positions: games.length, nodes, ms };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const depth = Number(process.argv[2] ?? 12);
  if (!Number.isInteger(depth) || depth < 1 || depth > 64) throw new Error("the depth must be from 1 to 64");
  // The first run includes the time in which the host compiles the module. Instances that live together share its code.
  const engines = { first: await launch(), second: await launch(), third: await launch() };
  for (const [run, engine] of Object.entries(engines)) {
    const { positions, nodes, ms } = await bench(engine, depth);
    const nps = Math.round((1000 * nodes) / ms);
    console.log(
      `${run} run: ${positions} positions to depth ${depth}: ${nodes} nodes, ${Math.round(ms)} ms, ${nps} nps`,
    );
  }
}
