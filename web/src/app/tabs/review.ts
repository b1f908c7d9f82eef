// Reviewing the record's main line. The result is shown as on the page that `analyse --html` writes.

import { SIDE_MARKS } from "../../board";
import { html } from "../../dom";
import { Graph } from "../../graph";
import { ReviewView } from "../../review/view";
import { Line } from "../line";
import type { Job } from "../module/client";
import type { Reviewed, Text } from "../module/protocol";
import type { Mover } from "../mover";
import { attempt } from "../notice";
import type { Opening } from "../opening";
import { action, Choice, hint, Kept, row, setText } from "../parts";
import type { Session } from "../session";
import { saveRecord } from "../sharing";
import { both, language, say } from "../words";
import type { Display, OwnDisplay, Tab } from "./tab";

/** One request, from its start to its result. */
interface Work {
  generation: number;
  /** The main line that is reviewed. */
  moves: string;
  job?: Job<Reviewed | null>;
  /** Black's, in each position so far. */
  chances: number[];
  result?: Reviewed | null;
}

export class ReviewTab implements Tab {
  readonly panel: HTMLElement;
  private work: Work | undefined;
  /** The view on the page, which has a place of its own until the tab is left. */
  private view: ReviewView | undefined;
  private readonly time = new Choice(
    "web-time-each",
    [0.1, 0.3, 1, 3, 10].map((count): [number, Text] => [1000 * count, both("web-seconds", { count })]),
    1,
  );
  private readonly subject = html("p", { class: "faint" });
  private readonly form = html("div", { class: "stack" }, [
    row([action("web-review", () => this.start(), "main")]),
    this.subject,
    this.time.element,
  ]);
  private readonly empty: HTMLElement;
  private readonly bar = html("progress", { "aria-labelledby": "reviewed" });
  private readonly count = html("p", { class: "faint", id: "reviewed" });
  private readonly chart = html("div", { class: "growing" });
  private readonly running = html("div", { class: "stack" }, [
    row([action("web-stop", () => this.work?.job?.stop(), "main"), this.bar]),
    this.count,
    this.chart,
  ]);
  private readonly tools = html("div", { class: "row tools" }, [
    action(
      "web-save-review",
      () => attempt(() => saveRecord(this.work?.result?.record ?? "", "review")),
      "quiet",
    ),
    action("web-close-review", () => this.close(), "quiet"),
  ]);
  private readonly keptMoves = new Kept<string[]>();
  private readonly keptGraph = new Kept<Graph>();
  private readonly keptView = new Kept<ReviewView>();

  constructor(
    private readonly session: Session,
    private readonly mover: Mover,
    opening: Opening,
  ) {
    this.empty = html("div", { class: "stack" }, [
      row([
        action("web-open-game", () => opening.dialog.showModal(), "main"),
        action("web-sample-game", () => opening.openSampleGame()),
      ]),
      hint("web-no-game"),
    ]);
    this.panel = html("div", { class: "card stack" }, [this.empty, this.form, this.running]);
  }

  private get moves(): string[] {
    return this.keptMoves.get([this.session.view], () => new Line(this.session.view, []).moves);
  }

  show(): Display | OwnDisplay {
    const { moves } = this;
    if (this.work?.generation !== this.session.generation || this.work.moves !== moves.join()) {
      this.work?.job?.stop();
      this.work = undefined;
    }
    const { work } = this;
    if (work?.result) return this.resultOf(work.result);
    this.view = undefined;
    this.empty.hidden = moves.length > 0;
    this.form.hidden = moves.length === 0 || Boolean(work?.job);
    this.running.hidden = !work?.job;
    setText(this.subject, say("web-review-subject", { count: moves.length }));
    if (work?.job) this.showProgress(work.chances, moves.length + 1);
    return { scene: this.mover.scene(), record: work?.job ? "fixed" : "editable" };
  }

  async settle(): Promise<void> {
    const { view, session } = this;
    if (!view) return;
    this.view = undefined;
    [session.line, session.index, session.near] = [new Line(session.view, []), view.cursor.ply, view.near];
  }

  start(): void {
    attempt(async () => {
      const { session } = this;
      const work: Work = { generation: session.generation, moves: this.moves.join(), chances: [] };
      const request = { record: session.view.record, milliseconds: this.time.value };
      const job = session.start("review", request, ({ chance }) => {
        work.chances.push(chance);
        session.changed();
      });
      [work.job, this.work] = [job, work];
      session.changed();
      try {
        work.result = await job.result;
      } finally {
        work.job = undefined;
        session.changed();
      }
    });
  }

  private close(): void {
    this.settle();
    this.work = undefined;
    this.session.changed();
  }

  private showProgress(chances: number[], total: number): void {
    const { session } = this;
    [this.bar.max, this.bar.value] = [total, chances.length];
    setText(this.count, say("web-reviewed", { done: chances.length, total }));
    const graph = this.keptGraph.get([chances, chances.length], () => {
      const { sides } = session.view.board[language()].speech;
      const points = (chances.length > 0 ? chances : [0.5]).map((chance, index) => ({
        number: session.view.firstNumber - 1 + index,
        chance,
      }));
      const graph = new Graph(
        points,
        {
          graph: say("review-page-graph"),
          sides: [`${SIDE_MARKS[0]} ${sides[0]}`, `${SIDE_MARKS[1]} ${sides[1]}`],
        },
        (ply) => session.follow(new Array(ply).fill(0)),
        total,
      );
      this.chart.replaceChildren(graph.element);
      return graph;
    });
    graph.select(Math.min(session.index, Math.max(chances.length - 1, 0)), session.entry.spoken);
  }

  private resultOf(result: Reviewed): OwnDisplay {
    const { session } = this;
    const review = result.review[language()];
    const view = this.keptView.get([result], () => new ReviewView(review, [this.tools]));
    const ply = Math.min(session.line.isMain ? session.index : 0, review.plies.length - 1);
    const { cursor, near } = this.view ?? { cursor: { ply }, near: session.near };
    [this.view, view.near] = [view, near];
    return { element: view.element, controls: view.controls, placed: () => view.go(cursor) };
  }
}
