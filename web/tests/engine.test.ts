// The WebAssembly module keeps its hosts' contract, and searches as the executable does.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { type TestContext, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Position } from "tsshogi";
import { bench } from "../engine/bench";
import type { Manifest } from "../engine/manifest";
import { ask, FOLDER, FOLDER_URL, launch } from "../engine/node";
import { loadPageEngine } from "../engine/requests";
import { executable } from "./analyse";

const BEST_MOVE = /^bestmove /;
const MIDDLE_GAME = readFileSync("../src/cli/bench.sfen", "utf8").split("\n")[1] ?? "";
const MATE_IN_THREE = "3sks3/9/4S4/9/9/8B/9/9/9 b S2rb4g4n4l18p 1";
/** A lone king against most of the pieces: there is no end to the checks that could be tried. */
const ENDLESS_PROBLEM = "9/9/9/9/4k4/9/9/9/9 b R2B4N4Lr4g4s18p 1";

async function started(context: TestContext, files?: [string, Uint8Array][]) {
  const [lines, errors]: [string[], string[]] = [[], []];
  const engine = await launch({ printErr: (line) => errors.push(line) }, files);
  context.after(() => engine.terminate());
  engine.addMessageListener((line) => lines.push(line));
  return { engine, lines, errors };
}

function assertLegal(lines: string[], sfen = MIDDLE_GAME): void {
  const position = Position.newBySFEN(sfen);
  const move = position?.createMoveByUSI(lines.at(-1)?.split(" ")[1] ?? "");
  assert.ok(move && position?.isValidMove(move), lines.at(-1));
}

test("bench counts the executable's nodes, though it is suspended many times", async (context) => {
  const { engine } = await started(context);
  const native = execFileSync(executable, ["bench", "--depth", "10", "--json"], { encoding: "utf8" });
  assert.equal((await bench(engine, 10)).nodes, JSON.parse(native).nodes);
});

test("the manifest's options and presets are taken in silence", async (context) => {
  const { engine } = await started(context);
  const { options, presets }: Manifest = JSON.parse(readFileSync(`${FOLDER}/engine.json`, "utf8"));
  const values = [
    ...options.flatMap((it) =>
      [it.default, it.min, it.max, ...(it.vars ?? [])].map((value) => [it.name, value]),
    ),
    ...presets.flatMap((preset) => Object.entries(preset.values)),
  ];
  const commands = values
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `setoption name ${name} value ${value}`);
  assert.ok(options.length > 30);
  assert.match((await ask(engine, [...commands, "usi"], /./)).join(), /^id name Kyogeki/);
});

test("the hash and the threads are capped, and options for several threads are unknown", async (context) => {
  const { engine } = await started(context);
  const set = async (name: string, value: string) =>
    (await ask(engine, [`setoption name ${name} value ${value}`], /./)).join();
  assert.match(await set("USI_Hash", "4096"), /4096 becomes 256/);
  assert.match(await set("Threads", "4"), /4 becomes 1/);
  assert.match(await set("SplitOrder", "DepthFirst"), /^info string .*SplitOrder/);
});

test("it evaluates with SIMD, plays from its book, and plays at a level", async (context) => {
  const { engine } = await started(context);
  assert.match((await ask(engine, ["isready"], /^readyok/)).join(), /WebAssembly SIMD/);
  assert.match(
    (await ask(engine, ["position startpos", "go byoyomi 600000"], BEST_MOVE)).join(),
    / nodes 0 /,
  );
  const level = ["setoption name USI_LimitStrength value true", "setoption name USI_Strength value 1"];
  assertLegal(await ask(engine, [...level, `position ${MIDDLE_GAME}`, "go byoyomi 600000"], BEST_MOVE));
});

test("a search ends by its clock", async (context) => {
  const { engine } = await started(context);
  assertLegal(await ask(engine, [`position ${MIDDLE_GAME}`, "go btime 0 wtime 0 byoyomi 200"], BEST_MOVE));
});

for (const [go, end] of [
  ["go byoyomi 600000", "stop"],
  ["go infinite", "stop"],
  ["go ponder btime 0 wtime 0 byoyomi 100", "stop"],
  ["go ponder btime 0 wtime 0 byoyomi 100", "ponderhit"],
] as const) {
  test(`"${go}" answers isready as it runs, and gives one move after ${end}`, async (context) => {
    const { engine, lines } = await started(context);
    await ask(engine, [`position ${MIDDLE_GAME}`, go], /^info depth/);
    await sleep(150);
    await ask(engine, ["isready"], /^readyok/);
    assert.ok(!lines.some((line) => BEST_MOVE.test(line)));
    assertLegal(await ask(engine, [end], BEST_MOVE));
    await ask(engine, ["stop", "isready"], /^readyok/);
    assert.equal(lines.filter((line) => BEST_MOVE.test(line)).length, 1);
  });
}

test("stop may follow go at once", async (context) => {
  const { engine } = await started(context);
  assertLegal(await ask(engine, [`position ${MIDDLE_GAME}`, "go infinite", "stop"], BEST_MOVE));
});

