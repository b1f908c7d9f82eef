// Making moves on the board, which adds them to the record. The module says which are legal.

import { drawn, type Place } from "../board";
import { button, html } from "../dom";
import { kindMoved, type Move, parseMove, writeMove } from "../position";
import type { Entry } from "./line";
import { attempt } from "./notice";
import { dialog } from "./parts";
import { isSame } from "./picker";
import { rules, type Session } from "./session";
import type { Scene } from "./stage";
import { say } from "./words";

interface Hold {
  place: Place;
  from: Move["from"];
  /** The position in which the piece was picked up. */
  entry: Entry;
  targets: number[];
}

export class Mover {
  private hold: Hold | undefined;
  private readonly options = html("div", { class: "promotion" });
  private readonly question = dialog("web-promotion", [this.options]);

  constructor(private readonly session: Session) {}

  /** The record at the session's place. */
  scene(): Scene {
    const { session } = this;
    const { position, lastMove, number, spoken } = session.entry;
    if (this.hold?.entry !== session.entry) this.hold = undefined;
    return {
      position,
      lastMove,
      spoken: `${number ?? ""} ${spoken}`.trim(),
      walk: { index: session.index, length: session.line.entries.length, go: (index) => session.go(index) },
      held: this.hold?.place,
      targets: this.hold?.targets,
      pick: (place) => attempt(() => this.pick(place)),
    };
  }

  private async pick(place: Place): Promise<void> {
    const { session, hold } = this;
    const { entry } = session;
    const owner = place.area === "board" ? entry.position.squares[place.square]?.color : place.color;
    const from = place.area === "board" ? place.square : place.kind;
    const takesUp = owner === entry.position.turn && from !== undefined && !isSame(place, hold?.place);
    const taken = takesUp ? { place, from, entry, targets: [] as number[] } : undefined;
    this.hold = taken;
    session.changed();
    const legalMoves = async ({ from }: Hold) =>
      (await session.choices()).moves.map(parseMove).filter((move) => move.from === from);
    if (taken) {
      taken.targets = (await legalMoves(taken)).map(({ to }) => to);
      session.changed();
    } else if (hold && place.area === "board" && !isSame(place, hold.place)) {
      const moves = (await legalMoves(hold)).filter(({ to }) => to === place.square);
      // An illegal move is sent too, so that the person is told what forbids it.
      const move = moves[0] ?? { from: hold.from, to: place.square, promotes: false };
      if (moves.length > 1) this.askPromotion(move, entry);
      else await this.play(move, entry);
    }
  }

  private askPromotion(move: Move, entry: Entry): void {
    const [color, kind] = [entry.position.turn, kindMoved(entry.position, move)];
    const options = [true, false].map((promotes) => {
      const piece = drawn({ color, kind: promotes ? `+${kind}` : kind }, color, "");
      const attributes = { class: "action", autofocus: promotes ? "" : undefined };
      return button(attributes, [...piece, say(promotes ? "web-promote" : "web-stay")], () => {
        this.question.close();
        attempt(() => this.play({ ...move, promotes }, entry));
      });
    });
    this.options.replaceChildren(...options);
    this.question.showModal();
  }

  private async play(move: Move, entry: Entry): Promise<void> {
    const { session } = this;
    if (session.entry === entry)
      await session.revise(rules.ask("add", { at: session.at, step: writeMove(move) }));
  }
}
