// The Sweep tab: the program at each value of one setting, as a plot and a table.

import type { Simulator } from "../simulator/simulator";
import { button, html, labelled, VERBATIM } from "../widgets/dom";
import { download } from "../widgets/files";
import type { Workspace } from "../work/workspace";
import { sweepFile } from "./sweep-file";
import { Task, type Job } from "./task";

const FILE = "sweep.toml";
const HINT = "A sweep runs the program once for each value. How large should the stack on the chip be?";

/** The settings on offer, and the values that each starts with. */
const AXES: Record<string, string> = {
  stack: "0 4 8 16 32 64",
  latency: "1 2 3 4 6 8",
  heap: "2000 4000 8000 12000",
  abstraction: "ski turner primed kiselyov",
};

export class SweepView implements Job {
  readonly element: HTMLElement;
  private readonly axis = html("select", {}, ...Object.keys(AXES).map((key) => html("option", {}, key)));
  private readonly values = html("input", { ...VERBATIM, value: AXES.stack ?? "" });
  private readonly result = html("div", { class: "result scrolls", tabindex: 0 });
  private readonly plot = html("img", {
    class: "plot",
    alt: "The sweep's plot. The table below has its figures.",
  });

  constructor(
    module: WebAssembly.Module,
    private readonly workspace: Workspace,
  ) {
    const task = new Task(module, "Sweep", this);
    this.axis.addEventListener("change", () => {
      this.values.value = AXES[this.axis.value] ?? "";
    });
    const controls = [
      labelled("Setting", this.axis),
      labelled("Values", this.values),
      ...task.buttons,
      task.status,
    ];
    this.element = html(
      "div",
      { class: "panel experiment" },
      html("div", { class: "row" }, ...controls),
      task.error,
      this.result,
    );
    workspace.listen((change) => {
      if (change === "edited") return;
      task.reset();
      this.result.replaceChildren(html("p", { class: "hint" }, HINT));
    });
  }

  async perform(simulator: Simulator): Promise<string> {
    const { work } = this.workspace;
    this.result.replaceChildren();
    const values = this.values.value.split(/[\s,]+/).filter((value) => value !== "");
    const { job } = await simulator.install(work);
    await simulator.write(
      FILE,
      new TextEncoder().encode(sweepFile(job, work.input, this.axis.value, values)),
    );
    const { table, svg, csv } = await simulator.ask("sweep", { file: FILE });
    const saveTable = button("Save CSV", () => download("sweep.csv", csv));
    const savePlot = button("Save SVG", () => download("sweep.svg", svg));
    // If every point has failed there is no plot, and the table says why.
    this.plot.hidden = savePlot.hidden = svg === "";
    // As an image, an SVG runs no script and loads nothing.
    URL.revokeObjectURL(this.plot.src);
    this.plot.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    this.result.replaceChildren(
      this.plot,
      html("pre", {}, table),
      html("div", { class: "row" }, saveTable, savePlot),
    );
    return "Finished";
  }
}
