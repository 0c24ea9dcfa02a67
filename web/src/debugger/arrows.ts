// Arrowheads for the pictures. A marker cannot take its line's colour in every browser, so they are shapes.

import { svg } from "../widgets/dom";

export interface Point {
  x: number;
  y: number;
}

/** Its tip is at `tip`, and it points away from `from`. */
export function arrowhead(from: Point, tip: Point, length: number): SVGElement {
  const degrees = (Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI;
  const points = `0,0 ${-length},${-length / 2} ${-length},${length / 2}`;
  return svg("polygon", { points, transform: `translate(${tip.x} ${tip.y}) rotate(${degrees})` });
}
