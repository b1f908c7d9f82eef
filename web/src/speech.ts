// Pieces, squares and moves in words, for screen readers.

import { fileOf, kindMoved, type Move, type Piece, type Position, rankOf } from "./position";

export interface SpeechWords {
  sides: [string, string];
  /** By kind. */
  pieces: Record<string, string>;
  /** Nine characters. */
  ranks: string;
  /** These three have the places `{side}`, `{piece}`, `{from}` and `{to}`. */
  move: string;
  promotion: string;
  drop: string;
}

export function spokenPiece({ color, kind }: Piece, words: SpeechWords): string {
  return `${words.sides[color]} ${words.pieces[kind]}`;
}

export function spokenSquare(square: number, words: SpeechWords): string {
  return `${fileOf(square)}${words.ranks[rankOf(square)]}`;
}

export function spokenMove(before: Position, move: Move, words: SpeechWords): string {
  const values: Record<string, string | undefined> = {
    side: words.sides[before.turn],
    piece: words.pieces[kindMoved(before, move)],
    from: typeof move.from === "string" ? undefined : spokenSquare(move.from, words),
    to: spokenSquare(move.to, words),
  };
  const onBoard = move.promotes ? words.promotion : words.move;
  return (values.from ? onBoard : words.drop).replace(/\{(\w+)\}/g, (_, name: string) => values[name] ?? "");
}
