// A board with both hands. It is a table, so that a screen reader can walk over it.

import { type Child, html, spokenAs, svg } from "./dom";
import { type Color, fileOf, type Move, opponent, type Piece, type Position, rankOf } from "./position";
import { type SpeechWords, spokenPiece, spokenSquare } from "./speech";

export const KINDS = ["P", "L", "N", "S", "G", "B", "R", "K", "+P", "+L", "+N", "+S", "+B", "+R"];
const LETTERS = "歩香桂銀金角飛玉と杏圭全馬龍";
export const HAND_ORDER = ["R", "B", "G", "S", "N", "L", "P"];
const NINE = [0, 1, 2, 3, 4, 5, 6, 7, 8];
export const SIDE_MARKS = ["▲", "△"] as const;

export interface BoardLabels {
  board: string;
  hands: [string, string];
  emptyHand: string;
  /** The nine characters that are drawn beside the ranks. */
  ranks: string;
  players: [string, string];
  speech: SpeechWords;
}

export interface BoardView {
  position: Position;
  /** The side at the bottom. */
  near: Color;
  lastMove?: Move;
  /** A move in place of the last one. It is drawn as an arrow, or as a disc if it is a drop. */
  hint?: Move;
}

/** Where a piece can be: on a square, in a hand, or in the box. With no kind it is a hand as a whole. */
export type Place =
  | { area: "board"; square: number }
  | { area: "hand"; color: Color; kind?: string }
  | { area: "box"; color: Color; kind: string };

/** Makes what is drawn at a place into something to press. `name` says what is there. */
export type Wrap = (place: Place, content: Child[], name: string) => Child[];

export class Board {
  readonly element = html("div", { class: "board" });

  constructor(
    private readonly labels: BoardLabels,
    private readonly wrap?: Wrap,
  ) {}

  show(view: BoardView): void {
    const frame = html("div", { class: "frame" }, [this.table(view), overlay(view)]);
    this.element.replaceChildren(this.stand(opponent(view.near), view), frame, this.stand(view.near, view));
  }

  private table(view: BoardView): HTMLElement {
    const { labels } = this;
    const square = (row: number, column: number) => seenBy(view.near, row * 9 + column);
    const files = NINE.map((column) => html("th", { scope: "col" }, [String(fileOf(square(0, column)))]));
    const rows = NINE.map((row) => {
      const rank = rankOf(square(row, 0));
      const name = spokenAs(labels.speech.ranks.charAt(rank), labels.ranks.charAt(rank));
      const cells = NINE.map((column) => this.cell(square(row, column), view));
      return html("tr", {}, [...cells, html("th", { scope: "row" }, name)]);
    });
    return html("table", { "aria-label": labels.board, role: this.wrap && "grid" }, [
      html("thead", {}, [html("tr", {}, [...files, html("td")])]),
      html("tbody", {}, rows),
    ]);
  }

  private cell(square: number, { position, near, lastMove }: BoardView): HTMLElement {
    const piece = position.squares[square];
    const left = square === lastMove?.from ? "left" : undefined;
    const spoken = piece ? spokenPiece(piece, this.labels.speech) : "";
    const content = piece ? drawn(piece, near, spoken) : [];
    const name = `${spokenSquare(square, this.labels.speech)} ${spoken}`.trim();
    const wrapped = this.wrap?.({ area: "board", square }, content, name) ?? content;
    return html("td", { class: square === lastMove?.to ? "reached" : left }, wrapped);
  }

  private stand(color: Color, { position, near }: BoardView): HTMLElement {
    const { labels } = this;
    const held = HAND_ORDER.flatMap((kind) => {
      const count = position.hands[color].get(kind) ?? 0;
      const number = count > 1 ? [html("b", {}, [String(count)])] : [];
      const content = [...drawn({ color, kind }, near, `${labels.speech.pieces[kind]} `), ...number];
      const name = `${labels.hands[color]}: ${labels.speech.pieces[kind]} ${count}`;
      return count > 0
        ? [html("li", {}, this.wrap?.({ area: "hand", color, kind }, content, name) ?? content)]
        : [];
    });
    const player = html("span", { class: "player" }, [
      html("span", { "aria-hidden": "true" }, [`${SIDE_MARKS[color]} `]),
      html("bdi", {}, [labels.players[color]]),
    ]);
    const empty = html("li", { class: "unseen" }, [labels.emptyHand]);
    return html("div", { class: position.turn === color ? "stand to-move" : "stand" }, [
      ...(this.wrap?.({ area: "hand", color }, [player], labels.hands[color]) ?? [player]),
      html("ul", { "aria-label": labels.hands[color] }, held.length > 0 ? held : [empty]),
    ]);
  }
}

const seenBy = (near: Color, square: number) => (near === 0 ? square : 80 - square);

export function drawn({ color, kind }: Piece, near: Color, spoken: string): Child[] {
  const classes = ["piece", `kind-${kind.slice(-1)}`];
  if (color !== near) classes.push("far");
  if (kind.startsWith("+")) classes.push("promoted");
  return spokenAs(
    spoken,
    html("span", { lang: "ja" }, [LETTERS.charAt(KINDS.indexOf(kind))]),
    classes.join(" "),
  );
}

/** The four dots of a board, and the hint. A square is one unit. */
function overlay({ position, near, hint }: BoardView): SVGElement {
  const dots = [3, 6].flatMap((cx) => [3, 6].map((cy) => svg("circle", { cx, cy, r: 0.06 })));
  const marks = hint ? [hintShape(hint, opponent(position.turn), near)] : [];
  return svg("svg", { viewBox: "0 0 9 9", preserveAspectRatio: "none", "aria-hidden": "true" }, [
    ...dots,
    ...marks,
  ]);
}

function hintShape({ from, to }: Move, mover: Color, near: Color): SVGElement {
  const centre = (square: number) => {
    const seen = seenBy(near, square);
    return { x: (seen % 9) + 0.5, y: rankOf(seen) + 0.5 };
  };
  const end = centre(to);
  if (typeof from === "string") {
    return svg(
      "g",
      { class: "hint", transform: `translate(${end.x} ${end.y}) rotate(${mover === near ? 0 : 180})` },
      [
        svg("circle", { r: 0.4 }),
        svg("text", { y: 0.18, lang: "ja" }, [LETTERS.charAt(KINDS.indexOf(from))]),
      ],
    );
  }
  const start = centre(from);
  const length = Math.hypot(end.x - start.x, end.y - start.y);
  const degrees = (Math.atan2(end.y - start.y, end.x - start.x) * 180) / Math.PI;
  return svg("path", {
    class: "hint",
    d: `M.25 -.08H${length - 0.4}V-.24L${length} 0L${length - 0.4} .24V.08H.25Z`,
    transform: `translate(${start.x} ${start.y}) rotate(${degrees})`,
  });
}
