// One of the terminal's panes: a title, and lines of styled text.

import type { Line, PaneName, PaneSize, PaneText } from "../simulator/api";
import { html, setText } from "../widgets/dom";

const SAMPLE = "0".repeat(20);

export function drawLines(lines: Line[]): HTMLElement[] {
  const drawLine = (line: Line) => line.map(({ text, style }) => html("span", { class: style }, text));
  return lines.map((line) => html("div", { class: "line" }, ...drawLine(line)));
}

export class Pane {
  readonly element: HTMLElement;
  private readonly title = html("h3");
  private readonly text = html("div", { class: "text" });
  private readonly ruler = html("span", { class: "ruler", "aria-hidden": "true" }, SAMPLE);

  constructor(readonly name: PaneName) {
    this.element = html("section", { class: "pane", "data-pane": name }, this.title, this.text, this.ruler);
  }

  /** In characters. A hidden pane has none. */
  size(): PaneSize | undefined {
    const sample = this.ruler.getBoundingClientRect();
    if (sample.width === 0) return undefined;
    const columns = Math.floor((this.text.clientWidth * SAMPLE.length) / sample.width);
    const rows = Math.floor(this.text.clientHeight / sample.height);
    return { name: this.name, columns: Math.max(columns, 1), rows: Math.max(rows, 1) };
  }

  draw({ title, lines }: PaneText, rows: number) {
    setText(this.title, title);
    this.text.replaceChildren(...drawLines(lines.slice(0, rows)));
  }
}
