// A game against a level. It is the record's main line, so the other tabs can take it up at any time.

import type { BoardLabels } from "../../board";
import { html, setAttributes } from "../../dom";
import { type Color, opponent, type Position, parseSfen } from "../../position";
import { Line } from "../line";
import type { Job } from "../module/client";
import type { ByLanguage, RecordView, Start, Text } from "../module/protocol";
import type { Mover } from "../mover";
import { attempt, causeOf, tell } from "../notice";
import { action, Choice, hint, Kept, row, setText } from "../parts";
import { rules, type Session, viewOfText } from "../session";
import { saveRecord } from "../sharing";
import { both, language, say } from "../words";
import type { Display, Tab } from "./tab";

const TOP_LEVEL = 12;
/** Only the top level uses it all. */
const MOVE_MILLISECONDS = 3000;
/** A reply that came at once would hide the person's own move. */
const LEAST_MILLISECONDS = 400;

export interface Match {
  human: Color;
  level: number;
  /** The index of the position from which the game was played. */
  first: number;
}

export class PlayTab implements Tab {
  readonly panel: HTMLElement;
  private current: { match: Match; generation: number } | undefined;
  /** The engine's move after the last position of `view`. It is kept after a failure, so that it is not retried unasked. */
  private turn: { view: RecordView; job: Job<RecordView>; hasFailed?: boolean } | undefined;
  private readonly start: Choice<Start | undefined>;
  private readonly side = new Choice<Color>(
    "web-side",
    [
      [0, both("web-side-black")],
      [1, both("web-side-white")],
    ],
    0,
  );
  private readonly level = new Choice(
    "web-level",
    Array.from({ length: TOP_LEVEL }, (_, index): [number, Text] => {
      const id =
        index === 0 ? "web-level-lowest" : index + 1 === TOP_LEVEL ? "web-level-top" : "web-level-number";
      return [index + 1, both(id, { level: index + 1 })];
    }),
    2,
  );
  private readonly form: HTMLElement;
  private readonly game: HTMLElement;
  private readonly status = html("p", { class: "verdict", role: "status" });
  private readonly back = action("web-take-back", () => attempt(() => this.takeBack()));
  private readonly resign = action("web-resign", () => attempt(() => this.end("resign")));
  private readonly declare = action("web-declare", () => attempt(() => this.end("win")), "main");
  private readonly retry = action("web-retry", () => this.forgetTurn(), "main");
  private readonly review: HTMLElement;
  private readonly keptLine = new Kept<Line>();
  private readonly keptPreview = new Kept<Position>();
  private readonly keptDeclaration = new Kept<{ isAllowed: boolean }>();

  /** `labels` are those of an even game. */
  constructor(
    private readonly session: Session,
    private readonly mover: Mover,
    starts: Start[],
    private readonly labels: ByLanguage<BoardLabels>,
    review: () => void,
  ) {
    const named = starts.map((start): [Start, Text] => [start, start.name]);
    this.start = new Choice<Start | undefined>("web-start", [
      ...named.slice(0, 1),
      [undefined, both("web-start-board")],
      ...named.slice(1),
    ]);
    this.start.select.addEventListener("change", () => session.changed());
    this.form = html("div", { class: "stack" }, [
      row([action("web-begin", () => attempt(() => this.begin()), "main")]),
      row([this.start.element, this.side.element, this.level.element]),
      hint("web-play-help"),
    ]);
    this.review = action("web-review-game", review);
    this.game = html("div", { class: "stack" }, [
      this.status,
      row([this.retry, this.declare, this.back, this.resign, this.review]),
      row([
        action("web-save", () => attempt(() => saveRecord(session.view.record, "game")), "quiet"),
        action("web-new-game", () => this.resume(undefined), "quiet"),
      ]),
    ]);
    this.panel = html("div", { class: "card stack" }, [this.form, this.game]);
  }

  get match(): Match | undefined {
    return this.current?.generation === this.session.generation ? this.current.match : undefined;
  }

  /** Takes the session's record as the game of `match`. */
  resume(match: Match | undefined): void {
    this.current = match && { match, generation: this.session.generation };
    this.forgetTurn();
  }

  private get line(): Line {
    return this.keptLine.get([this.session.view], () => new Line(this.session.view, []));
  }

