// Opens pages in the Chromium that is on PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { folder } from "./analyse";

export const DESKTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

const candidates = (process.env.PATH ?? "").split(delimiter).map((path) => join(path, "chromium"));
const executablePath = candidates.find(existsSync);
assert.ok(executablePath, "chromium is not on PATH");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(() => browser.close());

/** Fails if the page reports an error, opens a dialog or asks for anything but itself. */
export async function withPage(
  name: string,
  options: BrowserContextOptions,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const [page, address] = [await browser.newPage(options), pathToFileURL(join(folder, name)).href];
  const faults: string[] = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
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
      names.set(piece.parentElement, piece.matches(".far") ? kind.toLowerCase() : kind);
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
