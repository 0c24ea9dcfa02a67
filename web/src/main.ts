// The page's entry point: puts the parts together, and opens a link or the user's own work.

import { DebugView } from "./debugger/view";
import { createSidebar } from "./editor/sidebar";
import { RunView } from "./experiments/run";
import { SweepView } from "./experiments/sweep";
import { createTablesView } from "./experiments/tables";
import { createHeader } from "./header";
import { problemOf } from "./simulator/api";
import { loadModule, Simulator } from "./simulator/simulator";
import { showText } from "./widgets/dialog";
import { html } from "./widgets/dom";
import { Tabs } from "./widgets/tabs";
import { Checker } from "./work/checker";
import { isLink } from "./work/link";
import { Workspace } from "./work/workspace";

async function openAddress(workspace: Workspace) {
  if (!isLink(location.hash)) {
    workspace.openExample();
    return;
  }
  try {
    await workspace.openLink(location.hash);
  } catch (error) {
    workspace.openExample();
    showText(
      "The link was not opened",
      `The link cannot be read: ${problemOf(error).message}.\nAsk for it again.`,
    );
  }
}

async function main() {
  const module = await loadModule();
  const simulator = new Simulator(module);
  const workspace = new Workspace();
  const checker = new Checker(simulator, workspace);
  const sidebar = createSidebar(workspace, checker);
  const debug = new DebugView(simulator, workspace, checker, await simulator.ask("catalogue", {}));
  const run = new RunView(module, workspace);
  const panels = {
    Debug: debug.element,
    Run: run.element,
    Sweep: new SweepView(module, workspace).element,
    Tables: createTablesView(module),
  };
  const tabs = new Tabs("Tools", panels, "Debug");
  tabs.onSelect = () => debug.onTabChange();
  const head = html("div", { class: "head" }, tabs.element);
  const tools = html("section", { class: "card", "aria-label": "Tools" }, head, ...Object.values(panels));
  document.body.replaceChildren(createHeader(workspace), html("main", {}, sidebar, tools));

  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || document.querySelector("dialog")) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      tabs.select("Run");
      void run.task.start();
    } else if (event.key === "Escape" && sidebar.contains(document.activeElement)) {
      if (tabs.selected === "Debug") debug.focus();
      else head.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
    }
  });
  addEventListener("hashchange", () => void openAddress(workspace));
  await openAddress(workspace);
}

main().catch((error: unknown) => {
  const text = `The simulator could not start: ${problemOf(error).message}.`;
  document.body.replaceChildren(html("p", { class: "hint alert" }, text));
});
