// What the tabs share: the record, the place in it, and the engine.

import type { Color } from "../position";
import { type Entry, Line } from "./line";
import { Client, type Job, Refusal } from "./module/client";
import type { At, Choices, Kind, Progress, Reading, RecordView, Request, Result } from "./module/protocol";
import { Kept } from "./parts";
import { inEachLanguage } from "./words";

export type TabName = "edit" | "solve" | "review" | "play";

/** Answers at once, even while the engine's own Worker is busy. */
export const rules = new Client();
const engine = new Client();

export const readText = (text: string) => rules.ask("read", { bytes: new TextEncoder().encode(text) });

export function viewOf(reading: Reading | undefined): Promise<RecordView> {
  if (!reading || "error" in reading) throw new Refusal(reading?.error ?? "");
  return rules.ask("show", { record: reading.record });
}

export const viewOfText = async (text: string) => viewOf((await readText(text))[0]);

export class Session {
  line: Line;
  /** Of the line's entry that is shown. */
  index = 0;
  near: Color = 0;
  tab: TabName = "solve";
  /** Counts the records that have been opened. What was found about an earlier one is void. */
  generation = 0;
  changed = () => {};
  private job: Job<unknown> | undefined;
  private readonly keptChoices = new Kept<Promise<Choices>>();

  constructor(view: RecordView) {
    this.line = new Line(view, view.path);
    inEachLanguage(() => {
      this.line = new Line(this.line.view, this.line.route);
    });
  }

  get view(): RecordView {
    return this.line.view;
  }

  get entry(): Entry {
    return this.line.entry(this.index);
  }

  get at(): At {
    return this.line.at(this.index);
  }

  /** Of the position that is shown. A failure is not kept. */
  async choices(): Promise<Choices> {
    try {
      return await this.keptChoices.get([this.line, this.index], () =>
        rules.ask("position", { at: this.at }),
      );
    } catch {
      return rules.ask("position", { at: this.at });
    }
  }

  go(index: number): void {
    this.index = Math.max(Math.min(index, this.line.entries.length - 1), 0);
    this.changed();
  }

  follow(path: number[], view = this.view): void {
    this.line = new Line(view, path);
    this.go(path.length);
  }

  /** Another record takes this one's place. */
  open(view: RecordView, tab = this.tab, near: Color = 0): void {
    this.job?.stop();
    this.generation++;
    [this.tab, this.near] = [tab, near];
    this.follow(view.path, view);
  }

  /** A change to this record. It is dropped if another came first. */
  async revise(revision: Promise<RecordView>): Promise<void> {
    const before = this.view;
    const view = await revision;
    if (this.view === before) this.follow(view.path, view);
  }

  /** The engine does one thing at a time, so this stops what it was doing. */
  start<K extends Kind>(
    kind: K,
    request: Request<K>,
    progress?: (progress: Progress<K>) => void,
  ): Job<Result<K>> {
    this.job?.stop();
    const job = engine.start(kind, request, progress);
    this.job = job;
    return job;
  }
}
