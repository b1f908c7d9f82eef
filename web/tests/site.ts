// Builds the web page, serves it on loopback from a sub-path, and works it as a person would.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { FOLDER } from "../engine/node";
import { buildSite } from "../site/build";
import { serveFolder } from "../site/server";
import { folder } from "./analyse";
import { DESKTOP, press, withPage } from "./browser";

buildSite(join(folder, "some/path"), FOLDER);
const server = await serveFolder(folder, 0);
after(() => server.close());

export const SITE = `${server.address}some/path/`;
export const JAPANESE = { ...DESKTOP, locale: "ja-JP" };

export function withSite(options: BrowserContextOptions, use: (page: Page) => Promise<void>, fragment = "") {
  return withPage(SITE + fragment, { locale: "en-GB", ...options }, async (page) => {
    await page.waitForSelector("nav");
    await use(page);
  });
}

export const linkOf = (sfen: string, moves = "") => `#sfen=${sfen}&moves=${moves}`.replaceAll(" ", "_");

/** Waits until an element of that selector shows that text. */
export const sees = (page: Page, selector: string, hasText: string | RegExp) =>
  page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();

/** `name` is as in USI. */
export const square = (page: Page, name: string) =>
  page.locator(`[data-place="board ${9 * "abcdefghi".indexOf(name.charAt(1)) + 9 - Number(name[0])}"]`);

export async function pressSquares(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await square(page, name).click();
}

export function pickFile(page: Page, name: string, content: string | Buffer): Promise<void> {
  return page.setInputFiles("input[type=file]", {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(content),
  });
}

export function dropFile(page: Page, name: string, text: string): Promise<unknown> {
  const drop = ([name = "", text = ""]: string[]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  };
  return page.evaluate(drop, [name, text]);
}

export async function paste(page: Page, text: string): Promise<void> {
  await press(page, "Open");
  await page.fill("textarea", text);
  await press(page, "Read the text");
}

/** The text of the Shift_JIS file that the button gives. */
export async function download(page: Page, name: string): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return new TextDecoder("shift_jis", { fatal: true }).decode(readFileSync(await file.path()));
}
