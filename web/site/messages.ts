// The messages that the page's script names, taken from locales/.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Message, type PatternElement, parse, TextElement, VariableReference } from "@fluent/syntax";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** The page's own file, and those from which it borrows. */
const FILES = ["web/page.ftl", "review.ftl", "rules.ftl"];
const ID = /"((?:web|review|rules)-[a-z-]+)"/g;

/** The text of a Fluent file, by language. */
export type Sources = Record<"en" | "ja", string>;

function written(element: PatternElement, id: string): string {
  if (element instanceof TextElement) return element.value;
  if (element.expression instanceof VariableReference) return `{${element.expression.id.name}}`;
  throw new Error(`${id}: only a variable may stand in braces`);
}

const places = (text: string) => [...new Set(text.match(/\{\w+\}/g))].sort().join();

/** Throws if a message is missing in a language or differs in its places, or if one of the page's own is unused. */
export function messagesFor(script: string, sources: Sources): Record<keyof Sources, Record<string, string>> {
  const used = new Set(Array.from(script.matchAll(ID), ([, id = ""]) => id));
  const read = (language: keyof Sources) => {
    const entries = parse(sources[language], {}).body.filter((entry) => entry instanceof Message);
    const patterns = new Map(entries.map(({ id, value }) => [id.name, value]));
    const unused = [...patterns.keys()].find((id) => id.startsWith("web-") && !used.has(id));
    if (unused) throw new Error(`${language}: ${unused} is unused`);
    const texts = [...used].map((id): [string, string] => {
      const pattern = patterns.get(id);
      if (!pattern) throw new Error(`${language}: ${id} is missing`);
      return [id, pattern.elements.map((element) => written(element, id)).join("")];
    });
    return Object.fromEntries(texts);
  };
  const [en, ja] = [read("en"), read("ja")];
  const unequal = [...used].find((id) => places(en[id] ?? "") !== places(ja[id] ?? ""));
  if (unequal) throw new Error(`${unequal} has other variables in en than in ja`);
  return { en, ja };
}

/** `more` are ids that the script does not name. */
export function pageMessages(more: string[]): ReturnType<typeof messagesFor> {
  const folder = join(ROOT, "web/src/app");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  const script = names.map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
  const source = (language: string) =>
    FILES.map((name) => readFileSync(join(ROOT, "locales", language, name), "utf8")).join("\n");
  return messagesFor(script + JSON.stringify(more), { en: source("en"), ja: source("ja") });
}
