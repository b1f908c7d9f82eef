// Setting up a position. It takes the record's place when the tab is left.

import { type BoardLabels, drawn, HAND_ORDER, type Place } from "../../board";
import { html, setAttributes } from "../../dom";
import {
  COLORS,
  type Color,
  type Move,
  type Piece,
  type Position,
  parseSfen,
  writeSfen,
} from "../../position";
import { spokenPiece, spokenSquare } from "../../speech";
import { Refusal } from "../module/client";
import type { ByLanguage, Start, Text } from "../module/protocol";
import { causeOf } from "../notice";
import { action, Choice, checkbox, hint, Kept, row, setText } from "../parts";
import { isSame, type Picker } from "../picker";
import { type Session, viewOfText } from "../session";
import { both, language, say, word, worded } from "../words";
import * as draft from "./draft";
import type { Display, Tab } from "./tab";

interface State {
  position: Position;
  /** White's hand is always all the pieces that are nowhere else. */
  holdsRest: boolean;
  /** It goes to the square that was changed. */
  lastMove?: Move;
}

export class EditTab implements Tab {
  readonly panel: HTMLElement;
  /** The record's position first, and then each change. */
  private states: State[] = [];
  private source: Position | undefined;
  private held: Place | undefined;
  private fault: Text = "";
  private readonly set: Position;
  private readonly box = html("div", { class: "box", role: "group", "aria-labelledby": "box" });
  private readonly keptBox = new Kept<void>();
  private readonly status = html("p", { class: "fault", role: "status" });
  private readonly rest = checkbox("web-holds-rest", false);
  private readonly turn = new Choice<Color>("web-turn", [
    [0, both("rules-black")],
    [1, both("rules-white")],
  ]);
  private readonly replaces = hint("web-edit-replaces");
  private readonly undo = action("web-undo", () => this.takeBack());
  private readonly tools = [
    action("web-turn-over", () => this.alter(draft.turnedOver)),
    action("web-turn-round", () => this.alter(draft.turnedRound)),
    action("web-remove", () => this.alter(() => undefined)),
  ];

  /** `labels` are those of an even game. The first of `starts` has the whole set. */
  constructor(
    private readonly session: Session,
    private readonly picker: Picker,
    starts: Start[],
    private readonly labels: ByLanguage<BoardLabels>,
    done: () => void,
  ) {
    this.set = parseSfen(starts[0]?.sfen ?? "");
    const presets = new Choice<State | undefined>("web-preset", [
      [undefined, both("web-choose")],
      [{ position: draft.emptyPosition(), holdsRest: true }, both("web-preset-problem")],
      [{ position: draft.emptyPosition(), holdsRest: false }, both("web-preset-empty")],
      ...starts.map(({ name, sfen }): [State, Text] => [
        { position: parseSfen(sfen), holdsRest: false },
        name,
      ]),
    ]);
    presets.select.addEventListener("change", () => presets.value && this.change(presets.value));
    // Reset only later, since the arrow keys choose as they go.
    presets.select.addEventListener("blur", () => {
      presets.select.selectedIndex = 0;
    });
    this.rest.input.addEventListener("change", () => this.change({ holdsRest: this.rest.input.checked }));
    this.turn.select.addEventListener("change", () =>
      this.change({ position: { ...this.state.position, turn: this.turn.value } }),
    );
    this.panel = html("div", { class: "card stack" }, [
      html("div", {}, [html("h2", { id: "box" }, [word("web-box")]), this.box]),
      row([...this.tools, this.undo]),
      this.status,
      row([presets.element, this.turn.element]),
      this.rest.element,
      row([action("web-edit-done", done, "main")]),
      hint("web-edit-help"),
      this.replaces,
    ]);
  }

  private get state(): State {
    return this.states.at(-1) as State;
  }

  /** What the tools work on. */
  private get chosen(): number | undefined {
    return this.held?.area === "board" ? this.held.square : this.state.lastMove?.to;
  }

