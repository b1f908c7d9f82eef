// The page that `analyse --html` writes, in Chromium. tsshogi says what each position should be.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { analyse, BRINKMATE_IN_THREE, folder, isFaulted, MORE_NODES, SAMPLE_GAME, saved } from "./analyse";
import { assertAccessible, DESKTOP, drawnPosition, PHONE, positionAfter, press, withPage } from "./browser";

const rows = analyse(SAMPLE_GAME, "--html", "en.html");
analyse(SAMPLE_GAME, "--html", "ja.html", "--lang", "ja");
const played = rows.map((row) => row.move);
const faulted = rows.filter(isFaulted).map((row) => row.ply);

/** The board, the graph and the list of moves are all at that ply, or the board is in a line of it. */
async function assertAt(page: Page, ply: number, moves = played.slice(0, ply)): Promise<void> {
  assert.equal(await drawnPosition(page), positionAfter(moves));
  assert.equal(await page.getAttribute(".graph", "aria-valuenow"), String(ply));
  assert.equal(await page.textContent(".moves [aria-current] .number"), ply > 0 ? String(ply) : "");
}

const pick = (page: Page, ply: number) => page.locator(".moves button").nth(ply).click();

test("the arrow key steps through the game, with the last move marked", () =>
  withPage("en.html", DESKTOP, async (page) => {
    for (let ply = 1; ply <= played.length; ply++) {
      await page.keyboard.press("ArrowRight");
      if (ply % 10 === 0) await assertAt(page, ply);
    }
    await page.keyboard.press("ArrowRight");
    await assertAt(page, played.length);
    const marked = await page.$$eval("tbody td", (cells) =>
      cells.findIndex((cell) => cell.matches(".reached")),
    );
    assert.equal(`${9 - (marked % 9)}${"abcdefghi"[Math.floor(marked / 9)]}`, played.at(-1)?.slice(2, 4));
  }));

test("each button and its key lead to the same place", () =>
  withPage("en.html", DESKTOP, async (page) => {
    const steps: [string, string, number | undefined][] = [
      ["Next move", "ArrowRight", 1],
      ["Next mistake", "n", faulted.find((ply) => ply > 1)],
      ["Go to the end", "End", played.length],
      ["Previous move", "ArrowLeft", played.length - 1],
      ["Previous mistake", "p", faulted.findLast((ply) => ply < played.length - 1)],
      ["Go to the start", "Home", 0],
    ];
    for (const byKey of [false, true]) {
      for (const [name, key, ply] of steps) {
        await (byKey ? page.keyboard.press(key) : press(page, name));
        await assertAt(page, ply ?? -1);
      }
    }
  }));

test("a click or a tap on a dot of the graph goes to that mistake", async () => {
  for (const device of [DESKTOP, PHONE]) {
    await withPage("en.html", device, async (page) => {
      assert.equal(await page.locator(".dot").count(), faulted.length);
      for (const index of [0, faulted.length - 1]) {
        const dot = page.locator(".dot").nth(index);
        await (device === PHONE ? dot.tap({ force: true }) : dot.click({ force: true }));
        await assertAt(page, faulted[index] ?? -1);
      }
    });
  }
});

test("the line of a missed mate is played in place of the move, and left again", () =>
  withPage("en.html", DESKTOP, async (page) => {
    const { ply, line } =
      rows.find((row) => row.missed_mate && row.line.length > 2) ?? assert.fail("no missed mate");
    const inLine = (plies: number) =>
      assertAt(page, ply, [...played.slice(0, ply - 1), ...line.slice(0, plies)]);
    await pick(page, ply);
    assert.equal(await page.textContent(".badge"), `Missed mate in ${line.length}`);
    assert.equal(await page.locator(".hint").count(), 1);
    await press(page, "Play the best line");
    await inLine(1);
    await page.keyboard.press("ArrowRight");
    await inLine(2);
    await page.keyboard.press("End");
    await inLine(line.length);
    await page.keyboard.press("Escape");
    await assertAt(page, ply);
    await page
      .getByRole("list", { name: `Mate in ${line.length}` })
      .getByRole("button")
      .nth(2)
      .click();
    await inLine(3);
    await press(page, "Back to the game");
    await page.getByRole("list", { name: "Best play from here" }).getByRole("button").first().click();
    await assertAt(page, ply, [...played.slice(0, ply), rows[ply]?.line[0] ?? ""]);
    await page.keyboard.press("ArrowLeft");
    await assertAt(page, ply);
  }));

test("the turning points include the missed mate, and lead to it", () =>
  withPage("en.html", DESKTOP, async (page) => {
    const points = page.getByRole("list", { name: "Turning points" }).getByRole("button");
    assert.equal(await points.count(), 5);
    await points.filter({ hasText: "Missed mate" }).first().click();
    await assertAt(page, rows.find((row) => row.missed_mate)?.ply ?? -1);
  }));

test("a missed brinkmate is shown with its line", () => {
  analyse(`sfen ${BRINKMATE_IN_THREE} moves S*9i`, "--html", "brinkmate.html", "--lang", "ja", ...MORE_NODES);
  return withPage("brinkmate.html", PHONE, async (page) => {
    await press(page, "1 手進む");
    assert.equal(await page.textContent(".detail .badge"), "3手必至逃し");
    const line = page.getByRole("list", { name: "3手必至の手順" }).getByRole("button");
    assert.equal(await line.count(), 3);
    await line.first().click();
    assert.equal(await drawnPosition(page), "7nl/7k1/6pS1/7Pp/9/9/9/9/9 G2r2b3g3s3n3l15p");
  });
});

