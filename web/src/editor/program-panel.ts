// The program's editor, with its name and the expression to evaluate.

import type { Place } from "../simulator/api";
import { showText } from "../widgets/dialog";
import { button, html, labelled } from "../widgets/dom";
import { chooseFile, download, textOf } from "../widgets/files";
import type { Verdict } from "../work/checker";
import { withUnixLines } from "../work/work";
import type { Workspace } from "../work/workspace";
import { Editor } from "./editor";
import { workField } from "./fields";

const MAX_FILE_BYTES = 16_000_000;

export class ProgramPanel {
  readonly element: HTMLElement;
  private readonly editor: Editor;

  constructor(private readonly workspace: Workspace) {
    this.editor = new Editor("Program text", (program) => {
      workspace.edit({ program });
    });
    workspace.listen(() => {
      this.editor.show(workspace.work.file, workspace.work.program);
    });
    const name = workField(workspace, "file", "main.hs");
    name.title = "The extension chooses the language: .hs, .fl, .lazy, .sml, .fp, .scm, .ez, .c or .s";
    const open = button("Open…", () => chooseFile((file) => this.open(file)));
    const save = button("Save", () => download(workspace.work.file, workspace.work.program));
    const expression = workField(workspace, "expression", "an expression, in place of main");
    this.element = html(
      "div",
      { class: "panel" },
      html("div", { class: "row strip" }, labelled("File", name), open, save),
      this.editor.element,
      html("div", { class: "row strip" }, labelled("Evaluate", expression)),
    );
  }

  holds(place: Place): boolean {
    return !place.builtIn && place.file === this.workspace.work.file;
  }

  update(verdict: Verdict) {
    this.editor.mark(verdict, (place) => this.holds(place));
  }

  goTo(place: Place) {
    this.editor.goTo(place);
  }

  private async open(file: File) {
    if (file.size > MAX_FILE_BYTES) {
      showText("The file was not opened", `${file.name} is over 16 MB, the limit for a program.`);
      return;
    }
    const text = withUnixLines(await textOf(file));
    this.editor.replace(text);
    this.workspace.edit({ file: file.name });
    const line = text.split("\n").findIndex((it) => it.includes("\ufffd")) + 1;
    if (line > 0) {
      showText(
        "Some bytes are not UTF-8",
        `The first are in line ${line} of ${file.name}. They now stand as \ufffd.\nRetype them, or save the file as UTF-8 and open it again.`,
      );
    }
  }
}
