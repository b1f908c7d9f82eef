// The requests that src/browser/page/ answers, and its replies.

import type { BoardLabels } from "../../board";
import type { Review } from "../../review/data";
import type { WrittenMove } from "../../step";

export type Language = "en" | "ja";
export type ByLanguage<T> = Record<Language, T>;
/** A plain string is the same in both languages. */
export type Text = string | ByLanguage<string>;

/** `MAX_MEGABYTES` of files.rs. The page knows it too, so that it need not read a huge file to have it refused. */
export const MAX_FILE_BYTES = 4 << 20;

/** A node of a record. `path` says which child is taken at each node from the start. */
export interface At {
  record: string;
  path: number[];
}

export interface RecordNode {
  /** A move in USI, `start`, `pass`, or `end`, which is an ending or a foul. */
  step: string;
  text: Text;
  /** It is an ending that a player chose, such as resigning. */
  isChosen: boolean;
  comments: string[];
  /** The main line first. */
  children: number[];
}

/** `record` is KIF, and `path` is the node to show. */
export interface RecordView extends At {
  start: string;
  firstNumber: number;
  /** Its moves are a solution of its start, and not a game. */
  isProblem: boolean;
  /** It has one king, and pieces that are nowhere. */
  lacksPieces: boolean;
  headers: [string, string][];
  board: ByLanguage<BoardLabels>;
  /** The start is the first. */
  nodes: RecordNode[];
}

export type Reading = { title: string; record: string; notes: Text[] } | { error: Text };

export interface Start {
  name: Text;
  sfen: string;
}

export interface Choices {
  sfen: string;
  /** The legal ones. */
  moves: string[];
  canDeclare: boolean;
}

export interface Scope {
  cooks: boolean;
  variations: boolean;
  needless: boolean;
}

/** `moves` are played `after` so many moves of that trunk. */
export interface Branch {
  trunk: number;
  after: number;
  moves: WrittenMove[];
  isFlaw: boolean;
}

export interface Solution {
  start: string;
  verdict: Text;
  cost: Text;
  line: WrittenMove[];
  soundness: { kind: "sound" | "unexamined" | "flawed" | "unsettled"; text: Text } | null;
  trunks: WrittenMove[][];
  findings: { text: Text; branch?: Branch }[];
  /** The same as KIF. */
  record: string;
}

export interface Reviewed {
  review: ByLanguage<Review>;
  /** With the review as comments and variations. */
  record: string;
}

export interface Exchanges {
  starts: { request: object; result: Start[] };
  read: { request: { bytes: Uint8Array }; result: Reading[] };
  save: { request: { record: string }; result: { extension: string; bytes: number[] } };
  show: { request: { record: string }; result: RecordView };
  position: { request: { at: At }; result: Choices };
  /** `step` is a move in USI, `resign` or `win`. */
  add: { request: { at: At; step: string }; result: RecordView };
  cut: { request: { at: At; child?: number }; result: RecordView };
  begin: { request: { at: At; names: string[] }; result: RecordView };
  play: { request: { at: At; level: number; milliseconds: number }; result: RecordView };
  solve: {
    request: Scope & { at: At; restToDefender: boolean; milliseconds: number };
    progress: Text;
    result: Solution;
  };
  review: {
    request: { record: string; milliseconds: number };
    progress: { total: number; chance: number };
    result: Reviewed | null;
  };
}

export type Kind = keyof Exchanges;
export type Request<K extends Kind> = Exchanges[K]["request"];
export type Result<K extends Kind> = Exchanges[K]["result"];
export type Progress<K extends Kind> = Exchanges[K] extends { progress: infer P } ? P : never;

export type ToWorker = { id: number; bytes: Uint8Array } | { stop: number } | "ping";
/** After a `fault` the Worker is of no more use. */
export type FromWorker = { id: number; json: string } | { fault: string; isLoaded: boolean } | "pong";