  show(): Display {
    if (this.source !== this.session.entry.position) this.begin(this.session.entry.position);
    const [{ position, holdsRest, lastMove }, labels] = [this.state, this.labels[language()]];
    const piece = position.squares[this.chosen ?? -1];
    this.keptBox.get([this.state], () => this.picker.keepingFocus(() => this.drawBox(labels)));
    for (const tool of this.tools) setAttributes(tool, { "aria-disabled": String(!piece) });
    setAttributes(this.undo, { "aria-disabled": String(this.states.length < 2) });
    this.rest.input.checked = holdsRest;
    this.turn.select.selectedIndex = position.turn;
    this.replaces.hidden = this.session.view.nodes.length < 2;
    setText(this.status, worded(this.fault));
    const { speech } = labels;
    const spoken = piece ? `${spokenSquare(this.chosen ?? 0, speech)} ${spokenPiece(piece, speech)}` : "";
    const pick = (place: Place) => this.pick(place);
    return {
      scene: { position, lastMove, spoken, labels, held: this.held, fillsHands: true, pick },
      record: "hidden",
    };
  }

  async settle(): Promise<void> {
    const sfen = writeSfen(this.state.position);
    if (this.source && sfen !== writeSfen(this.source)) {
      const view = await viewOfText(sfen).catch((error) => {
        throw new Refusal(both("web-edit-refused", { cause: causeOf(error) }));
      });
      this.session.open(view);
    }
  }

  private begin(position: Position): void {
    const isWhole = HAND_ORDER.every((kind) => draft.inBox(position, this.set, kind) === 0);
    this.states = [{ position, holdsRest: isWhole && !draft.hasKing(position, 0) }];
    [this.source, this.held, this.fault] = [position, undefined, ""];
  }

  private available({ color, kind }: Piece): number {
    const { position, holdsRest } = this.state;
    if (kind === "K") return Number(!draft.hasKing(position, color));
    return draft.inBox(holdsRest ? draft.withoutRest(position) : position, this.set, kind);
  }

  private drawBox({ speech }: BoardLabels): void {
    const buttons = [...COLORS].reverse().flatMap((color) =>
      ["K", ...HAND_ORDER].map((kind) => {
        const count = this.available({ color, kind });
        const content = [...drawn({ color, kind }, 0, ""), html("small", {}, [String(count)])];
        const name = say("web-in-box", { piece: spokenPiece({ color, kind }, speech), count });
        const element = this.picker.button({ area: "box", color, kind }, content, name);
        element.classList.toggle("none", count === 0);
        return element;
      }),
    );
    this.box.replaceChildren(...buttons);
  }

  private pick(place: Place): void {
    const { held } = this;
    const { position } = this.state;
    const piece = draft.pieceAt(position, place);
    const isBeside =
      held &&
      held.area !== "board" &&
      place.area === held.area &&
      (place.area === "box" || place.color === held.color);
    if (held && place.area === "board" && isSame(place, held)) {
      this.alter(draft.cycled);
    } else if (held && !isBeside) {
      this.change(
        { position: draft.moved(position, held, place) },
        place.area === "board" ? place.square : undefined,
      );
    } else {
      const canHold = piece && !isSame(place, held) && (place.area !== "box" || this.available(piece) > 0);
      this.held = canHold ? place : undefined;
      this.session.changed();
    }
  }

  private alter(alter: (piece: Piece) => Piece | undefined): void {
    const [square, { position }] = [this.chosen, this.state];
    if (square === undefined || !position.squares[square]) return;
    this.change({ position: draft.altered(position, square, alter) }, square);
  }

  private change(change: Partial<State>, touched?: number): void {
    const { position, holdsRest } = { ...this.state, ...change };
    const lastMove = touched === undefined ? undefined : { from: touched, to: touched, promotes: false };
    this.states.push({
      position: holdsRest ? draft.withRest(position, this.set) : position,
      holdsRest,
      lastMove,
    });
    this.refresh();
  }

  private takeBack(): void {
    if (this.states.length > 1) this.states.pop();
    this.refresh();
  }

  private async refresh(): Promise<void> {
    const { state } = this;
    this.held = undefined;
    this.session.changed();
    const fault = await viewOfText(writeSfen(state.position)).then(() => "", causeOf);
    if (state !== this.state) return;
    this.fault = fault;
    this.session.changed();
  }
}
