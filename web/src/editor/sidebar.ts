// The editors and the settings, and under them the errors and warnings.

import type { Problem } from "../simulator/api";
import { button, html } from "../widgets/dom";
import { Tabs } from "../widgets/tabs";
import type { Checker, Verdict } from "../work/checker";
import type { Workspace } from "../work/workspace";
import { MachinePanel } from "./machine-panel";
import { ProgramPanel } from "./program-panel";
import { SourcePanel } from "./source-panel";

const EDITORS = ["Program", "Microcode", "ROM"] as const;

export function createSidebar(workspace: Workspace, checker: Checker): HTMLElement {
  const editors = {
    Program: new ProgramPanel(workspace),
    Microcode: new SourcePanel(workspace, "microcode", "Microcode"),
    ROM: new SourcePanel(workspace, "rom", "ROM"),
  };
  const machine = new MachinePanel(workspace);
  const panels = {
    Program: editors.Program.element,
    Microcode: editors.Microcode.element,
    ROM: editors.ROM.element,
    Machine: machine.element,
  };
  const tabs = new Tabs("Sources", panels, "Program");
  const problems = html("div", { class: "problems", role: "status", "aria-label": "Problems" });

  function describe({ text, place }: Problem, severity: string): HTMLElement {
    const element = html("div", { class: severity }, html("pre", {}, text));
    const name = EDITORS.find((editor) => place && editors[editor].holds(place));
    if (place && name) {
      const goTo = () => {
        tabs.select(name);
        editors[name].goTo(place);
      };
      element.prepend(button(`Go to line ${place.line}`, goTo));
    }
    return element;
  }

  checker.listen((verdict: Verdict) => {
    machine.update(verdict);
    const place = verdict.error?.place;
    for (const name of EDITORS) {
      const editor = editors[name];
      editor.update(verdict);
      if (place && editor.holds(place)) tabs.mark(name, "error");
      else tabs.mark(name, editor instanceof SourcePanel && editor.isEdited ? "edited" : "none");
    }
    problems.replaceChildren(...verdict.warnings.map((warning) => describe(warning, "warning")));
    if (verdict.error) problems.prepend(describe(verdict.error, "error"));
  });

  const widen = button(
    "Enlarge",
    () => {
      widen.setAttribute("aria-pressed", String(sidebar.classList.toggle("wide")));
    },
    { class: "quiet widen", "aria-pressed": "false", title: "Give the editors more of the window" },
  );
  const head = html("div", { class: "head" }, tabs.element, widen);
  const sidebar = html(
    "section",
    { class: "card sidebar", "aria-label": "Editors" },
    head,
    ...Object.values(panels),
    problems,
  );
  return sidebar;
}
