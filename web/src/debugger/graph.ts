// The graph as boxes and pointers. Sharing and cycles are curves to a cell that is drawn elsewhere.

import type { CellId, Graph } from "../simulator/api";
import { classes, html, svg } from "../widgets/dom";
import { arrowhead, type Point } from "./arrows";
import { CELL_HEIGHT, extentOf, labelOf, layOut, textOf, widthOf, type Node } from "./graph-layout";
import { rounded, Router } from "./graph-routes";

type Side = 0 | 1;

const SIDES = [0, 1] as const;
const MARGIN = 18;
/** A graph that would have to be smaller than this is scrolled. */
const MIN_SCALE = 0.75;
const MAX_SCALE = 1.3;

function startOf(node: Node, side: Side): number {
  return side === 0 ? node.x - node.widths[0] : node.x;
}

/** Of the room that the half's name leaves. */
function middleOf(node: Node, side: Side): Point {
  const x = startOf(node, side) + (node.widths[side] + widthOf(node.names[side])) / 2;
  return { x, y: node.y + CELL_HEIGHT / 2 };
}

function drawCell(node: Node): SVGElement {
  const { cell, x, y, widths } = node;
  const baseline = y + 15;
  const group = svg(
    "g",
    { class: classes({ cell: true, spine: cell.isSpine, redex: cell.isRedex }) },
    svg("title", {}, `the cell at ${cell.id}`),
    svg("rect", { x: x - widths[0], y, width: widths[0] + widths[1], height: CELL_HEIGHT, rx: 4 }),
    svg("path", { d: `M${x},${y} v${CELL_HEIGHT}` }),
    svg("text", { x: x + widths[1] + 5, y: baseline, class: "label" }, labelOf(cell)),
  );
  for (const side of SIDES) {
    const half = cell.halves[side];
    const middle = middleOf(node, side);
    group.append(
      svg("text", { x: startOf(node, side) + 5, y: baseline, class: "argument" }, node.names[side]),
      half.cell === undefined
        ? svg("text", { x: middle.x, y: baseline, class: "middle" }, textOf(half))
        : svg("circle", { cx: middle.x, cy: middle.y, r: 2.5 }),
    );
  }
  return group;
}

function drawEdge(corners: Point[], style: string): SVGElement {
  const edge = svg("g", { class: `edge ${style}` }, svg("path", { d: rounded(corners) }));
  const [before, tip] = corners.slice(-2);
  if (before && tip) edge.append(arrowhead(before, tip, 7));
  return edge;
}

function drawEdges(nodes: Map<CellId, Node>, router: Router): SVGElement[] {
  const edges: SVGElement[] = [];
  for (const node of nodes.values()) {
    for (const side of SIDES) {
      const id = node.cell.halves[side].cell;
      const target = id === undefined ? undefined : nodes.get(id);
      if (!target) continue;
      const from = middleOf(node, side);
      const spine = side === 0 && node.cell.isSpine && target.cell.isSpine;
      if (node.children[side]) edges.push(drawEdge([from, target], classes({ spine })));
      else edges.push(drawEdge(router.route(from, node, target), "shared"));
    }
  }
  return edges;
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
    const { offsetWidth, offsetHeight } = this.frame;
    const subject = JSON.stringify([graph, offsetWidth, offsetHeight]);
    if (subject === this.drawn) return;
    this.drawn = subject;
    if (!graph) {
      this.frame.replaceChildren(html("p", { class: "hint" }, "There is no graph to draw at this step."));
      return;
    }

    const nodes = layOut(graph);
    const all = [...nodes.values()];
    const router = new Router(all);
    const edges = drawEdges(nodes, router);
    const sides = all.flatMap((node) => [node.x + extentOf(node).left, node.x + extentOf(node).right]);
    const left = Math.min(...sides, ...router.lanes) - MARGIN;
    const width = Math.max(...sides, ...router.lanes) + MARGIN - left;
    const height = Math.max(...all.map((node) => node.y)) + CELL_HEIGHT + 2 * MARGIN;
    const fit = Math.min((offsetWidth - 2) / width, (offsetHeight - 2) / height);
    const scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, fit));
    const size = {
      viewBox: `${left} ${-MARGIN} ${width} ${height}`,
      width: width * scale,
      height: height * scale,
    };
    this.frame.replaceChildren(svg("svg", size, ...all.map(drawCell), ...edges));

    const focus = all.find((node) => node.cell.isRedex) ?? { x: 0, y: 0 };
    this.frame.scrollTo((focus.x - left) * scale - offsetWidth / 2, focus.y * scale - offsetHeight / 3);
  }
}
