// The web page in Chromium. Nothing here depends on which move a search prefers, or on how fast it is.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import type { Page } from "playwright-core";
import { importKIF, Move } from "tsshogi";
import { convert } from "./analyse";
import { assertAccessible, DESKTOP, drawnPosition, PHONE, positionAfter, press } from "./browser";
import {
  download,
  dropFile,
  JAPANESE,
  linkOf,
  paste,
  pickFile,
  pressSquares,
  SITE,
  sees,
  square,
  withSite,
} from "./site";

const GIVEN = "../tests/data/records/kif/cook-in-given-line.kifu";
const GIVEN_START = "9/7kn/9/6G2/9/9/9/9/9 b GS2r2b2g3s3n4l18p 1";
const COOKED = "6+R2/8k/5nP2/9/8+P/9/9/9/9 b Gr2b3g4s3n4l16p 1";
const PROBLEM = "8k/9/9/8+S/7L1/9/9/9/9 b P2r2b4g3s4n3l17p 1";
/** A bare king in the open against a full hand: too many checks for any machine to settle in minutes. */
const ENDLESS = "9/9/4k4/9/9/9/9/9/9 b R2B2G2S2N6Pr2g2s2n4l12p 1";
const START = "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1";

const keys = async (page: Page, ...names: string[]) => {
  for (const name of names) await page.keyboard.press(name);
};

/** Waits until the list holds so many moves, the start aside. */
const hasMoves = (page: Page, count: number) =>
  page.waitForFunction((count) => document.querySelectorAll(".moves li").length === count + 1, count);

function savedMoves(kif: string): string[] {
  const record = importKIF(kif);
  if (record instanceof Error) throw record;
  return record.moves.flatMap(({ move }) => (move instanceof Move ? [move.usi] : []));
}

async function startEndlessWork(page: Page): Promise<void> {
  await page.click("summary");
  await page.selectOption("#web-time-limit", "60 min");
  await press(page, "Check for cooks");
  await sees(page, ".progress", /\d+ nodes/);
}

