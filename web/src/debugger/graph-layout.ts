// Lays a graph out as a tidy tree. An edge to a cell that has its place already is no part of the tree.

import type { Cell, CellId, Graph, Half } from "../simulator/api";

export const CELL_HEIGHT = 22;
export const ROW_HEIGHT = 48;
const CHARACTER_WIDTH = 7.3;
const LABEL_CHARACTER_WIDTH = 6.2;
const MAX_CHARACTERS = 14;
const GAP = 14;
/** How far a child's middle is from its parent's, at the least. */
const LEAN = 26;

export interface Node {
  cell: Cell;
  /** Of the border between its halves, and of its top. */
  x: number;
  y: number;
  widths: [number, number];
  /** Its children in the tree, by their halves. */
  children: [Node | undefined, Node | undefined];
  /** The rule's names for its halves, as `x:`. Within an argument there are none. */
  names: [string, string];
  isInArgument: boolean;
}

/** What a subtree covers in one row, measured from its root. */
interface Extent {
  left: number;
  right: number;
}

export function textOf(half: Half): string {
  const characters = Array.from(half.text ?? "");
  if (characters.length <= MAX_CHARACTERS) return characters.join("");
  return `${characters.slice(0, MAX_CHARACTERS - 1).join("")}…`;
}

export function labelOf(cell: Cell): string {
  return [cell.name ?? "", ...cell.holders.map((holder) => `◂${holder}`)].join(" ").trim();
}

export function extentOf(node: Node): Extent {
  const label = labelOf(node.cell).length * LABEL_CHARACTER_WIDTH;
  return { left: -node.widths[0], right: node.widths[1] + (label > 0 ? label + 5 : 0) };
}

export function widthOf(text: string): number {
  return text.length * CHARACTER_WIDTH;
}

function createNode(cell: Cell, y: number, isInArgument: boolean): Node {
  const nameOf = ({ argument }: Half) => (argument && !isInArgument ? `${argument}:` : "");
  const boxOf = (half: Half) => widthOf(nameOf(half)) + Math.max(24, widthOf(textOf(half)) + 12);
  const [left, right] = cell.halves;
  return {
    cell,
    x: 0,
    y,
    widths: [boxOf(left), boxOf(right)],
    children: [undefined, undefined],
    names: [nameOf(left), nameOf(right)],
    isInArgument,
  };
}

/**
 * The tree of the cells that `root` leads to and that are still in `unplaced`, parents first. The spine is
 * claimed first, so that it runs down the left, and the rest breadth first.
 */
function spanningTree(root: CellId, unplaced: Map<CellId, Cell>): Node[] {
  const nodes: Node[] = [];
  const claim = (id: CellId | undefined, y: number, isInArgument: boolean): Node | undefined => {
    const cell = id === undefined ? undefined : unplaced.get(id);
    if (!cell) return undefined;
    unplaced.delete(cell.id);
    const node = createNode(cell, y, isInArgument);
    nodes.push(node);
    return node;
  };
  const claimChild = (parent: Node, side: 0 | 1) => {
    const isInArgument = parent.isInArgument || parent.names[side] !== "";
    parent.children[side] ??= claim(parent.cell.halves[side].cell, parent.y + ROW_HEIGHT, isInArgument);
  };
  for (let node = claim(root, 0, false); node; node = node.children[0]) claimChild(node, 0);
  // The loop also visits the nodes that it adds.
  for (const node of nodes) {
    claimChild(node, 0);
    claimChild(node, 1);
  }
  return nodes;
}

/** Sets the children's x relative to their parent, as close as their rows allow. */
function spread(node: Node): Extent[] {
  const [left, right] = node.children;
  const leftRows = left ? spread(left) : [];
  const rightRows = right ? spread(right) : [];
  let lean = LEAN;
  for (const [row, extent] of leftRows.entries()) {
    const other = rightRows[row];
    if (other) lean = Math.max(lean, (extent.right + GAP - other.left) / 2);
  }
  if (left) left.x = -lean;
  if (right) right.x = lean;

  const rows = [extentOf(node)];
  for (let row = 0; row < Math.max(leftRows.length, rightRows.length); row++) {
    const edges: number[] = [];
    const onLeft = leftRows[row];
    const onRight = rightRows[row];
    if (onLeft) edges.push(onLeft.left - lean, onLeft.right - lean);
    if (onRight) edges.push(onRight.left + lean, onRight.right + lean);
    rows.push({ left: Math.min(...edges), right: Math.max(...edges) });
  }
  return rows;
}

/** A cell that the root does not lead to, such as one that is being filled, starts a tree further right. */
export function layOut(graph: Graph): Map<CellId, Node> {
  const unplaced = new Map(graph.cells.map((cell) => [cell.id, cell]));
  const placed = new Map<CellId, Node>();
  const rightEdges: number[] = [];
  for (const id of [graph.root, ...unplaced.keys()]) {
    const nodes = spanningTree(id, unplaced);
    const root = nodes[0];
    if (!root) continue;
    const rows = spread(root);
    root.x = Math.max(0, ...rows.map(({ left }, row) => (rightEdges[row] ?? -Infinity) + 3 * GAP - left));
    for (const [row, { right }] of rows.entries()) rightEdges[row] = root.x + right;
    for (const node of nodes) {
      placed.set(node.cell.id, node);
      for (const child of node.children) {
        if (child) child.x += node.x;
      }
    }
  }
  return placed;
}
