// Places to press, by finger, mouse or keyboard. A mouse may also drag a piece, which counts as two presses.

import type { Place } from "../board";
import { type Child, html, setAttributes } from "../dom";
import { say } from "./words";

const DRAG_PIXELS = 6;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const keyOf = (place: Place) => Object.values(place).join(" ");
export const isSame = (one: Place, other?: Place) => other !== undefined && keyOf(one) === keyOf(other);

export class Picker {
  private readonly places = new WeakMap<Element, { place: Place; name: string }>();
  /** The board is one stop for the Tab key, and the arrow keys move within it. */
  private tabStop: Place = { area: "board", square: 58 };
  private held: Place | undefined;
  private hasDragged = false;

  constructor(private readonly pick: (place: Place) => void) {}

  button(place: Place, content: Child[], name: string): HTMLElement {
    const tabindex = place.area === "board" && !isSame(place, this.tabStop) ? -1 : 0;
    const attributes = {
      type: "button",
      class: "place",
      "data-place": keyOf(place),
      "aria-label": name,
      tabindex,
    };
    const element = html("button", attributes, content);
    this.places.set(element, { place, name });
    element.addEventListener("click", ({ detail }) => {
      // After a press with the pointer, the arrow keys should step through the moves.
      if (detail > 0) element.blur();
      if (detail === 0 || !this.hasDragged) this.pick(place);
    });
    element.addEventListener("pointerdown", (event) => this.watchDrag(element, place, event));
    if (place.area === "board")
      element.addEventListener("keydown", (event) => this.moveFocus(element, event));
    return element;
  }

  /** `redraw` may replace the button that has the focus. */
  keepingFocus(redraw: () => void): void {
    const focused = document.activeElement;
    const place = focused && this.places.get(focused)?.place;
    redraw();
    if (!place || focused.isConnected) return;
    const find = (place: Place) => document.querySelector<HTMLElement>(`[data-place="${keyOf(place)}"]`);
    (find(place) ?? find(this.tabStop))?.focus({ preventScroll: true });
  }

  /** `targets` are the squares that the held piece may go to. */
  mark(held: Place | undefined, targets: number[]): void {
    this.held = held;
    for (const element of document.querySelectorAll(".place")) {
      const known = this.places.get(element);
      if (!known) continue;
      const { place, name } = known;
      const isTarget = place.area === "board" && targets.includes(place.square);
      element.classList.toggle("target", isTarget);
      setAttributes(element, {
        "aria-pressed": isSame(place, held) ? "true" : undefined,
        "aria-label": isTarget ? say("web-target", { name }) : name,
      });
    }
  }

  private moveFocus(element: HTMLElement, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const cells = [...(element.closest("table")?.querySelectorAll<HTMLElement>(".place") ?? [])];
    const at = cells.indexOf(element);
    const column = (at % 9) + arrow[0];
    const next = column >= 0 && column < 9 ? cells[at + arrow[0] + 9 * arrow[1]] : undefined;
    if (!next) return;
    for (const cell of cells) cell.tabIndex = cell === next ? 0 : -1;
    this.tabStop = this.places.get(next)?.place ?? this.tabStop;
    next.focus();
  }

  private watchDrag(element: HTMLElement, place: Place, down: PointerEvent): void {
    this.hasDragged = false;
    const piece = element.querySelector<HTMLElement>(".piece");
    if (!piece || down.pointerType !== "mouse" || down.button !== 0) return;
    const ended = new AbortController();
    const move = ({ clientX, clientY }: PointerEvent) => {
      const [x, y] = [clientX - down.clientX, clientY - down.clientY];
      if (!this.hasDragged && Math.hypot(x, y) < DRAG_PIXELS) return;
      if (!this.hasDragged && !isSame(place, this.held)) this.pick(place);
      this.hasDragged = true;
      piece.classList.add("dragged");
      piece.style.translate = `${x}px ${y}px`;
    };
    const end = ({ type, clientX, clientY }: PointerEvent) => {
      ended.abort();
      const under = document.elementFromPoint(clientX, clientY)?.closest(".place");
      piece.classList.remove("dragged");
      piece.style.translate = "";
      const target = under && under !== element ? this.places.get(under)?.place : undefined;
      if (type === "pointerup" && this.hasDragged && target && isSame(place, this.held)) this.pick(target);
    };
    addEventListener("pointermove", move, { signal: ended.signal });
    addEventListener("pointerup", end, { signal: ended.signal });
    addEventListener("pointercancel", end, { signal: ended.signal });
  }
}
