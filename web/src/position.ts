// A position to draw. The rules are the engine's: a move is played as it is given.

/** Black is 0. */
export type Color = 0 | 1;
export const COLORS = [0, 1] as const;

export interface Piece {
  color: Color;
  /** As Black's piece in SFEN, such as `P` or `+R`. */
  kind: string;
}

export interface Position {
  /** In SFEN's order, from 9a to 1i. */
  squares: (Piece | undefined)[];
  /** The counts by kind. */
  hands: [Map<string, number>, Map<string, number>];
  turn: Color;
}

export interface Move {
  /** A square, or the kind that is dropped. */
  from: number | string;
  to: number;
  promotes: boolean;
}

export const opponent = (color: Color): Color => (color === 0 ? 1 : 0);
/** From 1. */
export const fileOf = (square: number) => 9 - (square % 9);
/** From 0. */
export const rankOf = (square: number) => Math.floor(square / 9);

function pieceNamed(name: string): Piece {
  const kind = name.toUpperCase();
  return { color: kind === name ? 0 : 1, kind };
}

export function parseSfen(sfen: string): Position {
  const [board = "", turn, held = ""] = sfen.split(" ");
  const squares = (board.match(/\d|\+?[a-z]/gi) ?? []).flatMap((word) =>
    /\d/.test(word) ? new Array<undefined>(Number(word)).fill(undefined) : [pieceNamed(word)],
  );
  const hands: Position["hands"] = [new Map(), new Map()];
  for (const [, count, name = ""] of held.matchAll(/(\d*)([a-z])/gi)) {
    const { color, kind } = pieceNamed(name);
    hands[color].set(kind, Number(count || 1));
  }
  return { squares, hands, turn: turn === "w" ? 1 : 0 };
}

/** Not in the shortest form: the engine reads it, and writes the SFEN that people see. */
export function writeSfen({ squares, hands, turn }: Position): string {
  const name = ({ color, kind }: Piece) => (color === 0 ? kind : kind.toLowerCase());
  const board = squares.map((piece, at) => (at > 0 && at % 9 === 0 ? "/" : "") + (piece ? name(piece) : "1"));
  const held = COLORS.flatMap((color) =>
    [...hands[color]].map(([kind, count]) => name({ color, kind }).repeat(count)),
  );
  return `${board.join("")} ${"bw"[turn]} ${held.join("") || "-"}`;
}

export function writeMove({ from, to, promotes }: Move): string {
  const square = (at: number) => `${fileOf(at)}${"abcdefghi"[rankOf(at)]}`;
  return (typeof from === "string" ? `${from}*` : square(from)) + square(to) + (promotes ? "+" : "");
}

export function parseMove(usi: string): Move {
  const square = (at: number) => "abcdefghi".indexOf(usi.charAt(at + 1)) * 9 + 9 - Number(usi.charAt(at));
  return { from: usi[1] === "*" ? usi.charAt(0) : square(0), to: square(2), promotes: usi.endsWith("+") };
}

export function kindMoved(position: Position, { from }: Move): string {
  return typeof from === "string" ? from : (position.squares[from]?.kind ?? "");
}

export function play(position: Position, move: Move): Position {
  const color = position.turn;
  const squares = [...position.squares];
  const hands: Position["hands"] = [new Map(position.hands[0]), new Map(position.hands[1])];
  const addToHand = (kind: string, count: number) => {
    hands[color].set(kind, (hands[color].get(kind) ?? 0) + count);
  };
  const captured = squares[move.to];
  if (captured) addToHand(captured.kind.slice(-1), 1);
  if (typeof move.from === "string") addToHand(move.from, -1);
  else squares[move.from] = undefined;
  squares[move.to] = { color, kind: (move.promotes ? "+" : "") + kindMoved(position, move) };
  return { squares, hands, turn: opponent(color) };
}
