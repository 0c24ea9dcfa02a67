// The Run tab: the program's console, and where its cycles went.

import { workField } from "../editor/fields";
import type { Progress, Report } from "../simulator/api";
import type { Simulator } from "../simulator/simulator";
import { showText } from "../widgets/dialog";
import { button, grouped, html, labelled } from "../widgets/dom";
import { download } from "../widgets/files";
import { drawSplit } from "../widgets/split";
import type { Workspace } from "../work/workspace";
import { Console } from "./console";
import { Task, type Job } from "./task";

export class RunView implements Job {
  readonly element: HTMLElement;
  readonly task: Task;
  private readonly console = new Console();
  private readonly result = html("div", { class: "result" });
  private hasPrintedValue = false;

  constructor(
    module: WebAssembly.Module,
    private readonly workspace: Workspace,
  ) {
    this.task = new Task(module, "Run", this);
    const listing = new Task(module, "Compiled code", {
      async perform(simulator) {
        const { job } = await simulator.install(workspace.work);
        showText("Compiled code", await simulator.ask("compile", { job }));
        return "";
      },
    });
    const showListing = button("Compiled code", () => listing.start(), { class: "last" });
    const input = workField(workspace, "input", "what the program reads from the console");
    const commandLine = workField(workspace, "arguments", "for getArgs");
    this.element = html(
      "div",
      { class: "panel experiment" },
      html("div", { class: "row" }, ...this.task.buttons, this.task.status, showListing),
      html("div", { class: "inputs" }, labelled("Input", input), labelled("Arguments", commandLine)),
      this.console.element,
      this.task.error,
      listing.error,
      this.result,
    );
    workspace.listen((change) => {
      listing.reset();
      if (change === "edited") return;
      this.task.reset();
      this.console.clear();
      this.result.replaceChildren(html("p", { class: "hint" }, "Ctrl-Enter runs the program from any tab."));
    });
  }

  onProgress({ output, value, errors }: Progress) {
    if (value !== undefined) {
      this.console.write(value, "plain");
      this.hasPrintedValue = true;
    }
    if (output !== undefined) this.console.write(output, "plain");
    if (errors !== undefined) this.console.write(errors, "alert");
  }

  async perform(simulator: Simulator): Promise<string> {
    const { work } = this.workspace;
    this.hasPrintedValue = false;
    this.console.clear();
    this.result.replaceChildren();
    const { job } = await simulator.install(work);
    const start = performance.now();
    const { report, summary } = await simulator.ask("run", { job, input: work.input });
    const seconds = (performance.now() - start) / 1000;
    this.showReport(report, summary);
    return `${report.error === undefined ? "Finished" : "Failed"} in ${seconds.toFixed(2)} s`;
  }

  private showReport(report: Report, summary: string) {
    if (report.value && !this.hasPrintedValue) this.console.write(`${report.value}\n`, "plain");
    this.console.draw();
    const hasFailed = report.error !== undefined;
    if (hasFailed) this.task.error.textContent = summary;
    const time = `${Number(report.seconds.toPrecision(3))} s on the machine`;
    const save = () => download("report.json", `${JSON.stringify(report)}\n`);
    this.result.replaceChildren(
      html(
        "div",
        { class: "row" },
        html("h2", {}, `${grouped(report.cycles.total)} cycles`),
        html("span", { class: "faint" }, time),
        button("Save JSON", save, { class: "last" }),
      ),
      drawSplit(report.cycles),
      html("pre", { class: "summary faint" }, hasFailed ? "" : summary),
    );
  }
}