test("flipping turns the board, its coordinates and the hands", () =>
  withPage("en.html", DESKTOP, async (page) => {
    await pick(page, 100);
    const [board = "", hands = ""] = positionAfter(played.slice(0, 100)).split(" ");
    const otherSide = (text: string) =>
      text.replace(/[a-z]/gi, (c) => (c < "a" ? c.toLowerCase() : c.toUpperCase()));
    const turned = board.match(/\+?./g)?.reverse().join("");
    await press(page, "Flip the board");
    assert.equal(
      await drawnPosition(page),
      otherSide(`${turned} ${hands.replace(/^(.*[A-Z])(.*)$/, "$2$1")}`),
    );
    assert.equal(await page.textContent(".board thead"), "123456789");
    await page.keyboard.press("f");
    await assertAt(page, 100);
  }));

test("the board, the graph and the moves fit one screen, and axe finds no fault, in either language", async () => {
  for (const [name, options] of [
    ["en.html", PHONE],
    ["ja.html", { ...PHONE, viewport: { width: 320, height: 740 }, colorScheme: "dark" }],
    ["ja.html", DESKTOP],
    ["en.html", { viewport: { width: 768, height: 1024 }, colorScheme: "dark" }],
  ] as const) {
    await withPage(name, options, async (page) => {
      await page.keyboard.press("End");
      await page.keyboard.press("p");
      const { width, height } = options.viewport;
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      for (const part of [".board", ".controls", ".graph", ".moves [aria-current]"]) {
        const box = (await page.locator(part).boundingBox()) ?? assert.fail(part);
        assert.ok(
          box.x >= 0 && box.x + box.width <= width && box.y + box.height <= height,
          `${part} at ${width}`,
        );
      }
      await assertAccessible(page);
    });
  }
});

test("a screen reader is told each move and each piece in words", async () => {
  for (const [name, move, piece] of [
    ["en.html", "1 Black silver from 3i to 4h", "White king"],
    ["ja.html", "1 先手、3九の銀を4八へ", "後手 玉"],
  ] as const) {
    await withPage(name, DESKTOP, async (page) => {
      await page.locator(".moves button").first().focus();
      await page.keyboard.press("ArrowDown");
      assert.ok((await page.getByRole("status").textContent())?.startsWith(move));
      assert.ok((await page.getAttribute(":focus", "aria-label"))?.startsWith(move));
      assert.equal(await page.getByRole("cell", { name: piece, exact: true }).count(), 1);
    });
  }
});

test("the Japanese page has no English, and the English one lacks no word", () => {
  const texts = (name: string) => {
    const data = readFileSync(join(folder, name), "utf8").match(/id="review">(.*?)</)?.[1] ?? "";
    const found: string[] = [];
    JSON.parse(data, (key, value: unknown) => {
      if (typeof value === "string" && !["usi", "kind"].includes(key) && !value.includes("/"))
        found.push(value);
      return value;
    });
    return found.join("\n");
  };
  assert.doesNotMatch(texts("ja.html").replace(/Kyogeki \(level 7\)|\{\w+\}|Home|End|Esc/g, ""), /[a-z]{2}/i);
  return withPage("en.html", DESKTOP, async (page) => {
    assert.doesNotMatch(await page.locator("main").innerHTML(), /undefined|NaN|<h2><\/h2>/);
  });
});

test("names, headers and comments are shown as text whatever they hold", () => {
  const text = `</script><b onclick="alert(1)">&amp; @REVIEW@ $& {side} <!-- ${"長".repeat(300)}`;
  const game = `先手：${text}\n後手：${text}\n棋戦：${text}\n*${text}\n▲７六歩\nまで1手で先手の勝ち\n*last word\n`;
  analyse(saved("markup.ki2", game), "--html", "markup.html");
  return withPage("markup.html", PHONE, async (page) => {
    for (const place of [".player bdi", ".summary bdi", ".comments", ".about dd:last-child"]) {
      assert.equal(await page.locator(place).first().textContent(), text, place);
    }
    assert.equal(await page.title(), `▲${text} vs △${text}`);
    assert.equal(await page.locator("[onclick]").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
    await page.keyboard.press("End");
    assert.deepEqual(await page.locator(".ending, .comments").allTextContents(), [
      "White resigns.",
      "last word",
    ]);
  });
});

test("the page's policy refuses a script that is added to the file", async () => {
  const page = readFileSync(join(folder, "en.html"), "utf8");
  writeFileSync(
    join(folder, "edited.html"),
    page.replace("</body>", "<script>document.title = 'ran'</script></body>"),
  );
  const opened = withPage("edited.html", DESKTOP, async (page) => assert.notEqual(await page.title(), "ran"));
  await assert.rejects(opened, /Content Security Policy/);
});

test("a position with no moves and a game that starts late are shown", async () => {
  const board = "4k4/9/4P4/9/9/9/9/9/4K4";
  analyse(`sfen ${board} b G2r17p 1`, "--html", "still.html");
  analyse(`sfen ${board} b G2r17p 41 moves G*5b`, "--html", "late.html", "--usi");
  await withPage("still.html", DESKTOP, async (page) => {
    await page.click(".graph");
    assert.equal(await drawnPosition(page), `${board} G2r17p`);
    assert.equal(await page.textContent(".rate td"), "-");
  });
  await withPage("late.html", DESKTOP, async (page) => {
    assert.deepEqual(await page.locator(".moves li:last-child span").allTextContents(), [
      "41",
      "G*5b",
      "✓",
      "+mate 0",
    ]);
  });
});
