// A control for each of the machine's settings. One that is left empty shows its default.

import { html, labelled, VERBATIM } from "../widgets/dom";
import type { Verdict } from "../work/checker";
import { SETTINGS, type Setting } from "../work/settings";
import type { Workspace } from "../work/workspace";

class Control {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement | HTMLSelectElement;
  private readonly unset = html("option", { value: "" }, "default");

  constructor(
    private readonly setting: Setting,
    private readonly workspace: Workspace,
  ) {
    const { key, label, choices } = setting;
    this.input = choices
      ? html("select", { name: key })
      : html("input", { ...VERBATIM, name: key, inputmode: "decimal" });
    this.input.addEventListener("input", () => {
      const value = this.input.value.trim();
      workspace.editEntry("settings", key, value === "" ? undefined : value);
    });
    workspace.listen((change) => {
      if (change === "opened") this.fill();
    });
    this.element = labelled(label, this.input);
  }

  update({ installed, config }: Verdict) {
    const { key, model } = this.setting;
    const isSet = key in this.workspace.work.settings;
    if (installed) this.element.hidden = !isSet && model !== undefined && model !== installed.model;
    const value = config?.[key];
    const isKnown = !isSet && (typeof value === "string" || typeof value === "number");
    this.unset.textContent = isKnown ? `default: ${value}` : "default";
    if (this.input instanceof HTMLInputElement) this.input.placeholder = isKnown ? String(value) : "default";
  }

  private fill() {
    const value = this.workspace.work.settings[this.setting.key] ?? "";
    if (this.setting.choices) {
      // A link may have a value that is not on the menu.
      const choices = [...new Set([...this.setting.choices, value])].filter((choice) => choice !== "");
      this.input.replaceChildren(
        this.unset,
        ...choices.map((choice) => html("option", { value: choice }, choice)),
      );
    }
    this.input.value = value;
  }
}

export class MachinePanel {
  readonly element: HTMLElement;
  private readonly controls: Control[];

  constructor(workspace: Workspace) {
    this.controls = SETTINGS.map((setting) => new Control(setting, workspace));
    this.element = html(
      "div",
      { class: "panel machine" },
      ...this.controls.map((control) => control.element),
    );
  }

  update(verdict: Verdict) {
    for (const control of this.controls) control.update(verdict);
  }
}
