// tsshogi, the library of ShogiHome, replays the records that `analyse` writes.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { type ImmutableNode, importJKFString, importKI2, importKIF, Move, type Record } from "tsshogi";
import { analyse, BRINKMATE_IN_THREE, folder, MORE_NODES, type Row, SAMPLE_GAME, saved } from "./analyse";

const OWN_TEXT = `棋戦：支部大会
先手：山田
*始めのコメント
▲７六歩 △３四歩 ▲３三角成
*勢いで
△同　角 ▲２六歩 △９九角成
まで6手で後手の勝ち
変化：3手
▲２六歩 △８四歩
*本筋
変化：4手
△４四歩
変化：2手
△８四歩
`;
const GAMES: [string, string][] = [
  ["own.ki2", OWN_TEXT],
  ["handicap.ki2", "手合割：二枚落ち\n△６二銀 ▲７六歩 △５四歩 ▲３三角成 △同　桂\n"],
  ["foul.ki2", "▲７六歩 △３四歩 ▲３三角成 △８四歩\nまで4手で先手の反則勝ち\n"],
  ["mate.usi", "sfen 4k4/9/4P4/9/9/9/9/9/4K4 b G2r2b3g4s4n4l17p 41 moves 5i5h P*1a G*5b\n"],
  ["brinkmate.usi", `sfen ${BRINKMATE_IN_THREE} moves S*9i 2b1b`],
];

function imported(name: string): Record {
  const text = new TextDecoder(name.endsWith(".kif") ? "shift_jis" : "utf-8").decode(
    readFileSync(join(folder, name)),
  );
  const read = name.endsWith(".jkf") ? importJKFString : name.endsWith(".ki2u") ? importKI2 : importKIF;
  const record = read(text);
  if (record instanceof Error) throw record;
  return record;
}

/** The moves up to each node. tsshogi reads illegal moves too, so its rules are asked about each. */
function replayed(record: Record): { lines: Map<string, ImmutableNode>; illegal: string[] } {
  const [lines, illegal] = [new Map<string, ImmutableNode>([["", record.first]]), [] as string[]];
  const visit = (parent: ImmutableNode, before: string[], position = record.initialPosition) => {
    for (let node = parent.next; node; node = node.branch) {
      if (!(node.move instanceof Move)) continue;
      const [after, line] = [position.clone(), [...before, node.move.usi]];
      if (!after.doMove(node.move)) illegal.push(line.join(" "));
      lines.set(line.join(" "), node);
      visit(node, line, after);
    }
  };
  visit(record.first, []);
  return { lines, illegal };
}

function checkAgainst(rows: Row[], name: string): void {
  const { lines, illegal } = replayed(imported(name));
  assert.deepEqual(illegal, name.includes("foul") ? ["7g7f 3c3d 8h3c+ 8c8d"] : []);
  const played: string[] = [];
  for (const row of rows) {
    const expected = [
      ...(row.mistake || row.missed_mate ? [row.line] : []),
      ...(row.missed_brinkmate ? [row.brinkmate ?? []] : []),
    ];
    for (const line of expected) assert.ok(lines.has([...played, ...line].join(" ")), `${name}: ${row.ply}`);
    played.push(row.move);
    const node = lines.get(played.join(" "));
    assert.ok(node?.isFirstBranch, `${name}: move ${row.ply} is on the main line`);
    const scores = [...node.comment.matchAll(/^\*解析 .* 評価値 (\S+)/gm)].map((found) => found[1]);
    assert.equal(scores.length, 1);
    if (!scores[0]?.includes("詰")) assert.equal(Number(scores[0]), row.score);
  }
}

for (const [extension, language] of [
  ["kif", "en"],
  ["kifu", "ja"],
  ["ki2u", "en"],
  ["jkf", "ja"],
] as const) {
  test(`every line is legal, and each mistake has its variation, in ${extension} and ${language}`, () => {
    for (const [name, text] of GAMES) {
      const output = `${name}.${language}.${extension}`;
      const rows = analyse(saved(name, text), "--output", output, "--lang", language, ...MORE_NODES);
      assert.ok(
        rows.some((row) => (name.startsWith("brinkmate") ? row.missed_brinkmate : row.mistake)),
        name,
      );
      checkAgainst(rows, output);
    }
  });
}

test("a whole game is replayed, and so is its second review", () => {
  const rows = analyse(SAMPLE_GAME, "--output", "game.kif");
  assert.ok(rows.filter((row) => row.mistake).length > 5 && rows.some((row) => row.missed_mate));
  checkAgainst(rows, "game.kif");
  checkAgainst(analyse("game.kif", "--output", "again.kif", "--lang", "ja"), "again.kif");
  const [first, second] = ["game.kif", "again.kif"].map((name) => [...replayed(imported(name)).lines.keys()]);
  assert.deepEqual(second, first);
});

test("the record's own variations, comments and headers are still there", () => {
  analyse(saved("own.ki2", OWN_TEXT), "--output", "once.kif");
  analyse("once.kif", "--output", "twice.kif");
  const [before, after] = [importKI2(OWN_TEXT) as Record, imported("twice.kif")];
  const [own, kept] = [replayed(before).lines, replayed(after).lines];
  assert.equal(own.size, 11);
  for (const [line, { comment }] of own) assert.ok(kept.get(line)?.comment.startsWith(comment), line);
  for (const key of before.metadata.standardMetadataKeys) {
    assert.equal(after.metadata.getStandardMetadata(key), before.metadata.getStandardMetadata(key));
  }
});
