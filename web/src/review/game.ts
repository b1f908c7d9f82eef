// The positions of a review's moves and lines.

import { parseSfen } from "../position";
import { type Step, stepAfter, stepsAfter } from "../step";
import type { Line, Ply, Review } from "./data";

export type GameStep = Step & Ply;

export class Game {
  readonly steps: GameStep[];
  private readonly start: Step;

  constructor(private readonly review: Review) {
    const { start } = review.words;
    this.start = { position: parseSfen(review.start), text: start, spoken: start };
    let step = this.start;
    this.steps = review.plies.map((ply) => {
      if (ply.move) step = stepAfter(step, ply.move, review.board.speech);
      return { ...step, ...ply };
    });
  }

  stepsOf(ply: number, line: Line): Step[] {
    const from = this.steps[line.replacesMove ? ply - 1 : ply] ?? this.start;
    return stepsAfter(from, line.moves, this.review.board.speech);
  }
}
