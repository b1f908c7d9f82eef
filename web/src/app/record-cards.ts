// The record's moves, and what it holds at the current one: variations, comments and headers.

import { button, type Child, html } from "../dom";
import { type MoveItem, MoveList } from "../move-list";
import type { Entry } from "./line";
import { attempt } from "./notice";
import { Kept, row } from "./parts";
import { rules, type Session } from "./session";
import { say, worded } from "./words";

export class RecordCards {
  readonly moves = html("div", { class: "card moves" });
  readonly notes = html("div", { class: "card stack record" });
  private readonly keptList = new Kept<MoveList>();
  private readonly keptNotes = new Kept<void>();

  /** `go` shows an entry of the session's line. */
  constructor(
    private readonly session: Session,
    private readonly go: (index: number) => void,
  ) {}

  /** `isOnBoard` is false while the board shows another line. */
  show(isOnBoard: boolean, isEditable: boolean): void {
    const { line, index } = this.session;
    const list = this.keptList.get([line], () => {
      const list = new MoveList(line.entries.map(listed), say("review-page-moves"), this.go);
      this.moves.replaceChildren(list.element);
      return list;
    });
    this.moves.classList.toggle("bare", line.entries.length === 1);
    list.select(isOnBoard ? index : undefined);
    this.keptNotes.get([line, index, isEditable], () =>
      this.notes.replaceChildren(...this.parts(isEditable)),
    );
  }

  private parts(isEditable: boolean): Child[] {
    const { session } = this;
    const { line, index, entry, view } = session;
    const before = line.route.slice(0, Math.max(index - 1, 0));
    const section = (id: string, content: Child) => html("div", {}, [html("h2", {}, [say(id)]), content]);
    const parts: Child[] = [];
    if (entry.siblings.length > 1) {
      const choices = entry.siblings.map((node, choice) => {
        const attributes = { class: "action", "aria-pressed": String(node === entry.node) };
        return button(attributes, [worded(node.text)], () => {
          session.follow([...before, choice]);
          this.notes.querySelector<HTMLElement>("[aria-pressed=true]")?.focus({ preventScroll: true });
        });
      });
      parts.push(section("web-variations", row(choices)));
    }
    if (entry.node.comments.length > 0) {
      parts.push(
        section("review-page-comments", html("p", { class: "comments" }, [entry.node.comments.join("\n")])),
      );
    }
    if (view.headers.length > 0) {
      const headers = view.headers.flatMap(([key, value]) => [
        html("dt", {}, [key]),
        html("dd", {}, [value]),
      ]);
      parts.push(
        html("div", { class: "about" }, [html("h2", {}, [say("web-headers")]), html("dl", {}, headers)]),
      );
    }
    const tool = (id: string, press: () => void) => button({ class: "action quiet" }, [say(id)], press);
    const toMain = () => session.follow(line.route.slice(0, line.route.findIndex(Boolean)).concat(0));
    const cut = () =>
      session.revise(rules.ask("cut", { at: line.at(index - 1), child: line.route[index - 1] }));
    const tools = [
      ...(line.isMain ? [] : [tool("review-page-back", toMain)]),
      ...(isEditable && index > 0 ? [tool("web-cut", () => attempt(cut))] : []),
    ];
    return tools.length > 0 ? [...parts, row(tools)] : parts;
  }
}

function listed({ number, text, spoken, node, siblings }: Entry): MoveItem {
  const branches = siblings.length > 1;
  const content = [
    html("span", { class: "number" }, [String(number ?? "")]),
    html("span", { class: node.comments.length > 0 ? "text commented" : "text" }, [text]),
    ...(branches ? [html("span", { class: "fork" }, [say("web-fork")])] : []),
  ];
  return { content, spoken: `${number ?? ""} ${spoken}${branches ? `, ${say("web-fork")}` : ""}`.trim() };
}
