// Moves to pick from. Only one is a tab stop, so that a long game is quickly passed.

import { button, type Child, html, setAttributes } from "./dom";

export interface MoveItem {
  content: Child[];
  spoken: string;
}

export class MoveList {
  readonly element: HTMLElement;
  private readonly buttons: HTMLButtonElement[];
  private tabStop: HTMLButtonElement | undefined;

  constructor(items: MoveItem[], label: string, pick: (index: number) => void) {
    this.buttons = items.map(({ content, spoken }, index) =>
      button({ "aria-label": spoken, tabindex: index === 0 ? 0 : -1 }, content, () => pick(index)),
    );
    this.tabStop = this.buttons[0];
    const rows = this.buttons.map((move) => html("li", {}, [move]));
    this.element = html("ol", { class: "move-list", "aria-label": label }, rows);
  }

  /** With no such index, no move is the current one. */
  select(index?: number): void {
    const current = index === undefined ? undefined : this.buttons[index];
    this.tabStop?.removeAttribute("aria-current");
    if (!current) return;
    if (this.tabStop) this.tabStop.tabIndex = -1;
    setAttributes(current, { "aria-current": "true", tabindex: 0 });
    this.tabStop = current;
    if (this.element.contains(document.activeElement)) current.focus({ preventScroll: true });
    this.reveal(current);
  }

  /** `scrollIntoView` would move the whole page too. */
  private reveal(move: HTMLElement): void {
    const [outer, inner] = [this.element.getBoundingClientRect(), move.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.bottom) {
      this.element.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
    }
    this.element.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
  }
}
