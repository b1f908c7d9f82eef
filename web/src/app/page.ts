// Puts the tabs, the board and the record together, and draws them after every change.

import type { BoardLabels } from "../board";
import type { Controls } from "../controls";
import { button, html, setAttributes } from "../dom";
import type { ByLanguage, Start } from "./module/protocol";
import { Mover } from "./mover";
import { attempt } from "./notice";
import { isTyping, Opening } from "./opening";
import { action } from "./parts";
import { RecordCards } from "./record-cards";
import type { Session, TabName } from "./session";
import { Sharing } from "./sharing";
import { Stage } from "./stage";
import { EditTab } from "./tabs/edit";
import { PlayTab } from "./tabs/play";
import { ReviewTab } from "./tabs/review";
import { SolveTab } from "./tabs/solve";
import type { Tab } from "./tabs/tab";
import { word } from "./words";

const TABS: [TabName, string][] = [
  ["edit", "web-tab-edit"],
  ["solve", "web-tab-solve"],
  ["review", "web-tab-review"],
  ["play", "web-tab-play"],
];

export class Page {
  /** For the header. */
  readonly tools: HTMLElement[];
  readonly nav: HTMLElement;
  readonly main = html("main", { tabindex: -1 });
  readonly tabs: { edit: EditTab; solve: SolveTab; review: ReviewTab; play: PlayTab };
  private readonly opening: Opening;
  private readonly stage: Stage;
  private readonly cards: RecordCards;
  private readonly desk: HTMLElement;
  private readonly holder = html("div");
  private controls: Controls | undefined;

  /** `labels` are those of an even game. */
  constructor(
    private readonly session: Session,
    starts: Start[],
    labels: ByLanguage<BoardLabels>,
  ) {
    const [mover, sharing] = [new Mover(session), new Sharing(session)];
    this.opening = new Opening(session);
    this.stage = new Stage(session);
    this.tabs = {
      edit: new EditTab(session, this.stage.picker, starts, labels, () => this.turnTo("solve")),
      solve: new SolveTab(session, mover, this.stage.element),
      review: new ReviewTab(session, mover, this.opening),
      play: new PlayTab(session, mover, starts, labels, () =>
        this.turnTo("review", () => this.tabs.review.start()),
      ),
    };
    this.cards = new RecordCards(session, (index) => {
      this.tabs.solve.leaveLine();
      session.go(index);
    });
    const share = async () => {
      await this.tab.settle?.();
      await sharing.open();
    };
    this.tools = [
      action("web-open", () => this.opening.dialog.showModal()),
      action("web-share", () => attempt(share)),
    ];
    this.nav = html(
      "nav",
      {},
      TABS.map(([name, id]) => button({}, [word(id)], () => this.turnTo(name))),
    );
    const panels = Object.values(this.tabs).map(({ panel }) => panel);
    const side = html("div", { class: "side" }, [...panels, this.cards.notes]);
    this.desk = html("div", { class: "desk" }, [this.stage.element, this.cards.moves, side]);
    this.main.append(this.opening.shelf, this.holder);
    document.addEventListener("keydown", (event) => {
      if (!event.defaultPrevented && !isTyping(event.target)) this.controls?.press(event);
    });
  }

  draw(): void {
    const focused = document.activeElement;
    for (const [index, [name]] of TABS.entries()) {
      const isCurrent = name === this.session.tab;
      setAttributes(this.nav.children[index] as Element, { "aria-current": isCurrent ? "page" : undefined });
      this.tabs[name].panel.hidden = !isCurrent;
    }
    this.opening.show();
    const display = this.tab.show();
    const element = "element" in display ? display.element : this.desk;
    if (this.holder.firstChild !== element) this.holder.replaceChildren(element);
    if ("element" in display) {
      display.placed();
      this.controls = display.controls;
    } else {
      this.stage.show(display.scene);
      this.controls = this.stage.controls;
      this.cards.moves.hidden = this.cards.notes.hidden = display.record === "hidden";
      this.desk.classList.toggle("off-record", Boolean(display.scene.walk?.leave));
      this.cards.show(!display.scene.walk?.leave, display.record === "editable");
    }
    this.rescueFocus(focused);
  }

  private get tab(): Tab {
    return this.tabs[this.session.tab];
  }

  private turnTo(name: TabName, then?: () => void): void {
    attempt(async () => {
      await this.tab.settle?.();
      this.session.tab = name;
      this.session.changed();
      then?.();
    });
  }

  /** A button that has gone, as Solve does for Stop, hands the focus to the panel's first. */
  private rescueFocus(focused: Element | null): void {
    const isShown = (element: Element) => element.getClientRects().length > 0;
    const isLost = document.activeElement === focused || document.activeElement === document.body;
    if (!focused || focused === document.body || isShown(focused) || !isLost) return;
    const heir = [...this.tab.panel.querySelectorAll<HTMLElement>(".action")].find(isShown);
    (heir ?? this.main).focus({ preventScroll: true });
  }
}
