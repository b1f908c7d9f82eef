// What the person must be told: an error, or notes on a file. It stays until it is closed or outdated.

import { html } from "../dom";
import { Refusal } from "./module/client";
import type { Text } from "./module/protocol";
import { action } from "./parts";
import { both, inEachLanguage, worded } from "./words";

const body = html("div", { role: "alert" });
const element = html("aside", { class: "notice" }, [body, action("web-close", () => tell([]), "quiet")]);
let shown: Text[] = [];
document.body.append(element);

function draw(): void {
  element.classList.toggle("open", shown.length > 0);
  body.replaceChildren(...shown.map((text) => html("p", {}, [worded(text)])));
}

inEachLanguage(draw);

export function tell(texts: Text[], isError = false): void {
  shown = texts;
  element.classList.toggle("error", isError);
  draw();
}

export const causeOf = (error: unknown): Text =>
  error instanceof Refusal ? error.text : both("web-failed", { cause: String(error) });

/** Runs what a person asked for, and tells of its failure. */
export async function attempt(work: () => Promise<unknown>): Promise<void> {
  tell([]);
  await work().catch((error) => tell([causeOf(error)], true));
}
