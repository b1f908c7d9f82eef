// The positions of a review's moves and lines.

import { type Move, type Position, parseMove, parseSfen, play } from "../position";
import { spokenMove } from "../speech";
import type { Line, Ply, Review, WrittenMove } from "./data";

/** A position, and the move that led to it. */
export interface Step {
  position: Position;
  lastMove?: Move;
  text: string;
  spoken: string;
}

export type GameStep = Step & Ply;

export class Game {
  readonly steps: GameStep[];
  private readonly start: Step;

  constructor(private readonly review: Review) {
    const { start } = review.words;
    this.start = { position: parseSfen(review.start), text: start, spoken: start };
    let step = this.start;
    this.steps = review.plies.map((ply) => {
      if (ply.move) step = this.after(step, ply.move);
      return { ...step, ...ply };
    });
  }

  stepsOf(ply: number, line: Line): Step[] {
    let step: Step = this.steps[line.replacesMove ? ply - 1 : ply] ?? this.start;
    return line.moves.map((move) => {
      step = this.after(step, move);
      return step;
    });
  }

  private after({ position }: Step, { usi, text }: WrittenMove): Step {
    const lastMove = parseMove(usi);
    const spoken = spokenMove(position, lastMove, this.review.board.speech);
    return { position: play(position, lastMove), lastMove, text, spoken };
  }
}
