// The positions along a line of moves.

import { type Move, type Position, parseMove, play } from "./position";
import { type SpeechWords, spokenMove } from "./speech";

export interface WrittenMove {
  usi: string;
  text: string;
}

/** A position, and the move that led to it. */
export interface Step {
  position: Position;
  lastMove?: Move;
  text: string;
  spoken: string;
}

export function stepAfter({ position }: Step, { usi, text }: WrittenMove, speech: SpeechWords): Step {
  const lastMove = parseMove(usi);
  return {
    position: play(position, lastMove),
    lastMove,
    text,
    spoken: spokenMove(position, lastMove, speech),
  };
}

export function stepsAfter(from: Step, moves: WrittenMove[], speech: SpeechWords): Step[] {
  let step = from;
  return moves.map((move) => {
    step = stepAfter(step, move, speech);
    return step;
  });
}
