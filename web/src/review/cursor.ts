// Where the reader is, and where each action leads.

import type { Action } from "../controls";
import { faultOf, type Ply } from "./data";

export interface Cursor {
  ply: number;
  /** Within one of the ply's lines: which one, and its move that was played last. */
  branch?: { line: number; move: number };
}

/** Nothing if the action leads nowhere from here. */
export function follow(plies: Ply[], cursor: Cursor, action: Exclude<Action, "flip">): Cursor | undefined {
  const { ply, branch } = cursor;
  const lines = plies[ply]?.lines ?? [];
  const inGame = (to: number) => (plies[to] && (branch || to !== ply) ? { ply: to } : undefined);
  const inLine = (line: number, move: number) =>
    lines[line]?.moves[move] && move !== branch?.move ? { ply, branch: { line, move } } : undefined;
  switch (action) {
    case "first":
      return inGame(0);
    case "previous":
      return branch ? (inLine(branch.line, branch.move - 1) ?? { ply }) : inGame(ply - 1);
    case "next":
      return branch ? inLine(branch.line, branch.move + 1) : inGame(ply + 1);
    case "last":
      return branch
        ? inLine(branch.line, (lines[branch.line]?.moves.length ?? 0) - 1)
        : inGame(plies.length - 1);
    case "previous-mistake":
      return inGame(plies.findLastIndex((other, index) => index < ply && faultOf(other)));
    case "next-mistake":
      return inGame(plies.findIndex((other, index) => index > ply && faultOf(other)));
    case "line":
      return branch ? { ply } : inLine(0, 0);
  }
}
