// The graph as boxes and pointers. Sharing and cycles are curves to a cell that is drawn elsewhere.

import type { Graph } from "../simulator/api";
import { classes, html, svg } from "../widgets/dom";
import { arrowhead, type Point } from "./arrows";
import { CELL_HEIGHT, extentOf, labelOf, layOut, textOf, type Node } from "./graph-layout";

type Side = 0 | 1;

const SIDES = [0, 1] as const;
const MARGIN = 44;
/** A graph that would have to be smaller than this is scrolled. */
const MIN_SCALE = 0.72;
const MAX_SCALE = 1.35;

function middleOf(node: Node, side: Side): Point {
  const offset = side === 0 ? -node.widths[0] / 2 : node.widths[1] / 2;
  return { x: node.x + offset, y: node.y + CELL_HEIGHT / 2 };
}

function drawBranch(from: Point, to: Node, spine: boolean): SVGElement {
  const line = svg("path", { d: `M${from.x},${from.y} L${to.x},${to.y}` });
  return svg("g", { class: classes({ edge: true, spine }) }, line, arrowhead(from, to, 6));
}

/** It leaves downward, and comes to the target from above, on the side where it started. */
function drawCurve(from: Point, to: Node): SVGElement {
  const side = from.x < to.x ? 0 : 1;
  const outward = side === 0 ? -1 : 1;
  const tip = { x: middleOf(to, side).x, y: to.y };
  const climb = Math.max(0, from.y - to.y);
  const swing = climb > 0 ? outward * Math.min(70, 36 + climb / 4) : 0;
  const leaving = { x: from.x + swing, y: from.y + 44 };
  const arriving = { x: tip.x + swing + outward * 14, y: tip.y - 44 };
  const d = `M${from.x},${from.y} C${leaving.x},${leaving.y} ${arriving.x},${arriving.y} ${tip.x},${tip.y}`;
  return svg("g", { class: "edge shared" }, svg("path", { d }), arrowhead(arriving, tip, 8));
}

function drawCell(node: Node): SVGElement {
  const { cell, x, y, widths } = node;
  const group = svg(
    "g",
    { class: classes({ cell: true, spine: cell.isSpine, redex: cell.isRedex }) },
    svg("title", {}, `the cell at ${cell.id}`),
    svg("rect", { x: x - widths[0], y, width: widths[0] + widths[1], height: CELL_HEIGHT, rx: 4 }),
    svg("path", { d: `M${x},${y} v${CELL_HEIGHT}` }),
    svg("text", { x: x + widths[1] + 5, y: y + 15, class: "label" }, labelOf(cell)),
  );
  for (const side of SIDES) {
    const half = cell.halves[side];
    const middle = middleOf(node, side);
    if (half.cell === undefined)
      group.append(svg("text", { x: middle.x, y: y + 15, class: "middle" }, textOf(half)));
    else group.append(svg("circle", { cx: middle.x, cy: middle.y, r: 2.5 }));
    if (half.argument) {
      const corner =
        side === 0 ? { x: x - widths[0], class: "argument" } : { x: x + widths[1], class: "argument right" };
      group.append(svg("text", { ...corner, y: y - 4 }, half.argument));
    }
  }
  return group;
}

export class GraphPicture {
  private readonly frame = html("div", {
    class: "frame",
    tabindex: 0,
    role: "img",
    "aria-label": "The graph",
  });
  readonly element = html(
    "section",
    { class: "pane graph", "data-pane": "graph" },
    html("h3", {}, "graph: the redex is filled, and dashes lead to a shared cell"),
    this.frame,
  );
  private drawn = "";

  draw(graph: Graph | null) {
    const { clientWidth, clientHeight } = this.element;
    const subject = JSON.stringify([graph, clientWidth, clientHeight]);
    if (subject === this.drawn) return;
    this.drawn = subject;
    const nodes = graph ? layOut(graph) : new Map<string, Node>();
    if (nodes.size === 0) {
      this.frame.replaceChildren(html("p", { class: "hint" }, "There is no graph to draw at this step."));
      return;
    }

    const all = [...nodes.values()];
    const left = Math.min(...all.map((node) => node.x + extentOf(node).left)) - MARGIN;
    const width = Math.max(...all.map((node) => node.x + extentOf(node).right)) + MARGIN - left;
    const height = Math.max(...all.map((node) => node.y)) + CELL_HEIGHT + MARGIN;
    const fit = Math.min(this.frame.offsetWidth / width, this.frame.offsetHeight / height) * 0.99;
    const scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, fit));
    const viewBox = `${left} ${-MARGIN / 2} ${width} ${height}`;
    const picture = svg(
      "svg",
      { viewBox, width: width * scale, height: height * scale },
      ...all.map(drawCell),
    );
    for (const node of all) {
      for (const side of SIDES) {
        const id = node.cell.halves[side].cell;
        const target = id === undefined ? undefined : nodes.get(id);
        if (!target) continue;
        const from = middleOf(node, side);
        const isSpine = side === 0 && node.cell.isSpine && target.cell.isSpine;
        picture.append(node.children[side] ? drawBranch(from, target, isSpine) : drawCurve(from, target));
      }
    }
    this.frame.replaceChildren(picture);

    const focus = all.find((node) => node.cell.isRedex) ?? { x: 0, y: 0 };
    this.frame.scrollTo((focus.x - left) * scale - clientWidth / 2, focus.y * scale - clientHeight / 3);
  }
}
