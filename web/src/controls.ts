// The buttons under the board, and their keys.

import { button, html, setAttributes, svg } from "./dom";

export type Action =
  "first" | "previous" | "next" | "last" | "previous-mistake" | "next-mistake" | "line" | "flip";

/** Each with its key, and its icon as a path in a square of 24. */
const CONTROLS: [Action, string, string][] = [
  ["previous-mistake", "P", "M10 7l-5 5 5 5M14 9a3 3 0 1 1 4.5 2.6C17.5 12.2 17 12.8 17 14M17 17.5v.1"],
  ["first", "Home", "M7 6v12M17 6l-6 6 6 6"],
  ["previous", "ArrowLeft", "M15 5l-7 7 7 7"],
  ["next", "ArrowRight", "M9 5l7 7-7 7"],
  ["last", "End", "M17 6v12M7 6l6 6-6 6"],
  ["next-mistake", "N", "M14 7l5 5-5 5M4 9a3 3 0 1 1 4.5 2.6C7.5 12.2 7 12.8 7 14M7 17.5v.1"],
  ["line", "B", "M7 4v16M7 15c0-5 4-6 11-6M15 5.5L18.5 9 15 12.5"],
  ["flip", "F", "M8 19V5M4.5 8.5L8 5l3.5 3.5M16 5v14M12.5 15.5L16 19l3.5-3.5"],
];

export class Controls {
  readonly element: HTMLElement;
  private readonly buttons = new Map<Action, HTMLElement>();

  constructor(
    /** Only the actions that have a title get a button. `back` is that of `line` within a line. */
    private readonly words: Partial<Record<Action | "back", string>>,
    private readonly act: (action: Action) => void,
  ) {
    for (const [action, key, d] of CONTROLS.filter(([action]) => words[action])) {
      const icon = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, [svg("path", { d })]);
      const attributes = { class: action, "aria-keyshortcuts": key };
      this.buttons.set(
        action,
        button(attributes, [icon], () => act(action)),
      );
    }
    this.element = html("div", { class: "controls" }, [...this.buttons.values()]);
  }

  /** For a key that is pressed anywhere on the page. */
  press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const action = this.actionOf(event);
    if (!action || !this.buttons.has(action)) return;
    event.preventDefault();
    this.act(action);
  }

  /** A button that does nothing is not `disabled`, since it would lose the focus. */
  show(isPossible: (action: Action) => boolean, isInLine: boolean): void {
    this.element.classList.toggle("in-line", isInLine);
    for (const [action, element] of this.buttons) {
      const title = action === "line" && isInLine ? this.words.back : this.words[action];
      setAttributes(element, { title, "aria-label": title, "aria-disabled": String(!isPossible(action)) });
    }
  }

  private actionOf({ key, target }: KeyboardEvent): Action | undefined {
    if (key === "Escape") return this.element.classList.contains("in-line") ? "line" : undefined;
    if (key === "ArrowUp" || key === "ArrowDown") {
      // Elsewhere they scroll the page. Up is back in a list, and forward on a slider.
      const owner = target instanceof Element ? target.closest(".move-list, .graph") : null;
      if (!owner) return undefined;
      return (key === "ArrowUp") === owner.matches(".graph") ? "next" : "previous";
    }
    return CONTROLS.find((control) => control[1].toLowerCase() === key.toLowerCase())?.[0];
  }
}
