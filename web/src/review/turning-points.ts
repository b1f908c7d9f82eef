// The few moves that are most worth a second look.

import { html } from "../dom";
import { MoveList } from "../move-list";
import { faultOf } from "./data";
import type { Game } from "./game";

const MOST = 5;

export class TurningPoints {
  /** Nothing if no move is to blame. */
  readonly elements: HTMLElement[];
  private readonly plies: number[];
  private readonly list: MoveList;

  constructor({ steps }: Game, label: string, pick: (ply: number) => void) {
    const faults = steps.flatMap((step, ply) => {
      const [mark, before] = [faultOf(step), steps[ply - 1]];
      if (!mark || !before) return [];
      const chances = [before, step].map(({ chance }) => (before.position.turn === 0 ? chance : 1 - chance));
      const [from = 0, to = 0] = chances.map((chance) => Math.round(100 * chance));
      return [{ ply, step, mark, from, to, weight: from - to + (mark.kind.startsWith("missed") ? 100 : 0) }];
    });
    const worst = faults.sort((a, b) => b.weight - a.weight).slice(0, MOST);
    worst.sort((a, b) => a.ply - b.ply);
    const items = worst.map(({ step, mark, from, to }) => ({
      content: [
        html("span", { class: "number" }, [String(step.number)]),
        step.text,
        html("span", { class: `badge ${mark.kind}` }, [mark.text]),
        html("span", { class: "fall" }, [`${from}% → ${to}%`]),
      ],
      spoken: [`${step.number} ${step.spoken}`, mark.text, step.loss ?? ""].join(", "),
    }));
    this.plies = worst.map(({ ply }) => ply);
    this.list = new MoveList(items, label, (index) => pick(this.plies[index] ?? 0));
    const card = html("section", { class: "card turning-points" }, [
      html("h2", {}, [label]),
      this.list.element,
    ]);
    this.elements = worst.length > 0 ? [card] : [];
  }

  select(ply: number): void {
    this.list.select(this.plies.indexOf(ply));
  }
}
