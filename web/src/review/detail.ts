// What the review says of one move: its marks, the winning chances, the lines and the record's comments.

import { SIDE_MARKS } from "../board";
import { type Child, html, spokenAs } from "../dom";
import { MoveList } from "../move-list";
import { COLORS } from "../position";
import type { Cursor } from "./cursor";
import type { Review } from "./data";
import type { Game, GameStep } from "./game";

export class Detail {
  readonly element = html("section", { class: "card detail", tabindex: 0, "aria-labelledby": "move" });
  private lists: MoveList[] = [];
  private ply: number | undefined;

  constructor(
    private readonly review: Review,
    private readonly game: Game,
    private readonly go: (cursor: Cursor) => void,
  ) {}

  show({ ply, branch }: Cursor, step: GameStep): void {
    if (ply !== this.ply) {
      const hadFocus = this.element.contains(document.activeElement);
      this.element.replaceChildren(...this.parts(ply, step));
      this.element.scrollTop = 0;
      if (hadFocus) this.element.focus({ preventScroll: true });
      this.ply = ply;
    }
    for (const [line, list] of this.lists.entries())
      list.select(line === branch?.line ? branch.move : undefined);
  }

  private parts(ply: number, step: GameStep): Child[] {
    const { words, ending, plies } = this.review;
    const number = step.move ? [html("small", {}, [`${step.number} `])] : [];
    const marks = step.marks.map(({ kind, text }) => html("span", { class: `badge ${kind}` }, [text]));
    const title = html("h2", { id: "move" }, [...number, ...spokenAs(step.spoken, step.text)]);
    const parts: Child[] = [html("div", { class: "heading" }, [title, ...marks]), this.chances(step)];
    if (step.loss) parts.push(html("p", {}, [step.loss]));
    if (ending && ply === plies.length - 1) parts.push(html("p", { class: "ending" }, [ending]));
    this.lists = step.lines.map((line, index) => {
      const moves = this.game.stepsOf(ply, line).map(({ text, spoken }) => ({ content: [text], spoken }));
      const list = new MoveList(moves, line.label, (move) => this.go({ ply, branch: { line: index, move } }));
      parts.push(html("h3", {}, [line.label]), list.element);
      return list;
    });
    if (step.comments.length > 0) {
      parts.push(
        html("h3", {}, [words.comments]),
        html("p", { class: "comments" }, [step.comments.join("\n")]),
      );
    }
    return parts;
  }

  private chances({ chance, score }: GameStep): HTMLElement {
    const black = Math.round(100 * chance);
    const [left = "", right = ""] = COLORS.map((color) => {
      const side = spokenAs(this.review.board.speech.sides[color], SIDE_MARKS[color]);
      return html("b", {}, [...side, ` ${color === 0 ? black : 100 - black}%`]);
    });
    const bar = html("div", { class: "bar" });
    bar.style.setProperty("--share", `${black}%`);
    const middle = html("span", {}, [`${this.review.words.score} ${score}`]);
    return html("div", { class: "chances" }, [left, middle, right, bar]);
  }
}
