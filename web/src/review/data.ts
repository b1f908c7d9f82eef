// What src/study/review/page.rs puts into the page. All text comes from there, in the page's language.

import type { BoardLabels } from "../board";
import type { Action } from "../controls";
import type { WrittenMove } from "../step";

export interface Mark {
  kind: "best" | "threat" | "dubious" | "mistake" | "blunder" | "missed-mate" | "missed-brinkmate";
  /** For the list of moves. */
  sign: string;
  text: string;
}

export interface Line {
  label: string;
  /** Whether it is played in place of the ply's move, and not after it. */
  replacesMove: boolean;
  moves: WrittenMove[];
}

/** A move and the position after it. The first is the start, and has no move. */
export interface Ply {
  number: number;
  move: WrittenMove | null;
  /** Black's, from 0 to 1. */
  chance: number;
  score: string;
  /** The gravest first. */
  marks: Mark[];
  /** What the move did to the winning chance, if it was a mistake. */
  loss: string | null;
  lines: Line[];
  comments: string[];
}

export type Words = Record<
  | Action
  | "back"
  | "start"
  | "moves"
  | "graph"
  | "score"
  | "summary"
  | "headers"
  | "comments"
  | "turningPoints"
  | "keys",
  string
>;

export interface Review {
  title: string;
  method: string;
  start: string;
  plies: Ply[];
  ending: string | null;
  headers: [string, string][];
  /** `kind` is that of the marks that the row counts. */
  summary: { label: string; kind: Mark["kind"] | null; values: [string, string] }[];
  board: BoardLabels;
  words: Words;
}

/** The gravest mark that blames the move. */
export function faultOf(ply: Ply): Mark | undefined {
  return ply.marks.find(({ kind }) => kind !== "best" && kind !== "threat");
}
