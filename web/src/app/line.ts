// One way through a record's tree, with the position after each step.

import { opponent, parseSfen } from "../position";
import { type Step, stepAfter } from "../step";
import type { At, RecordNode, RecordView } from "./module/protocol";
import { language, worded } from "./words";

export interface Entry extends Step {
  node: RecordNode;
  /** Of the move. The start and an ending have none. */
  number?: number;
  /** The node and its alternatives, the main line first. */
  siblings: RecordNode[];
}

export class Line {
  /** From the start. */
  readonly entries: Entry[];
  /** The child that is taken at each entry. */
  readonly route: number[] = [];
  /** The index of the last position, which only endings follow. */
  readonly last: number;

  /** After `path`, it goes on by first children. */
  constructor(
    readonly view: RecordView,
    path: number[],
  ) {
    const [root, { speech }] = [view.nodes[0] as RecordNode, view.board[language()]];
    const start = worded(root.text);
    let entry: Entry = {
      position: parseSfen(view.start),
      text: start,
      spoken: start,
      node: root,
      siblings: [root],
    };
    this.entries = [entry];
    for (;;) {
      const siblings = entry.node.children.flatMap((child) => view.nodes[child] ?? []);
      const choice = path[this.route.length] ?? 0;
      const node = siblings[choice];
      if (!node) break;
      const [text, { position, lastMove }] = [worded(node.text), entry];
      const common = { node, siblings, text, spoken: text, number: view.firstNumber + this.route.length };
      if (node.step === "end") entry = { ...common, position, lastMove, number: undefined };
      else if (node.step === "pass")
        entry = { ...common, position: { ...position, turn: opponent(position.turn) } };
      else entry = { ...common, ...stepAfter(entry, { usi: node.step, text }, speech) };
      this.entries.push(entry);
      this.route.push(choice);
    }
    this.last = this.entries.findLastIndex(({ node }) => node.step !== "end");
  }

  entry(index: number): Entry {
    return this.entries[Math.min(index, this.entries.length - 1)] as Entry;
  }

  at(index: number): At {
    return { record: this.view.record, path: this.route.slice(0, index) };
  }

  /** In USI, up to the end or to a pass. */
  get moves(): string[] {
    const steps = this.entries.slice(1, this.last + 1).map(({ node }) => node.step);
    return steps.includes("pass") ? steps.slice(0, steps.indexOf("pass")) : steps;
  }

  get isMain(): boolean {
    return this.route.every((choice) => choice === 0);
  }

  get ending(): Entry | undefined {
    return this.last < this.entries.length - 1 ? this.entries.at(-1) : undefined;
  }
}
