// What a tab gives the page.

import type { Controls } from "../../controls";
import type { Scene } from "../stage";

export interface Display {
  scene: Scene;
  /** Whether the record's moves and notes are shown, and whether moves may be deleted there. */
  record: "hidden" | "fixed" | "editable";
}

/** A tab may fill the page with a view of its own. */
export interface OwnDisplay {
  element: HTMLElement;
  controls: Controls;
  /** Called once the element is in the page. */
  placed(): void;
}

export interface Tab {
  readonly panel: HTMLElement;
  /** Brings the panel up to date. It is called after every change while the tab is the current one. */
  show(): Display | OwnDisplay;
  /** Passes what the tab shows on to the session. If that fails, the tab stays. */
  settle?(): Promise<void>;
}
