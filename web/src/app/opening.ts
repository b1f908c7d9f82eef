// Bringing records in: a file that is picked or dropped, or a text that is pasted. A file may hold several.

import sampleGame from "../../../samples/game.kif";
import sampleProblem from "../../../samples/problem.kif";
import { html } from "../dom";
import { Refusal } from "./module/client";
import { MAX_FILE_BYTES, type Reading, type RecordView, type Text } from "./module/protocol";
import { attempt, causeOf, tell } from "./notice";
import { action, dialog, hint, Kept, row } from "./parts";
import { readText, rules, type Session, type TabName, viewOf } from "./session";
import { both, say, word, worded } from "./words";

export { sampleProblem };

/** The tab in which a record is most likely wanted. */
export function tabFor(view: RecordView): TabName {
  return !view.isProblem && view.nodes.some(({ step }) => /\d/.test(step)) ? "review" : "solve";
}

export const isTyping = (target: EventTarget | null) =>
  target instanceof Element &&
  target.closest("dialog, select, textarea, input:not([type=checkbox])") !== null;

export class Opening {
  /** For choosing among the records of a file. */
  readonly shelf = html("div", { class: "shelf row" });
  readonly dialog: HTMLDialogElement;
  private readonly select = html("select", { id: "shelf" });
  private readonly keptOptions = new Kept<void>();
  private readings: Reading[] = [];
  private source: Text = "";
  /** Counts what was asked for, so that a slow file cannot replace a later one. */
  private requests = 0;

  constructor(private readonly session: Session) {
    const picker = html("input", { type: "file", hidden: "" });
    picker.addEventListener("change", () => {
      this.openFiles([...(picker.files ?? [])]);
      picker.value = "";
    });
    const area = html("textarea", { id: "pasted", rows: 6, spellcheck: "false" });
    const pick = action("web-pick-file", () => picker.click(), "main");
    pick.autofocus = true;
    this.dialog = dialog("web-open", [
      row([pick, picker]),
      hint("web-formats"),
      html("div", { class: "field" }, [html("label", { for: "pasted" }, [word("web-paste")]), area]),
      row([
        action("web-read", () => this.openText(area.value)),
        action("web-sample-problem", () => this.openText(sampleProblem), "quiet"),
        action("web-sample-game", () => this.openSampleGame(), "quiet"),
      ]),
    ]);
    const choose = (by: number) => {
      this.select.selectedIndex =
        (this.select.selectedIndex + by + this.readings.length) % this.readings.length;
      attempt(() => this.choose(this.select.selectedIndex, []));
    };
    this.select.addEventListener("change", () => choose(0));
    const steps = [
      action("web-previous-record", () => choose(-1)),
      action("web-next-record", () => choose(1)),
    ];
    this.shelf.append(
      html("label", { for: "shelf", class: "unseen" }, [word("web-records")]),
      this.select,
      ...steps,
    );
    this.listen();
  }

  openSampleGame(): void {
    this.openText(sampleGame);
  }

  show(): void {
    const { readings, select } = this;
    this.shelf.hidden = readings.length < 2 || this.session.tab === "play";
    this.keptOptions.get([readings], () => {
      const options = readings.map((reading, index) => {
        const title = "error" in reading ? say("web-unreadable") : reading.title || worded(this.source);
        return html("option", {}, [`${index + 1} / ${readings.length}: ${title}`]);
      });
      const chosen = Math.max(select.selectedIndex, 0);
      select.replaceChildren(...options);
      select.selectedIndex = chosen;
    });
  }

  private listen(): void {
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
    addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      this.openFiles([...(event.dataTransfer?.files ?? [])]);
    });
    addEventListener("paste", ({ target, clipboardData }) => {
      if (isTyping(target) || !clipboardData) return;
      if (clipboardData.files.length > 0) this.openFiles([...clipboardData.files]);
      else this.openText(clipboardData.getData("text"));
    });
  }

  private openFiles([file, ...others]: File[]): void {
    if (!file) return;
    this.open(file.name, async () => {
      if (others.length > 0) throw new Refusal(both("web-one-file"));
      // One byte past the limit is enough to have it refused.
      const bytes = await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer();
      return rules.ask("read", { bytes: new Uint8Array(bytes) });
    });
  }

  private openText(text: string): void {
    this.open(both("web-pasted"), () => readText(text.slice(0, MAX_FILE_BYTES + 1)));
  }

  private open(source: Text, read: () => Promise<Reading[]>): void {
    this.dialog.close();
    const request = ++this.requests;
    attempt(async () => {
      const readings = await read().catch((error) => [{ error: causeOf(error) }]);
      if (request !== this.requests) return;
      const first = readings.findIndex((reading) => "record" in reading);
      const faults = readings.flatMap((reading) => ("error" in reading ? [reading.error] : []));
      if (first < 0) throw new Refusal(both("web-cannot-read", { source, cause: faults[0] ?? "" }));
      [this.readings, this.source] = [readings, source];
      this.show();
      await this.choose(first, [
        ...(readings.length > 1 ? [both("web-several", { count: readings.length })] : []),
        ...(faults.length > 0 ? [both("web-some-unreadable", { count: faults.length })] : []),
      ]);
    });
  }

  private async choose(index: number, remarks: Text[]): Promise<void> {
    const [reading, request] = [this.readings[index], ++this.requests];
    this.select.selectedIndex = index;
    if (!reading) return;
    if ("error" in reading)
      throw new Refusal(both("web-cannot-read", { source: this.source, cause: reading.error }));
    const view = await viewOf(reading);
    if (request !== this.requests) return;
    this.session.open(view, tabFor(view));
    const forks = view.nodes.some(({ children }) => children.length > 1) ? [both("web-has-variations")] : [];
    tell([...remarks, ...forks, ...reading.notes]);
  }
}
