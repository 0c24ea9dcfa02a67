// The Tables tab: a paper's tables beside ours, as `rbeth bench` prints them.

import { html, labelled } from "../widgets/dom";
import { Task } from "./task";

const PAPERS = { ski: "RBETH", zinc: "ZINC", fp: "Threaded FP", mt: "MT", ez: "EZ" };
const HINT =
  "These run a paper's benchmarks on the built-in microcode and ROM, and print its figures beside ours. " +
  "RBETH's take a moment, and the others may take minutes.";

export function createTablesView(module: WebAssembly.Module): HTMLElement {
  const options = Object.entries(PAPERS).map(([value, title]) => html("option", { value }, title));
  const paper = html("select", {}, ...options);
  const result = html("div", { class: "result scrolls", tabindex: 0 }, html("p", { class: "hint" }, HINT));
  const task = new Task(module, "Measure", {
    async perform(simulator) {
      result.replaceChildren();
      result.append(html("pre", {}, await simulator.ask("paper", { model: paper.value })));
      return "Finished";
    },
  });
  const controls = html("div", { class: "row" }, labelled("Paper", paper), ...task.buttons, task.status);
  return html("div", { class: "panel experiment" }, controls, task.error, result);
}
