// A review: puts the parts together, and keeps them on one position.

import { Board, SIDE_MARKS } from "../board";
import { type Action, Controls } from "../controls";
import { html } from "../dom";
import { Graph } from "../graph";
import { type MoveItem, MoveList } from "../move-list";
import { type Color, opponent, parseMove } from "../position";
import { type Cursor, follow } from "./cursor";
import { faultOf, type Review } from "./data";
import { Detail } from "./detail";
import { Game, type GameStep } from "./game";
import { about, summary } from "./summary";
import { TurningPoints } from "./turning-points";

export class ReviewView {
  readonly element: HTMLElement;
  readonly controls: Controls;
  cursor: Cursor = { ply: 0 };
  near: Color = 0;
  private readonly game: Game;
  private readonly board: Board;
  private readonly detail: Detail;
  private readonly moves: MoveList;
  private readonly graph: Graph;
  private readonly turningPoints: TurningPoints;
  private readonly status = html("p", { class: "unseen", role: "status" });

  /** `tools` stand beside the graph's heading. Nothing is drawn until the first `go`. */
  constructor(
    private readonly review: Review,
    tools: HTMLElement[] = [],
  ) {
    const { words, plies } = review;
    const { sides } = review.board.speech;
    const pick = (ply: number) => this.go({ ply });
    this.game = new Game(review);
    this.board = new Board(review.board);
    this.controls = new Controls(words, (action) => this.act(action));
    this.detail = new Detail(review, this.game, (cursor) => this.go(cursor));
    this.moves = new MoveList(
      this.game.steps.map((step) => this.listed(step)),
      words.moves,
      pick,
    );
    this.graph = new Graph(
      plies.map((ply) => ({ number: ply.number, chance: ply.chance, mark: faultOf(ply)?.kind })),
      { graph: words.graph, sides: [`${SIDE_MARKS[0]} ${sides[0]}`, `${SIDE_MARKS[1]} ${sides[1]}`] },
      pick,
    );
    this.turningPoints = new TurningPoints(this.game, words.turningPoints, pick);
    this.element = html("div", { class: "review" }, [
      html("div", { class: "play" }, [this.board.element, this.controls.element]),
      html("div", { class: "card chart" }, [html("h2", {}, [words.graph]), this.graph.element, ...tools]),
      html("div", { class: "notes" }, [this.detail.element, ...this.turningPoints.elements]),
      html("div", { class: "card moves" }, [this.moves.element]),
      summary(review),
      about(review),
      this.status,
    ]);
  }

  go(to: Cursor): void {
    const step = this.game.steps[to.ply];
    if (!step) return;
    this.cursor = to;
    const line = to.branch && step.lines[to.branch.line];
    const inLine = to.branch && line && this.game.stepsOf(to.ply, line)[to.branch.move];
    const better = faultOf(step) && step.lines.find(({ replacesMove }) => replacesMove)?.moves[0];
    const { position, lastMove } = inLine ?? step;
    const hint = better && !inLine ? parseMove(better.usi) : undefined;
    this.board.show({ position, lastMove, near: this.near, hint });
    this.board.element.classList.toggle("in-line", Boolean(inLine));
    const isPossible = (action: Action) =>
      action === "flip" || Boolean(follow(this.review.plies, to, action));
    this.controls.show(isPossible, Boolean(inLine));
    this.graph.select(to.ply, this.spoken(step));
    this.moves.select(to.ply);
    this.turningPoints.select(to.ply);
    this.detail.show(to, step);
    this.status.textContent = inLine ? `${line?.label}, ${inLine.spoken}` : this.spoken(step);
  }

  private act(action: Action): void {
    if (action === "flip") this.near = opponent(this.near);
    this.go(
      action === "flip" ? this.cursor : (follow(this.review.plies, this.cursor, action) ?? this.cursor),
    );
  }

  private spoken(step: GameStep): string {
    const move = step.move ? `${step.number} ${step.spoken}` : step.spoken;
    const marks = step.marks.map(({ text }) => text);
    return [move, ...marks, `${this.review.board.speech.sides[0]} ${Math.round(100 * step.chance)}%`].join(
      ", ",
    );
  }

  private listed(step: GameStep): MoveItem {
    const mark = step.marks.find(({ sign }) => sign);
    const content = [
      html("span", { class: "number" }, [step.move ? String(step.number) : ""]),
      html("span", { class: step.comments.length > 0 ? "text commented" : "text" }, [step.text]),
      html("span", { class: `sign ${mark?.kind ?? ""}` }, [mark?.sign ?? ""]),
      html("span", { class: "score" }, [step.score]),
    ];
    return { content, spoken: this.spoken(step) };
  }
}