describe("the web page", { concurrency: 2 }, () => {
  test("a problem from a Shift_JIS file is solved, and its line is stepped through", () =>
    withSite(JAPANESE, async (page) => {
      const file = readFileSync(convert(GIVEN, "problem.kif"));
      assert.throws(() => new TextDecoder("utf-8", { fatal: true }).decode(file));
      await pickFile(page, "problem.kif", file);
      await hasMoves(page, 3);
      await press(page, "解く");
      await sees(page, ".verdict", "3手詰");
      await sees(page, ".findings", "最短であることを証明しました");
      await keys(page, "End");
      const saved = savedMoves(await download(page, "KIF で保存"));
      assert.equal(saved.length, 3);
      assert.equal(await drawnPosition(page), positionAfter(saved, GIVEN_START));
      await keys(page, "Escape");
      assert.equal(await drawnPosition(page), positionAfter([], GIVEN_START));
      await press(page, "English");
      await sees(page, ".verdict", "Mate in 3");
      assert.equal(await page.getAttribute("html", "lang"), "en");
    }));

  test("cooks are found along the line of a dropped file, and are played on the board", () =>
    withSite(DESKTOP, async (page) => {
      await dropFile(page, "cooked.usi", `position sfen ${COOKED} moves G*2b 1b1c 3a1a`);
      await hasMoves(page, 3);
      await press(page, "Check for cooks");
      await sees(page, ".soundness", "flawed (cook");
      await sees(page, ".findings", "The given line is examined.");
      const cook = page.locator("details", { hasText: "Move 1, 余詰 (cook): ▲３二龍" });
      await cook.getByRole("button").first().click();
      assert.equal(await drawnPosition(page), positionAfter(["3a3b"], COOKED));
      await assertAccessible(page);
    }));

  test("a problem is set up by touch on a phone, and an impossible one is not let through", () =>
    withSite(PHONE, async (page) => {
      const put = async (piece: string, name: string) => {
        await page.getByRole("button", { name: `Piece box: ${piece},` }).tap();
        await square(page, name).tap();
      };
      await press(page, "Set up");
      await page.selectOption("#web-preset", "Empty tsume board");
      await put("White king", "1a");
      await put("White silver", "1d");
      await press(page, "Flip side");
      await press(page, "Promote");
      await put("Black lance", "2a");
      await sees(page, ".fault", "could never move");
      await press(page, "Tsume");
      await sees(page, "[role=alert]", "Mend the position first");
      await press(page, "Close");
      await pressSquares(page, "2a", "2e");
      await page.getByRole("button", { name: "White's hand: pawn 18" }).tap();
      await page.getByRole("button", { name: "Black's hand", exact: true }).tap();
      assert.equal(await drawnPosition(page), positionAfter([], PROBLEM));
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
      await assertAccessible(page);
      await press(page, "Done");
      await press(page, "Solve");
      await sees(page, ".verdict", "Mate in 5, nothing left over");
    }));

  test("a pasted game is reviewed, with its graph, its mistake and the better line", () =>
    withSite(DESKTOP, async (page) => {
      // Each side mates in one, so both searches end at once, long before their time.
      const start = "4k4/9/4P4/9/9/9/4p4/9/4K3P b Gg 1";
      await paste(page, `position sfen ${start} moves 1i1h`);
      await page.selectOption("#web-time-each", "10 s");
      await press(page, "Review the game");
      await page.locator(".turning-points button").click();
      await sees(page, ".badge", "Missed mate in 1");
      assert.equal(await page.getAttribute(".graph", "aria-valuemax"), "1");
      await keys(page, "b");
      assert.equal(await drawnPosition(page), positionAfter(["G*5b"], start));
      assert.match(await download(page, "Save with the review"), /1手詰を逃した/);
      await press(page, "日本語");
      await sees(page, ".badge", "1手詰逃し");
      assert.equal(await drawnPosition(page), positionAfter(["G*5b"], start));
    }));

  test("a game is played against a level, taken back, reloaded, resigned, saved and reviewed", () =>
    withSite(DESKTOP, async (page) => {
      await press(page, "Play");
      await page.selectOption("#web-level", "1: beginner");
      await press(page, "Start the game");
      await sees(page, ".verdict", "Your move");
      await pressSquares(page, "2h");
      await page.waitForSelector(".target");
      assert.equal(await page.locator(".target").count(), 6);
      await pressSquares(page, "2a");
      await sees(page, "[role=alert]", "cannot reach");
      await square(page, "7g").dragTo(square(page, "7f"));
      await hasMoves(page, 2);
      await press(page, "Take back");
      await hasMoves(page, 0);
      await pressSquares(page, "2g", "2f");
      await hasMoves(page, 2);
      await page.reload();
      await press(page, "Resign");
      await sees(page, ".verdict", "Black resigns.");
      const kif = await download(page, "Save as KIF");
      assert.match(kif, /後手：Kyogeki \(level 1\).*投了/s);
      assert.equal(savedMoves(kif)[0], "2g2f");
      assert.equal(await drawnPosition(page), positionAfter(savedMoves(kif)));
      await press(page, "Review this game");
      await page.waitForSelector(".review .graph[aria-valuemax='2']");
    }));

  test("a game is played as White by keyboard alone, with a choice of promotion, to a mate", () =>
    withSite(
      DESKTOP,
      async (page) => {
        const tabTo = async (name: string) => {
          const target = page
            .getByRole("button", { name })
            .or(page.getByRole("combobox", { name }))
            .and(page.locator(":focus"));
          for (let presses = 0; (await target.count()) === 0; presses++) {
            assert.ok(presses < 60, name);
            await keys(page, "Tab");
          }
        };
        await tabTo("Play");
        await keys(page, "Enter");
        await tabTo("Start the game");
        await keys(page, "Tab", "ArrowDown", "Tab", "ArrowDown", "Shift+Tab", "Shift+Tab", "Enter");
        // Black's only move is with the pawn.
        await hasMoves(page, 1);
        await tabTo("5g");
        await keys(page, "ArrowLeft", "ArrowLeft", "ArrowLeft");
        assert.equal(await page.getAttribute(":focus", "aria-label"), "2g White silver");
        await keys(page, "Enter", "ArrowUp");
        await page.waitForSelector(":focus[aria-label='2h, legal move']");
        await keys(page, "Enter");
        await sees(page, "dialog", "Promote?");
        await keys(page, "Enter");
        await sees(page, ".verdict", "Black is mated.");
        assert.equal(await page.getAttribute(":focus", "aria-label"), "2h White promoted silver");
      },
      linkOf("4k4/9/9/9/P8/9/6gs1/9/6g1K b - 1"),
    ));

  test("a search shows its progress, leaves the page in use, and is stopped", () =>
    withSite(
      DESKTOP,
      async (page) => {
        await startEndlessWork(page);
        await page.getByRole("button", { name: "Black's hand: bishop" }).click();
        await page.waitForSelector(".target");
        await press(page, "Stop");
        await sees(page, ".answer", "Stopped.");
        await sees(page, ".soundness", "unsettled");
      },
      linkOf(ENDLESS),
    ));

  test("the page says so when its Worker dies, and then works again", () =>
    withSite(
      DESKTOP,
      async (page) => {
        await page.clock.install();
        await page.reload();
        await startEndlessWork(page);
        await page.workers().at(-1)?.evaluate("setTimeout(close)");
        while (!(await page.isVisible(".notice.error"))) await page.clock.runFor(10_000);
        await sees(page, "[role=alert]", "stopped answering");
        await paste(page, PROBLEM);
        await sees(page, ".board", "全");
        await press(page, "Solve");
        await sees(page, ".verdict", "Mate in 5");
      },
      linkOf(ENDLESS),
    ));

  test("a shared link opens the same position, and a bad one is told why not", () =>
    withSite(DESKTOP, async (page) => {
      const moves = ["7g7f", "3c3d", "8h2b+", "3a2b", "B*4e"];
      await paste(page, `startpos moves ${moves.join(" ")}`);
      await page.locator(".moves button").nth(3).click();
      await press(page, "Share");
      await page.waitForSelector("dialog[open]");
      const links = [await page.inputValue("#web-link-moves"), await page.inputValue("#web-link-position")];
      for (const [index, link] of links.entries()) {
        await page.goto(link);
        await page.reload();
        await hasMoves(page, index === 0 ? moves.length : 0);
        assert.equal(await drawnPosition(page), positionAfter(moves.slice(0, 3)));
      }
      for (const [fragment, cause] of [
        [linkOf("8k/9/9 b - 1"), "3 rank"],
        [linkOf(START, "7g7f 7g7f 7g7f"), "7g7f"],
        [`${linkOf(START, "7g7f")}&ply=2`, "from 0 to 1"],
        ["#top", "no position"],
      ]) {
        await page.goto(SITE + fragment);
        await sees(page, "[role=alert]", new RegExp(`The link cannot be opened: .*${cause}`));
      }
    }));

  test("a bad file is refused with its cause, and the record stays", () =>
    withSite(DESKTOP, async (page) => {
      for (const [name, content, cause] of [
        ["typo.kif", "手合割：平手\n1 ７六歩(77)\n2 ３四象(33)\n3 ２六歩(27)\n", "line 3"],
        ["photo.png", readFileSync("../docs/images/review.png"), "it is not KIF"],
        ["huge.kif", Buffer.alloc(5 << 20, " "), "it is larger than 4 MB"],
        ["empty.kif", "", "it is empty"],
      ] as const) {
        await pickFile(page, name, content);
        await sees(page, "[role=alert]", `${name} cannot be read: ${cause}`);
      }
      assert.equal(await drawnPosition(page), positionAfter([], PROBLEM));
    }));

  test("every record of a file, and every variation, can be reached", () =>
    withSite(DESKTOP, async (page) => {
      await pickFile(page, "three.sfen", `${PROBLEM}\nsfen 9/9 b - 1\n${GIVEN_START}\n`);
      await sees(page, "[role=alert]", /3 records.*1 of them/);
      await press(page, "Next");
      await sees(page, "[role=alert]", /line 2.*2 rank/);
      await press(page, "Next");
      await sees(page, ".board table", "桂");
      assert.equal(await drawnPosition(page), positionAfter([], GIVEN_START));
      await paste(page, "手合割：平手\n1 ７六歩(77)\n2 ３四歩(33)+\n変化：2手\n2 ８四歩(83)\n3 ６八銀(79)\n");
      await sees(page, "[role=alert]", "has variations");
      await keys(page, "End");
      await press(page, "△８四歩");
      await keys(page, "End");
      assert.equal(await drawnPosition(page), positionAfter(["7g7f", "8c8d", "7i6h"]));
    }));

  test("names, headers and comments that hold markup are shown as text", () =>
    withSite({ ...PHONE, colorScheme: "dark" }, async (page) => {
      const text = `<img src=x onerror="alert(1)"><b>&amp; {cause} $& ${"長".repeat(200)}`;
      await pickFile(page, "<i>.ki2", `先手：${text}\n棋戦：${text}\n*${text}\n▲７六歩\n`);
      await hasMoves(page, 1);
      for (const place of [".stand:last-child bdi", ".comments", ".about dd:last-child"]) {
        assert.equal(await page.textContent(place), text, place);
      }
      await pickFile(page, "<img src=x>.kif", "?");
      await sees(page, "[role=alert]", "<img src=x>.kif cannot be read");
      assert.equal(await page.locator("img").count(), 0);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
      await assertAccessible(page);
    }));
});
