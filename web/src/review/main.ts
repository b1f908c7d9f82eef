// The page of a review: puts the parts together, and keeps them on one position.

import { Board, SIDE_MARKS } from "../board";
import { html } from "../dom";
import { Graph } from "../graph";
import { type MoveItem, MoveList } from "../move-list";
import { type Color, opponent, parseMove } from "../position";
import { Controls } from "./controls";
import { type Cursor, follow } from "./cursor";
import { type Action, faultOf, type Review } from "./data";
import { Detail } from "./detail";
import { Game, type GameStep } from "./game";
import { about, summary } from "./summary";
import { TurningPoints } from "./turning-points";

const review: Review = JSON.parse(document.getElementById("review")?.textContent ?? "");
const { words, plies } = review;
const { sides } = review.board.speech;
const game = new Game(review);
let cursor: Cursor = { ply: 0 };
let near: Color = 0;

const board = new Board(review.board);
const controls = new Controls(words, act);
const detail = new Detail(review, game, go);
const moves = new MoveList(game.steps.map(listed), words.moves, (ply) => go({ ply }));
const graph = new Graph(
  plies.map((ply) => ({ number: ply.number, chance: ply.chance, mark: faultOf(ply)?.kind })),
  { graph: words.graph, sides: [`${SIDE_MARKS[0]} ${sides[0]}`, `${SIDE_MARKS[1]} ${sides[1]}`] },
  (ply) => go({ ply }),
);
const turningPoints = new TurningPoints(game, words.turningPoints, (ply) => go({ ply }));
const status = html("p", { class: "unseen", role: "status" });

function spoken(step: GameStep): string {
  const move = step.move ? `${step.number} ${step.spoken}` : step.spoken;
  const marks = step.marks.map(({ text }) => text);
  return [move, ...marks, `${sides[0]} ${Math.round(100 * step.chance)}%`].join(", ");
}

function listed(step: GameStep): MoveItem {
  const mark = step.marks.find(({ sign }) => sign);
  const content = [
    html("span", { class: "number" }, [step.move ? String(step.number) : ""]),
    html("span", { class: step.comments.length > 0 ? "text commented" : "text" }, [step.text]),
    html("span", { class: `sign ${mark?.kind ?? ""}` }, [mark?.sign ?? ""]),
    html("span", { class: "score" }, [step.score]),
  ];
  return { content, spoken: spoken(step) };
}

function act(action: Action): void {
  if (action === "flip") near = opponent(near);
  go(action === "flip" ? cursor : (follow(plies, cursor, action) ?? cursor));
}

function go(to: Cursor): void {
  const step = game.steps[to.ply];
  if (!step) return;
  cursor = to;
  const line = to.branch && step.lines[to.branch.line];
  const inLine = to.branch && line && game.stepsOf(to.ply, line)[to.branch.move];
  const better = faultOf(step) && step.lines.find(({ replacesMove }) => replacesMove)?.moves[0];
  const { position, lastMove } = inLine ?? step;
  board.show({ position, lastMove, near, hint: better && !inLine ? parseMove(better.usi) : undefined });
  board.element.classList.toggle("in-line", Boolean(inLine));
  controls.show((action) => action === "flip" || Boolean(follow(plies, to, action)), Boolean(inLine));
  graph.select(to.ply, spoken(step));
  moves.select(to.ply);
  turningPoints.select(to.ply);
  detail.show(to, step);
  status.textContent = inLine ? `${line?.label}, ${inLine.spoken}` : spoken(step);
}

document.title = review.title;
document.body.append(
  html("header", {}, [html("h1", {}, [review.title]), html("span", {}, ["Kyogeki"])]),
  html("main", {}, [
    html("div", { class: "play" }, [board.element, controls.element]),
    html("div", { class: "card chart" }, [html("h2", {}, [words.graph]), graph.element]),
    html("div", { class: "notes" }, [detail.element, ...turningPoints.elements]),
    html("div", { class: "card moves" }, [moves.element]),
    summary(review),
    about(review),
    status,
  ]),
);
go(cursor);
