// Opens pages in the Chromium that is on PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { Position } from "tsshogi";
import { folder } from "./analyse";

/** Far longer than anything takes, so that no test depends on the machine's speed. */
const PATIENCE = Number(process.env.PATIENCE ?? 180_000);
export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const AXE_OPTIONS: axe.RunOptions = {
  preload: false,
  resultTypes: ["violations"],
  // A move is shown in notation and spoken in words, on purpose.
  rules: { "label-content-name-mismatch": { enabled: false } },
};

const candidates = (process.env.PATH ?? "").split(delimiter).map((path) => join(path, "chromium"));
const executablePath = candidates.find(existsSync);
assert.ok(executablePath, "chromium is not on PATH");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/**
 * `name` is a file that `analyse` wrote, or the address of a site. Fails if the page reports an error, opens a dialog,
 * or asks for anything but that file or what is in that site's folder.
 */
export async function withPage(
  name: string,
  options: BrowserContextOptions,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const isSite = name.startsWith("http:");
  const [page, address] = [
    await browser.newPage(options),
    isSite ? name : pathToFileURL(join(folder, name)).href,
  ];
  const own = isSite ? new URL(".", address).href : address;
  page.setDefaultTimeout(PATIENCE);
  const faults: string[] = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(own) || faults.push(request.url()));
  try {
    await page.goto(address);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** The board and the hands as they are drawn, in SFEN. The near side is taken for Black, and there is no turn. */
export function drawnPosition(page: Page): Promise<string> {
  return page.locator(".board").evaluate((board) => {
    const kinds = "P L N S G B R K +P +L +N +S +B +R".split(" ");
    const names = new Map<Element | null, string>();
    for (const piece of board.querySelectorAll(".piece")) {
      const kind = kinds["歩香桂銀金角飛玉と杏圭全馬龍".indexOf(piece.textContent)] ?? "?";
      names.set(piece.closest("td, li"), piece.matches(".far") ? kind.toLowerCase() : kind);
    }
    const rows = [...board.querySelectorAll("tbody tr")].map((row) =>
      [...row.querySelectorAll("td")].map((cell) => names.get(cell) ?? "1").join(""),
    );
    const held = [...board.querySelectorAll("ul")]
      .reverse()
      .flatMap((hand) => [...hand.children])
      .map((item) => (item.querySelector("b")?.textContent ?? "") + (names.get(item) ?? ""));
    return `${rows.join("/").replace(/1+/g, (ones) => String(ones.length))} ${held.join("") || "-"}`;
  });
}

/** What `drawnPosition` should give, by tsshogi. */
export function positionAfter(moves: string[], start?: string): string {
  const position = start ? (Position.newBySFEN(start) ?? assert.fail(start)) : new Position();
  for (const usi of moves) {
    const move = position.createMoveByUSI(usi);
    assert.ok(move && position.doMove(move), usi);
  }
  const [board, , hands] = position.sfen.split(" ");
  return `${board} ${hands}`;
}

export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

export async function assertAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const found = await page.evaluate<axe.AxeResults>(`axe.run(${JSON.stringify(AXE_OPTIONS)})`);
  assert.deepEqual(
    found.violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
    [],
  );
}
