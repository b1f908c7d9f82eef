// The page's language. Its messages are in locales/, and site/messages.ts builds them in.

import type { ByLanguage, Language, Text } from "./module/protocol";
import { store, stored } from "./storage";

/** By id, with places such as `{name}`. */
declare const MESSAGES: ByLanguage<Record<string, string>>;

type Values = Record<string, Text | number>;

const isLanguage = (code: unknown): code is Language => code === "en" || code === "ja";
const wanted = [stored("localStorage", "language"), ...navigator.languages.map((name) => name.split("-")[0])];
let current = wanted.find(isLanguage) ?? "en";
const listeners: (() => void)[] = [];

export const language = () => current;

export function setLanguage(chosen: Language): void {
  current = chosen;
  store("localStorage", "language", chosen);
  for (const listener of listeners) listener();
}

/** Runs `show` now, and after each switch. It is for what lasts as long as the page. */
export function inEachLanguage(show: () => void): void {
  listeners.push(show);
  show();
}

export const worded = (text: Text, to = current) => (typeof text === "string" ? text : text[to]);

export function both(id: string, values: Values = {}): Text {
  const fill = (to: Language) =>
    (MESSAGES[to][id] ?? id).replace(/\{(\w+)\}/g, (_, name: string) => {
      const value = values[name] ?? "";
      return typeof value === "number" ? String(value) : worded(value, to);
    });
  return { en: fill("en"), ja: fill("ja") };
}

export const say = (id: string, values?: Values) => worded(both(id, values));

/** A text node that follows the language. */
export function live(text: Text): Node {
  const node = document.createTextNode("");
  inEachLanguage(() => {
    node.data = worded(text);
  });
  return node;
}

export const word = (id: string) => live(both(id));
