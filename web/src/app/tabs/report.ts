// The answer to a problem: the verdict, the line, and each finding, with moves to press.

import { type Child, html } from "../../dom";
import { MoveList } from "../../move-list";
import { parseSfen } from "../../position";
import type { SpeechWords } from "../../speech";
import { type Step, stepsAfter } from "../../step";
import type { Branch, Solution } from "../module/protocol";
import { Kept } from "../parts";
import { say, worded } from "../words";

/** So many flaws are shown with their moves at once. The others open when they are pressed. */
const MOST_OPEN = 5;

/** `index` counts from the problem's position. */
export interface Spot {
  branch: Branch;
  index: number;
}

const mainLines = new WeakMap<Solution, Branch>();

/** The same object each time, since a spot is told by its branch. */
export function mainLine(solution: Solution): Branch {
  const branch = mainLines.get(solution) ?? { trunk: 0, after: 0, moves: solution.line, isFlaw: false };
  mainLines.set(solution, branch);
  return branch;
}

export class Report {
  readonly element: HTMLElement;
  private readonly lists = new Map<Branch, MoveList>();
  private readonly keptSteps = new Kept<Step[]>();

  constructor(
    private readonly solution: Solution,
    private readonly speech: SpeechWords,
    private readonly go: (spot: Spot) => void,
  ) {
    const { soundness, findings, line, cost } = solution;
    const opened = findings.filter(({ branch }) => branch?.isFlaw).slice(0, MOST_OPEN);
    const items = findings.map((finding) => {
      const { text, branch } = finding;
      return html("li", {}, [
        branch ? this.entry(worded(text), branch, opened.includes(finding)) : worded(text),
      ]);
    });
    const parts: Child[] = [
      ...(line.length > 0 ? [this.list(mainLine(solution), say("web-line"))] : []),
      ...(soundness ? [html("p", { class: `soundness ${soundness.kind}` }, [worded(soundness.text)])] : []),
      html("ul", { class: "findings" }, items),
      html("p", { class: "faint" }, [worded(cost)]),
    ];
    this.element = html("div", { class: "stack" }, parts);
  }

  /** From the problem's position to the end of the branch. */
  stepsOf(branch: Branch): Step[] {
    return this.keptSteps.get([branch], () => {
      const text = say("review-page-start");
      const start = { position: parseSfen(this.solution.start), text, spoken: text };
      const before = this.solution.trunks[branch.trunk]?.slice(0, branch.after) ?? [];
      return [start, ...stepsAfter(start, [...before, ...branch.moves], this.speech)];
    });
  }

  select(spot: Spot | undefined): void {
    for (const [branch, list] of this.lists)
      list.select(branch === spot?.branch ? spot.index - branch.after - 1 : undefined);
  }

  private list(branch: Branch, label: string): HTMLElement {
    const steps = this.stepsOf(branch).slice(branch.after + 1);
    const items = steps.map(({ text, spoken }) => ({ content: [text], spoken }));
    const list = new MoveList(items, label, (move) => this.go({ branch, index: branch.after + move + 1 }));
    this.lists.set(branch, list);
    return list.element;
  }

  /** Its moves are drawn when it is first opened: a long work has too many to draw them all. */
  private entry(text: string, branch: Branch, isOpen: boolean): HTMLElement {
    const summary = html("summary", { class: branch.isFlaw ? "flawed" : undefined }, [text]);
    const details = html("details", { open: isOpen ? "" : undefined }, [summary]);
    const fill = () => this.lists.has(branch) || details.append(this.list(branch, text));
    if (isOpen) fill();
    summary.addEventListener("click", () => {
      fill();
      if (!details.open) this.go({ branch, index: branch.after + 1 });
    });
    return details;
  }
}
