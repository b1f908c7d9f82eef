// Changes to a position that is being set up. It may break any rule until the module reads it.

import { KINDS, type Place } from "../../board";
import { COLORS, type Color, opponent, type Piece, type Position } from "../../position";

const unpromoted = (kind: string) => kind.slice(-1);

export const emptyPosition = (): Position => ({
  squares: new Array(81).fill(undefined),
  hands: [new Map(), new Map()],
  turn: 0,
});

export const hasKing = (position: Position, color: Color) =>
  position.squares.some((piece) => piece?.kind === "K" && piece.color === color);

function count({ squares, hands }: Position, kind: string): number {
  const held = COLORS.map((color) => hands[color].get(kind) ?? 0);
  return (
    squares.filter((piece) => piece && unpromoted(piece.kind) === kind).length + held.reduce((a, b) => a + b)
  );
}

/** How many of a kind `position` lacks of the `set`. */
export const inBox = (position: Position, set: Position, kind: string) =>
  count(set, kind) - count(position, kind);

export const withoutRest = (position: Position): Position => ({
  ...position,
  hands: [position.hands[0], new Map()],
});

/** White holds all that is nowhere else. */
export function withRest(position: Position, set: Position): Position {
  const kinds = KINDS.filter((kind) => kind !== "K" && kind === unpromoted(kind));
  const rest = kinds.map((kind) => [kind, inBox(withoutRest(position), set, kind)] as const);
  return { ...position, hands: [position.hands[0], new Map(rest)] };
}

export function pieceAt(position: Position, place: Place): Piece | undefined {
  if (place.area === "board") return position.squares[place.square];
  return place.kind ? { color: place.color, kind: place.kind } : undefined;
}

/** Whatever stood on the square goes to the box, as does a king that is put in a hand. */
export function moved(position: Position, from: Place, to: Place): Position {
  const piece = pieceAt(position, from);
  if (!piece) return position;
  const squares = [...position.squares];
  const hands: Position["hands"] = [new Map(position.hands[0]), new Map(position.hands[1])];
  const kind = unpromoted(piece.kind);
  const addToHand = (color: Color, added: number) =>
    hands[color].set(kind, (hands[color].get(kind) ?? 0) + added);
  if (from.area === "board") squares[from.square] = undefined;
  if (from.area === "hand") addToHand(from.color, -1);
  if (to.area === "board") squares[to.square] = piece;
  if (to.area === "hand" && kind !== "K") addToHand(to.color, 1);
  return { ...position, squares, hands };
}

export const turnedRound = ({ color, kind }: Piece): Piece => ({ color: opponent(color), kind });

export function turnedOver({ color, kind }: Piece): Piece {
  return { color, kind: KINDS.includes(`+${kind}`) ? `+${kind}` : unpromoted(kind) };
}

/** Promoted, then the other side's, then that promoted. */
export function cycled(piece: Piece): Piece {
  const over = turnedOver(piece);
  return over.kind.startsWith("+") ? over : turnedRound(over);
}

export function altered(
  position: Position,
  square: number,
  alter: (piece: Piece) => Piece | undefined,
): Position {
  return {
    ...position,
    squares: position.squares.map((piece, at) => (piece && at === square ? alter(piece) : piece)),
  };
}
