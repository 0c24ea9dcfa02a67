// Routes the edges that are no part of the tree: between the rows, and round the outside of those that they pass.

import type { Point } from "./arrows";
import { CELL_HEIGHT, extentOf, ROW_HEIGHT, type Node } from "./graph-layout";

const CLEARANCE = 16;
const LANE_WIDTH = 7;
const RADIUS = 16;

export class Router {
  /** The x of each upright stretch so far. */
  readonly lanes: number[] = [];

  constructor(private readonly nodes: Node[]) {}

  /** The corners of the way from a point in `source` down, round, and into the top of `target`. */
  route(from: Point, source: Node, target: Node): Point[] {
    const above = target.y - 15;
    const tipOn = (side: number) => ({ x: target.x + side * 13, y: target.y });
    if (target.y === source.y + ROW_HEIGHT) {
      const tip = tipOn(from.x < target.x ? -1 : 1);
      return [from, { x: from.x, y: above }, { x: tip.x, y: above }, tip];
    }

    const below = source.y + CELL_HEIGHT + 11;
    const passed = this.nodes.filter(({ y }) => y > Math.min(above, below) && y < Math.max(above, below));
    const left = Math.min(...passed.map((node) => node.x + extentOf(node).left)) - CLEARANCE;
    const right = Math.max(...passed.map((node) => node.x + extentOf(node).right)) + CLEARANCE;
    const start = source.y === target.y ? target.x : from.x;
    const side = start < (left + right) / 2 ? -1 : 1;
    let lane = side < 0 ? left : right;
    while (this.lanes.some((taken) => Math.abs(taken - lane) < LANE_WIDTH)) lane += side * LANE_WIDTH;
    this.lanes.push(lane);
    const tip = tipOn(side);
    return [
      from,
      { x: from.x, y: below },
      { x: lane, y: below },
      { x: lane, y: above },
      { x: tip.x, y: above },
      tip,
    ];
  }
}

/** Where the rounding of a corner meets the stretch to its neighbour. */
function towards(corner: Point, neighbour: Point): string {
  const length = Math.hypot(neighbour.x - corner.x, neighbour.y - corner.y);
  const part = Math.min(0.5, RADIUS / length);
  return `${corner.x + (neighbour.x - corner.x) * part},${corner.y + (neighbour.y - corner.y) * part}`;
}

/** An SVG path through the corners, with each of them rounded. */
export function rounded(corners: Point[]): string {
  const commands = corners.map((corner, index) => {
    const before = corners[index - 1];
    const after = corners[index + 1];
    if (!before || !after) return `${before ? "L" : "M"}${corner.x},${corner.y}`;
    return `L${towards(corner, before)} Q${corner.x},${corner.y} ${towards(corner, after)}`;
  });
  return commands.join(" ");
}
