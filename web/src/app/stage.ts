// The board and the buttons under it. The current tab says what they show.

import { Board, type BoardLabels, type Place, type Wrap } from "../board";
import { type Action, Controls } from "../controls";
import { html } from "../dom";
import { type Move, opponent, type Position } from "../position";
import { Kept, setText } from "./parts";
import { Picker } from "./picker";
import type { Session } from "./session";
import { language, say } from "./words";

/** A line to step through. */
export interface Walk {
  index: number;
  length: number;
  go(index: number): void;
  /** If it is not the record's. */
  leave?(): void;
}

export interface Scene {
  position: Position;
  lastMove?: Move;
  /** For a screen reader. */
  spoken: string;
  /** Unless they are the record's. */
  labels?: BoardLabels;
  walk?: Walk;
  /** Whether a hand as a whole can be pressed, to put a piece in it. */
  fillsHands?: boolean;
  held?: Place;
  targets?: number[];
  pick(place: Place): void;
}

export class Stage {
  readonly element = html("div", { class: "play" });
  readonly picker = new Picker((place) => this.scene?.pick(place));
  controls: Controls | undefined;
  private readonly status = html("p", { class: "unseen", role: "status" });
  private readonly holders = [html("div"), html("div")] as const;
  private readonly keptBoard = new Kept<Board>();
  private readonly keptControls = new Kept<Controls>();
  private scene: Scene | undefined;

  constructor(private readonly session: Session) {
    this.element.append(...this.holders, this.status);
  }

  show(scene: Scene): void {
    this.scene = scene;
    const { position, lastMove, walk, fillsHands } = scene;
    const [labels, { near }] = [scene.labels ?? this.session.view.board[language()], this.session];
    const board = this.keptBoard.get([labels, position, lastMove, near, fillsHands], () => {
      const wrap: Wrap = (place, content, name) =>
        place.area === "hand" && !place.kind && !fillsHands
          ? content
          : [this.picker.button(place, content, name)];
      const board = new Board(labels, wrap);
      board.show({ position, lastMove, near });
      this.picker.keepingFocus(() => this.holders[0].replaceChildren(board.element));
      return board;
    });
    board.element.classList.toggle("in-line", Boolean(walk?.leave));
    this.picker.mark(scene.held, scene.targets ?? []);
    const controls = this.keptControls.get([], () => this.newControls());
    controls.show((action) => Boolean(this.effectOf(action)), Boolean(walk?.leave));
    this.controls = walk && controls;
    this.holders[1].hidden = !walk;
    setText(this.status, scene.spoken);
  }

  private newControls(): Controls {
    const words = {
      first: say("review-page-first"),
      previous: say("review-page-previous"),
      next: say("review-page-next"),
      last: say("review-page-last"),
      line: say("web-leave-line"),
      back: say("web-leave-line"),
      flip: say("review-page-flip"),
    };
    const controls = new Controls(words, (action) => this.effectOf(action)?.());
    this.holders[1].replaceChildren(controls.element);
    return controls;
  }

  private effectOf(action: Action): (() => void) | undefined {
    const walk = this.scene?.walk;
    if (!walk) return undefined;
    if (action === "line") return walk.leave;
    if (action === "flip") {
      return () => {
        this.session.near = opponent(this.session.near);
        this.session.changed();
      };
    }
    const ends: Partial<Record<Action, number>> = {
      first: 0,
      previous: walk.index - 1,
      next: walk.index + 1,
      last: walk.length - 1,
    };
    const to = ends[action] ?? -1;
    return to >= 0 && to < walk.length && to !== walk.index ? () => walk.go(to) : undefined;
  }
}
