// A position, and any moves from it, in the fragment of an address: `#sfen=SFEN&moves=MOVES&ply=N`, with `_` for spaces.

import { Line } from "./line";
import { Refusal } from "./module/client";
import type { RecordView } from "./module/protocol";
import { causeOf } from "./notice";
import { readText, viewOf } from "./session";
import { both } from "./words";

const MAX_CHARACTERS = 100_000;

export function linkTo(sfen: string, moves: string[] = [], ply = 0): string {
  const line = moves.length > 0 ? `&moves=${moves.join(" ")}&ply=${ply}` : "";
  return `${location.href.split("#")[0]}#${`sfen=${sfen}${line}`.replaceAll(" ", "_")}`;
}

export async function viewOfLink(fragment: string): Promise<RecordView> {
  try {
    if (fragment.length > MAX_CHARACTERS)
      throw new Refusal(both("web-link-too-long", { most: MAX_CHARACTERS }));
    // In a query a plus is a space, but here it marks a promotion.
    const fields = new URLSearchParams(fragment.replaceAll("+", "%2B"));
    const field = (name: string) => fields.get(name)?.replace(/[_\s]/g, " ") ?? "";
    if (!field("sfen")) throw new Refusal(both("web-link-no-position"));
    const [reading] = await readText(`position sfen ${field("sfen")} moves ${field("moves")}`);
    const view = await viewOf(reading);
    const [ply, { last }] = [Number(field("ply")), new Line(view, [])];
    if (!Number.isInteger(ply) || ply < 0 || ply > last)
      throw new Refusal(both("web-link-bad-ply", { last }));
    return { ...view, path: new Array(ply).fill(0) };
  } catch (error) {
    throw new Refusal(both("web-bad-link", { cause: causeOf(error) }));
  }
}
