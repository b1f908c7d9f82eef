// The parts that are about the whole game: each side's figures, and the record's headers.

import { SIDE_MARKS } from "../board";
import { html } from "../dom";
import { COLORS } from "../position";
import type { Review } from "./data";

export function summary({ summary, board, words }: Review): HTMLElement {
  const players = COLORS.map((color) =>
    html("th", { scope: "col" }, [`${SIDE_MARKS[color]} `, html("bdi", {}, [board.players[color]])]),
  );
  const rows = summary.map(({ label, kind, values }) =>
    html("tr", { class: kind ? `count ${kind}` : "rate" }, [
      html("th", { scope: "row" }, [label]),
      ...values.map((value) => html("td", {}, [value])),
    ]),
  );
  const head = html("thead", {}, [html("tr", {}, [html("td"), ...players])]);
  return html("section", { class: "card summary" }, [
    html("h2", {}, [words.summary]),
    html("table", {}, [head, html("tbody", {}, rows)]),
  ]);
}

export function about({ headers, method, words }: Review): HTMLElement {
  const entries = headers.flatMap(([key, value]) => [html("dt", {}, [key]), html("dd", {}, [value])]);
  return html("section", { class: "card about" }, [
    html("h2", {}, [words.headers]),
    ...(entries.length > 0 ? [html("dl", {}, entries)] : []),
    html("p", {}, [method]),
    html("p", { class: "keys" }, [words.keys]),
  ]);
}
