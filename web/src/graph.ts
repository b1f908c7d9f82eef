// Black's winning chance over a game. It is a slider: a click or a drag picks a position.

import { html, setAttributes, svg } from "./dom";

export interface GraphPoint {
  /** The number of the move. */
  number: number;
  /** From 0 to 1. */
  chance: number;
  /** The class of its dot, if it has one. */
  mark?: string;
}

export interface GraphLabels {
  graph: string;
  /** For the top and the bottom. */
  sides: [string, string];
}

const TICK_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000];
const MOST_TICKS = 8;

export class Graph {
  readonly element: HTMLElement;
  private readonly cursor = svg("line", { class: "cursor", y1: 0, y2: "100%" });
  private readonly cursorDot = svg("circle", { class: "cursor", r: 3 });
  private readonly last: number;

  constructor(
    private readonly points: GraphPoint[],
    labels: GraphLabels,
    pick: (index: number) => void,
    /** How many points there will be, in a graph that is still growing. */
    length = points.length,
  ) {
    this.last = Math.max(length - 1, 1);
    const plot = svg("svg", { "aria-hidden": "true" }, [
      this.curve(),
      ...this.ticks(),
      svg("text", { x: 6, y: 14 }, [labels.sides[0]]),
      svg("text", { x: 6, y: "100%", dy: -6 }, [labels.sides[1]]),
      this.cursor,
      ...this.dots(),
      this.cursorDot,
    ]);
    const range = { "aria-valuemin": 0, "aria-valuemax": points.length - 1 };
    const slider = { class: "graph", role: "slider", tabindex: 0, "aria-label": labels.graph, ...range };
    this.element = html("div", slider, [plot]);
    const pickAt = (event: PointerEvent) => {
      const { left, width } = plot.getBoundingClientRect();
      const index = Math.round(((event.clientX - left) / width) * this.last);
      pick(Math.min(Math.max(index, 0), points.length - 1));
    };
    this.element.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.element.setPointerCapture(event.pointerId);
      pickAt(event);
    });
    this.element.addEventListener("pointermove", (event) => {
      if (this.element.hasPointerCapture(event.pointerId)) pickAt(event);
    });
  }

  /** `spoken` says what the position is. */
  select(index: number, spoken: string): void {
    const place = this.place(index);
    setAttributes(this.cursor, { x1: place.cx, x2: place.cx });
    setAttributes(this.cursorDot, place);
    setAttributes(this.element, { "aria-valuenow": index, "aria-valuetext": spoken });
  }

  private place(index: number): { cx: string; cy: string } {
    const chance = this.points[index]?.chance ?? 0.5;
    return { cx: `${(100 * index) / this.last}%`, cy: `${100 * (1 - chance)}%` };
  }

  /** In units of its own, which are stretched over the element. */
  private curve(): SVGElement {
    const through = (height: (chance: number) => number) =>
      this.points.map(({ chance }, index) => `${index},${(1 - height(chance)).toFixed(3)}`).join(" ");
    const area = (side: string, bound: (a: number, b: number) => number) => {
      const edge = through((chance) => bound(chance, 0.5));
      return svg("polygon", { class: side, points: `0,.5 ${edge} ${this.points.length - 1},.5` });
    };
    return svg("svg", { viewBox: `0 0 ${this.last} 1`, preserveAspectRatio: "none" }, [
      svg("rect", { width: this.last, height: 1 }),
      area("black", Math.max),
      area("white", Math.min),
      svg("path", { class: "grid", d: [0.25, 0.5, 0.75].map((y) => `M0 ${y}H${this.last}`).join("") }),
      svg("polyline", { points: through((chance) => chance) }),
    ]);
  }

  private ticks(): SVGElement[] {
    const step = TICK_STEPS.find((step) => this.last / step <= MOST_TICKS) ?? this.last;
    return this.points.flatMap(({ number }, index) => {
      const place = { class: "tick", x: this.place(index).cx, y: "100%", dy: 14 };
      return number % step === 0 ? [svg("text", place, [String(number)])] : [];
    });
  }

  private dots(): SVGElement[] {
    return this.points.flatMap(({ mark }, index) =>
      mark ? [svg("circle", { class: `dot ${mark}`, r: 4.5, ...this.place(index) })] : [],
    );
  }
}
