// The cycles by category, as a bar and its legend.

import { grouped, html } from "./dom";

const COLOURS = 8;

export function drawSplit(cycles: Record<string, number>): HTMLElement {
  const categories = Object.entries(cycles).filter(([name]) => name !== "total");
  const total = categories.reduce((sum, [, count]) => sum + count, 0);
  const bar = html("div", { class: "bar", "aria-hidden": "true" });
  const legend = html("ul", { "aria-label": "Cycles by category" });
  for (const [index, [name, count]] of categories.entries()) {
    if (count === 0) continue;
    const colour = `colour-${index % COLOURS}`;
    const part = html("span", { class: colour });
    part.style.flexGrow = String(count);
    bar.append(part);
    const share = html("span", { class: "share" }, `${((100 * count) / total).toFixed(1)}%`);
    const figure = html("span", { class: "count" }, grouped(count));
    legend.append(html("li", {}, html("i", { class: colour }), html("span", {}, name), figure, share));
  }
  return html("div", { class: "split" }, bar, legend);
}
