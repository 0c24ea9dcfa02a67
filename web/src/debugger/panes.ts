// The panes of the four views. styles/debugger.css says which of them each view shows, and where.

import type { PaneName, PaneSize, Screen } from "../simulator/api";
import { html } from "../widgets/dom";
import { drawDatapath } from "./datapath";
import { GraphPicture } from "./graph";
import { Pane } from "./pane";

const NAMES: PaneName[] = [
  "microcode",
  "model",
  "rom",
  "memory",
  "stack",
  "summary",
  "registers",
  "heap",
  "console",
];
const VIEWS = ["datapath", "model", "rom", "memory"];

export class Panes {
  readonly element: HTMLElement;
  private readonly panes = NAMES.map((name) => new Pane(name));
  private readonly datapath = html("section", { class: "pane", "data-pane": "datapath" });
  private readonly graph = new GraphPicture();

  constructor() {
    this.element = html(
      "div",
      { class: "panes", tabindex: 0, role: "group", "aria-label": "The machine", "data-view": "datapath" },
      this.datapath,
      this.graph.element,
      ...this.panes.map((pane) => pane.element),
    );
  }

  sizes(): PaneSize[] {
    return this.panes.flatMap((pane) => pane.size() ?? []);
  }

  /** Returns false if it had to change to another view first, whose panes the screen lacks. */
  draw(screen: Screen): boolean {
    let view = VIEWS[screen.view] ?? "datapath";
    if (view === "model" && screen.viewName === "graph") view = "graph";
    if (view !== this.element.dataset.view) {
      this.element.dataset.view = view;
      return false;
    }
    for (const pane of this.panes) {
      const text = screen.panes[pane.name];
      if (text) pane.draw(text, pane.size()?.rows ?? 0);
    }
    this.datapath.replaceChildren(drawDatapath(screen.datapath));
    if (view === "graph") this.graph.draw(screen.diagram);
    return true;
  }
}