  show(): Display {
    const { match, line, session } = this;
    this.form.hidden = Boolean(match);
    this.game.hidden = !match;
    if (!match) return this.preview();
    const { ending } = line;
    const isOwnTurn = !ending && line.entry(line.last).position.turn === match.human;
    if (!ending && !isOwnTurn && this.turn?.view !== session.view) this.think(match);
    const hasFailed = this.turn?.view === session.view && Boolean(this.turn.hasFailed);
    const turn = say(isOwnTurn ? "web-your-turn" : hasFailed ? "web-no-move" : "web-thinking");
    setText(this.status, ending ? [ending.text, ...ending.node.comments].join(" ") : turn);
    setAttributes(this.back, { "aria-disabled": String(this.lastOwnTurn(match) < 0) });
    setAttributes(this.resign, { "aria-disabled": String(!isOwnTurn) });
    this.resign.hidden = Boolean(ending);
    this.review.hidden = !ending || line.last === 0;
    this.retry.hidden = !hasFailed;
    this.declare.hidden = !isOwnTurn || !this.canDeclare();
    const scene = this.mover.scene();
    const isAtEnd = session.line.isMain && session.index >= line.last;
    if (isOwnTurn && isAtEnd) return { scene, record: "fixed" };
    const pick = () => isOwnTurn && tell([both("web-not-at-end")]);
    return { scene: { ...scene, pick }, record: "fixed" };
  }

  private preview(): Display {
    const start = this.start.value;
    if (!start) return { scene: this.mover.scene(), record: "editable" };
    const position = this.keptPreview.get([start], () => parseSfen(start.sfen));
    const pick = () => tell([both("web-begin-first")]);
    return { scene: { position, spoken: "", labels: this.labels[language()], pick }, record: "hidden" };
  }

  private canDeclare(): boolean {
    const { line } = this;
    return this.keptDeclaration.get([line], () => {
      const answer = { isAllowed: false };
      rules.ask("position", { at: line.at(line.last) }).then(
        ({ canDeclare }) => {
          answer.isAllowed = canDeclare;
          if (canDeclare) this.session.changed();
        },
        (error) => tell([causeOf(error)], true),
      );
      return answer;
    }).isAllowed;
  }

  private async begin(): Promise<void> {
    const { session } = this;
    const [start, human, level] = [this.start.value, this.side.value, this.level.value];
    const at = start ? { record: (await viewOfText(start.sfen)).record, path: [] } : session.at;
    const names = [say("web-you"), say("web-opponent", { level })];
    const view = await rules.ask("begin", { at, names: [names[human], names[opponent(human)]] as string[] });
    session.open(view, "play", human);
    this.resume({ human, level, first: view.path.length });
  }

  private async think({ level }: Match): Promise<void> {
    const { session, line } = this;
    const job = session.start("play", { at: line.at(line.last), level, milliseconds: MOVE_MILLISECONDS });
    const turn = { view: session.view, job, hasFailed: false };
    this.turn = turn;
    try {
      const [view] = await Promise.all([
        job.result,
        new Promise((done) => setTimeout(done, LEAST_MILLISECONDS)),
      ]);
      if (this.turn === turn && session.view === turn.view) session.follow(view.path, view);
    } catch (error) {
      turn.hasFailed = true;
      tell([causeOf(error)], true);
      session.changed();
    }
  }

  private forgetTurn(): void {
    this.turn?.job.stop();
    this.turn = undefined;
    this.session.changed();
  }

  /** The index of the last position in which the person has acted, or -1. */
  private lastOwnTurn({ human, first }: Match): number {
    const { entries, last, ending } = this.line;
    // An ending that the rules forced was no act of the person's, and would come again at once.
    const end = ending?.node.isChosen ? last : last - 1;
    return entries.findLastIndex(
      ({ position }, index) => index >= first && index <= end && position.turn === human,
    );
  }

  private async takeBack(): Promise<void> {
    const { match, line, session } = this;
    if (!match || this.lastOwnTurn(match) < 0) return;
    const at = line.at(this.lastOwnTurn(match));
    // The engine's move must not come in between.
    const { turn } = this;
    turn?.job.stop();
    this.turn = turn && { ...turn };
    await session.revise(rules.ask("cut", { at })).finally(() => this.forgetTurn());
  }

  private async end(step: "resign" | "win"): Promise<void> {
    const { match, line, session } = this;
    if (line.ending || line.entry(line.last).position.turn !== match?.human) return;
    await session.revise(rules.ask("add", { at: line.at(line.last), step }));
  }
}
