// The editor of the microcode or of the ROM, with a menu of the files that it includes.

import type { Place } from "../simulator/api";
import type { SourceFile } from "../simulator/folder";
import { button, html, labelled } from "../widgets/dom";
import { download } from "../widgets/files";
import type { Verdict } from "../work/checker";
import type { Workspace } from "../work/workspace";
import { Editor } from "./editor";

function isIn(place: Place, file: SourceFile): boolean {
  return place.file === (place.builtIn ? file.path : file.name);
}

export class SourcePanel {
  readonly element: HTMLElement;
  private readonly editor: Editor;
  private readonly menu = html("select");
  private readonly strip: HTMLElement;
  private readonly absence = html("p", { class: "hint", hidden: "" });
  private files: SourceFile[] = [];
  private shown: SourceFile | undefined;
  private verdict: Verdict = { warnings: [] };

  constructor(
    private readonly workspace: Workspace,
    private readonly kind: "microcode" | "rom",
    label: string,
  ) {
    this.editor = new Editor(`${label} text`, (text) => {
      if (!this.shown) return;
      workspace.editEntry("edits", this.shown.path, text === this.shown.original ? undefined : text);
    });
    this.menu.addEventListener("change", () => {
      this.show(this.files[this.menu.selectedIndex]);
    });
    // Until the new work is checked, the editor must not hold the old work's text.
    workspace.listen((change) => {
      if (change === "opened") this.update({ warnings: [] });
    });
    const restore = button("Restore", () => {
      if (this.shown) this.editor.replace(this.shown.original);
    });
    const save = button("Save", () => {
      if (this.shown) download(this.shown.name, this.textOf(this.shown));
    });
    this.strip = html("div", { class: "row strip" }, labelled("File", this.menu), restore, save);
    this.element = html("div", { class: "panel" }, this.strip, this.editor.element, this.absence);
  }

  get isEdited(): boolean {
    return this.files.some((file) => file.path in this.workspace.work.edits);
  }

  holds(place: Place): boolean {
    return this.files.some((file) => isIn(place, file));
  }

  update(verdict: Verdict) {
    this.verdict = verdict;
    const main = this.files[0]?.path;
    this.files = verdict.installed?.[this.kind] ?? this.files;
    const option = (file: SourceFile) =>
      html("option", {}, file.path in this.workspace.work.edits ? `${file.name} (edited)` : file.name);
    this.menu.replaceChildren(...this.files.map(option));
    const same = this.files.find((file) => file.path === this.shown?.path);
    this.show(same && main === this.files[0]?.path ? same : this.files[0]);
  }

  goTo(place: Place) {
    this.show(this.files.find((file) => isIn(place, file)));
    this.editor.goTo(place);
  }

  private textOf(file: SourceFile): string {
    return this.workspace.work.edits[file.path] ?? file.original;
  }

  private show(file: SourceFile | undefined) {
    this.shown = file;
    this.strip.hidden = this.editor.element.hidden = !file;
    this.absence.hidden = Boolean(file);
    if (!file) {
      const isPlain = this.kind === "rom" && this.verdict.installed?.model === undefined;
      this.absence.textContent = isPlain
        ? "A plain program takes the place of the ROM."
        : "Choose one under Machine.";
      return;
    }
    this.menu.selectedIndex = this.files.indexOf(file);
    this.editor.show(file.name, this.textOf(file));
    this.editor.mark(this.verdict, (place) => isIn(place, file));
  }
}
