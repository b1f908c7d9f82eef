// Solving a problem, and checking it for cooks.

import { html } from "../../dom";
import type { Job } from "../module/client";
import type { Scope, Solution, Text } from "../module/protocol";
import type { Mover } from "../mover";
import { attempt, tell } from "../notice";
import { action, Choice, checkbox, hint, Kept, row, setText } from "../parts";
import { rules, type Session } from "../session";
import { saveRecord } from "../sharing";
import type { Scene } from "../stage";
import { both, inEachLanguage, language, say, word, worded } from "../words";
import { mainLine, Report, type Spot } from "./report";
import type { Display, Tab } from "./tab";

const MINUTE = 60_000;

/** One request, from its start to its answer. */
interface Work {
  generation: number;
  /** While it runs. */
  job?: Job<Solution>;
  progress?: Text;
  solution?: Solution;
  isStopped?: boolean;
  spot?: Spot;
}

export class SolveTab implements Tab {
  readonly panel: HTMLElement;
  private work: Work | undefined;
  private readonly time = new Choice<number>(
    "web-time-limit",
    [
      [10_000, both("web-seconds", { count: 10 })],
      ...[1, 10, 60].map((count): [number, Text] => [count * MINUTE, both("web-minutes", { count })]),
    ],
    1,
  );
  private readonly variations = checkbox("web-also-variations", true);
  private readonly needless = checkbox("web-also-needless", false);
  private readonly rest = checkbox("web-rest-to-defender", true);
  private readonly fromBoard = checkbox("web-from-board", false);
  private readonly subject = html("p", { class: "faint" });
  private readonly starters = row([
    action("web-solve", () => attempt(() => this.solve(false)), "main"),
    action("web-check", () => attempt(() => this.solve(true))),
  ]);
  private readonly bar = html("progress");
  private readonly progress = html("p", { class: "faint progress" });
  private readonly running = html("div", { class: "stack" }, [
    row([action("web-stop", () => this.stop(), "main"), this.bar]),
    this.progress,
  ]);
  private readonly verdict = html("p", { class: "verdict", role: "status" });
  private readonly stopped = hint("web-stopped");
  private readonly holder = html("div");
  private readonly answer: HTMLElement;
  private readonly keptReport = new Kept<Report>();

  constructor(
    private readonly session: Session,
    private readonly mover: Mover,
    board: HTMLElement,
  ) {
    const record = () => this.work?.solution?.record ?? "";
    const adopt = async () => session.open(await rules.ask("show", { record: record() }));
    this.answer = html("div", { class: "stack answer" }, [
      this.stopped,
      this.holder,
      row([
        action("web-save", () => attempt(() => saveRecord(record(), "solution")), "quiet"),
        action("web-adopt", () => attempt(adopt), "quiet"),
      ]),
    ]);
    // On a phone the board is out of sight while a long answer is read.
    this.holder.addEventListener("click", ({ target, detail }) => {
      if (detail > 0 && (target as Element).closest("button")) board.scrollIntoView({ block: "nearest" });
    });
    const settings = [this.time, this.variations, this.needless].map(({ element }) => element);
    const details = html("details", {}, [
      html("summary", {}, [word("web-settings")]),
      html("div", { class: "stack" }, settings),
    ]);
    this.fromBoard.input.addEventListener("change", () => session.changed());
    inEachLanguage(() => this.bar.setAttribute("aria-label", say("web-solving")));
    this.panel = html("div", { class: "card stack" }, [
      this.starters,
      this.running,
      this.subject,
      this.fromBoard.element,
      this.rest.element,
      details,
      this.verdict,
      this.answer,
    ]);
  }

  /** The index in the session's line of the position to solve. */
  private get posed(): number {
    const { view, index, line } = this.session;
    return view.isProblem && !this.fromBoard.input.checked ? 0 : Math.min(index, line.last);
  }

  show(): Display {
    const { session } = this;
    if (this.work?.generation !== session.generation) this.work = undefined;
    const { job, solution, isStopped, spot } = this.work ?? {};
    if (session.index === 0) this.fromBoard.input.checked = false;
    this.starters.hidden = this.subject.hidden = Boolean(job);
    this.running.hidden = !job;
    this.fromBoard.element.hidden = Boolean(job) || !session.view.isProblem || session.index === 0;
    this.rest.element.hidden = Boolean(job) || !session.view.lacksPieces;
    this.answer.hidden = !solution;
    this.stopped.hidden = !isStopped;
    setText(this.subject, this.subjectText());
    setText(this.verdict, solution ? worded(solution.verdict) : "");
    this.showProgress();
    const report = solution && this.keptReport.get([solution], () => this.newReport(solution));
    report?.select(spot);
    return {
      scene: report && spot ? this.sceneOf(report, spot) : this.mover.scene(),
      record: spot ? "fixed" : "editable",
    };
  }

  /** The board goes back to the record. */
  leaveLine(): void {
    if (this.work) this.work.spot = undefined;
  }

  private subjectText(): string {
    const { view, line } = this.session;
    if (this.posed > 0) return say("web-subject-later", { number: line.entry(this.posed).number ?? 0 });
    const hasLine = view.isProblem && /\d/.test(view.nodes[view.nodes[0]?.children[0] ?? 0]?.step ?? "");
    return say(hasLine ? "web-subject-given" : "web-subject-start");
  }

  private showProgress(): void {
    setText(this.progress, worded(this.work?.progress ?? both("web-solving")));
  }

  private newReport(solution: Solution): Report {
    const report = new Report(solution, this.session.view.board[language()].speech, (spot) => this.go(spot));
    this.holder.replaceChildren(report.element);
    return report;
  }

  private go(spot: Spot | undefined): void {
    if (this.work) this.work.spot = spot;
    this.session.changed();
  }

  private sceneOf(report: Report, { branch, index }: Spot): Scene {
    const steps = report.stepsOf(branch);
    const { position, lastMove, spoken } = steps[index] ?? this.session.entry;
    return {
      position,
      lastMove,
      spoken: index > 0 ? `${index} ${spoken}` : spoken,
      walk: {
        index,
        length: steps.length,
        go: (index) => this.go({ branch, index }),
        leave: () => this.go(undefined),
      },
      pick: () => tell([both("web-in-line")]),
    };
  }

  private stop(): void {
    this.work?.job?.stop();
    if (this.work) this.work.isStopped = true;
  }

  private async solve(examines: boolean): Promise<void> {
    const { session } = this;
    const isOn = ({ input }: { input: HTMLInputElement }) => examines && input.checked;
    const scope: Scope = {
      cooks: examines,
      variations: isOn(this.variations),
      needless: isOn(this.needless),
    };
    const restToDefender = session.view.lacksPieces && this.rest.input.checked;
    const request = {
      at: session.line.at(this.posed),
      ...scope,
      restToDefender,
      milliseconds: this.time.value,
    };
    const work: Work = { generation: session.generation };
    const job = session.start("solve", request, (progress) => {
      work.progress = progress;
      this.showProgress();
    });
    [work.job, this.work] = [job, work];
    session.go(this.posed);
    try {
      work.solution = await job.result;
      if (work.solution.line.length > 0) work.spot = { branch: mainLine(work.solution), index: 0 };
    } finally {
      work.job = undefined;
      session.changed();
    }
  }
}
