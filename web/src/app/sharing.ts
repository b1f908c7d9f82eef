// Taking a position or a record away: as a link, as SFEN, or as a file.

import { html } from "../dom";
import { linkTo } from "./link";
import { attempt } from "./notice";
import { action, dialog, row, setText } from "./parts";
import { rules, type Session } from "./session";
import { say, word } from "./words";

/** `name` has no extension. */
export async function saveRecord(record: string, name: string): Promise<void> {
  const { extension, bytes } = await rules.ask("save", { record });
  const href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: "application/octet-stream" }));
  html("a", { href, download: `${name}.${extension}` }).click();
  // The browser reads it some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Sharing {
  private readonly status = html("p", { class: "faint", role: "status" });
  private readonly position = this.field("web-link-position");
  private readonly moves = this.field("web-link-moves");
  private readonly sfen = this.field("web-sfen");
  private readonly element: HTMLDialogElement;

  constructor(private readonly session: Session) {
    const save = action("web-save", () => {
      this.element.close();
      attempt(() => saveRecord(session.view.record, "kyogeki"));
    });
    const fields = [this.position, this.moves, this.sfen].map(({ element }) => element);
    this.element = dialog("web-share", [...fields, row([save, this.status])]);
  }

  async open(): Promise<void> {
    const { line, index, view } = this.session;
    const [{ sfen }, { moves }] = [await this.session.choices(), line];
    this.position.input.value = linkTo(sfen);
    this.moves.input.value = linkTo(
      `${view.start} ${view.firstNumber}`,
      moves,
      Math.min(index, moves.length),
    );
    this.moves.element.hidden = moves.length === 0;
    this.sfen.input.value = sfen;
    setText(this.status, "");
    this.element.showModal();
  }

  private field(id: string): { element: HTMLElement; input: HTMLInputElement } {
    const input = html("input", { id, readonly: "" });
    const copy = action("web-copy", async () => {
      input.select();
      try {
        await navigator.clipboard.writeText(input.value);
        setText(this.status, say("web-copied"));
      } catch {
        setText(this.status, say("web-not-copied"));
      }
    });
    const label = html("label", { for: id }, [word(id)]);
    return { element: html("div", { class: "field" }, [label, row([input, copy])]), input };
  }
}