test("an infinite search that has finished holds its move until stop", async (context) => {
  const { engine, lines } = await started(context);
  await ask(engine, [`position ${MIDDLE_GAME}`, "go infinite depth 1"], /^info depth/);
  await sleep(100);
  assert.ok(!lines.some((line) => BEST_MOVE.test(line)));
  assertLegal(await ask(engine, ["stop"], BEST_MOVE));
});

test("poll alone carries a search to its end", async (context) => {
  const { engine, lines } = await started(context);
  engine.postMessage(`position ${MIDDLE_GAME}\ngo nodes 100000`);
  while (!lines.some((line) => BEST_MOVE.test(line))) engine.poll();
  assertLegal(lines);
});

test("go mate solves a problem, and can be stopped", async (context) => {
  const { engine } = await started(context);
  const solved = await ask(engine, [`position sfen ${MATE_IN_THREE}`, "go mate infinite"], /^checkmate /);
  assert.match(solved.at(-1) ?? "", /^checkmate 1f5b\+ \S+ \S+$/);
  await ask(
    engine,
    ["setoption name PvInterval value 10", `position sfen ${ENDLESS_PROBLEM}`, "go mate infinite"],
    /^info .*nodes/,
  );
  assert.equal((await ask(engine, ["stop"], /^checkmate /)).at(-1), "checkmate timeout");
});

test("perft counts, and can be stopped", async (context) => {
  const { engine } = await started(context);
  assert.equal((await ask(engine, ["go perft 4"], /^Nodes/)).at(-1), "Nodes searched: 719731");
  assert.equal((await ask(engine, ["go perft 12", "stop"], /^Nodes/)).at(-1), "Nodes searched: 0");
});

for (const end of ["quit", "terminate"]) {
  test(`nothing is output after ${end}`, async (context) => {
    const { engine, lines } = await started(context);
    await ask(engine, [`position ${MIDDLE_GAME}`, "go infinite"], /^info depth/);
    if (end === "quit") engine.postMessage("quit");
    else engine.terminate();
    const count = lines.length;
    engine.postMessage("isready");
    engine.poll();
    await sleep(100);
    assert.equal(lines.length, count);
  });
}

test("bad input gets a notice, and the session goes on", async (context) => {
  const { engine, errors } = await started(context);
  const bad = [
    "nonsense",
    "position sfen 9/9",
    "position startpos moves 7g7a",
    "setoption name MultiPV value \ud800",
    `position ${"x".repeat(5 << 20)}`,
  ];
  for (const command of bad) {
    assert.match((await ask(engine, [command, "isready"], /^readyok/))[0] ?? "", /^info string /);
  }
  assertLegal(await ask(engine, ["", `position ${MIDDLE_GAME}`, "go depth 2"], BEST_MOVE));
  assert.deepEqual(errors, []);
});

test("a net and a book that the host writes can be named, and a damaged net is refused", async (context) => {
  const { engine } = await started(context);
  engine.FS.writeFile("/own/nn.bin", readFileSync("../net/nn.bin"));
  engine.FS.writeFile("/own/eval_options.txt", "FV_SCALE 8\n");
  engine.FS.writeFile("/damaged/nn.bin", "text");
  engine.FS.writeFile(
    "/own.db",
    "#YANEURAOU-DB2016 1.00\nsfen lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1\n1g1f none 50 20 1\n",
  );
  const load = async (name: string, value: string) =>
    (await ask(engine, [`setoption name ${name} value ${value}`, "isready"], /^readyok/)).join();
  assert.match(await load("EvalDir", "own"), /own.eval_options\.txt/);
  assert.match(await load("EvalDir", "damaged"), /damaged.*built-in/);
  await load("BookFile", "own.db");
  assert.equal(
    (await ask(engine, ["position startpos", "go byoyomi 1000"], BEST_MOVE)).at(-1),
    "bestmove 1g1f",
  );
});

test("a panic in a search is reported with its cause, and a move is still given", async (context) => {
  const { engine, errors } = await started(context, []);
  for (const count of [1, 2]) {
    const lines = await ask(engine, [`position ${MIDDLE_GAME}`, "go depth 1"], BEST_MOVE);
    assert.match(lines[0] ?? "", /^info string .*internal error/);
    assertLegal(lines);
    assert.equal(errors.length, count);
  }
  assert.match(errors[0] ?? "", /the host must write net\/nn\.bin/);
});

test("a panic in the session is thrown to the host", async (context) => {
  const { engine } = await started(context, []);
  assert.throws(() => {
    engine.postMessage("isready");
    for (let slice = 0; slice < 1000; slice++) engine.poll();
  }, /the host must write net\/nn\.bin/);
});

test("the page's requests are answered in order, and one can be stopped before it starts", async () => {
  const engine = await loadPageEngine(FOLDER_URL);
  const replies: number[] = [];
  const jobs = [0, 1, 2].map((number) => engine.request("not a request", () => replies.push(number)));
  jobs[1]?.stop();
  await Promise.all(jobs.map((job) => job.done));
  assert.deepEqual(
    replies.filter((number) => number !== 1),
    [0, 2],
  );
});
