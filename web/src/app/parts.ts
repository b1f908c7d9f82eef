// Small parts that the tabs and dialogs share. Their words follow the language.

import { button, type Child, html } from "../dom";
import type { Text } from "./module/protocol";
import { store, stored } from "./storage";
import { language, live, word } from "./words";

export const action = (id: string, press: () => void, kind = "") =>
  button({ class: `action ${kind}` }, [word(id)], press);

export const row = (children: Child[]) => html("div", { class: "row" }, children);

export const hint = (id: string) => html("p", { class: "faint" }, [word(id)]);

export function checkbox(id: string, isChecked: boolean): { element: HTMLElement; input: HTMLInputElement } {
  const input = html("input", { type: "checkbox" });
  input.checked = isChecked;
  return { element: html("label", { class: "check" }, [input, word(id)]), input };
}

/** One of several values. With a `first` it starts there, and the person's choice is remembered. */
export class Choice<T> {
  readonly element: HTMLElement;
  readonly select: HTMLSelectElement;

  constructor(
    id: string,
    private readonly options: [T, Text][],
    first?: number,
  ) {
    this.select = html(
      "select",
      { id },
      options.map(([, name]) => html("option", {}, [live(name)])),
    );
    this.element = html("div", { class: "field" }, [html("label", { for: id }, [word(id)]), this.select]);
    if (first === undefined) return;
    const last = stored<number>("localStorage", id) ?? first;
    this.select.selectedIndex = options[last] ? last : first;
    this.select.addEventListener("change", () => store("localStorage", id, this.select.selectedIndex));
  }

  get value(): T {
    return (this.options[this.select.selectedIndex] as [T, Text])[0];
  }
}

/** A value that is made again only when its keys or the language change, so that the focus and scrolling stay. */
export class Kept<T> {
  private kept: { keys: unknown[]; value: T } | undefined;

  get(given: unknown[], make: () => T): T {
    const keys = [language(), ...given];
    if (!this.kept || this.kept.keys.some((key, index) => key !== keys[index])) {
      this.kept = { keys, value: make() };
    }
    return this.kept.value;
  }
}

/** Writing the same text again would make a screen reader repeat it. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** It closes on Escape, on its button, and on a press outside it. */
export function dialog(title: string, children: Child[]): HTMLDialogElement {
  const close = action("web-close", () => element.close(), "quiet");
  const top = html("div", { class: "top" }, [html("h2", { id: `${title}-title` }, [word(title)]), close]);
  const element = html("dialog", { "aria-labelledby": `${title}-title` }, [
    html("div", { class: "stack" }, [top, ...children]),
  ]);
  element.addEventListener("mousedown", ({ target }) => target === element && element.close());
  document.body.append(element);
  return element;
}
