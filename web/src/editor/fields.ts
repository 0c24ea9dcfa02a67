// Controls that stand for one text of the work.

import { html, VERBATIM } from "../widgets/dom";
import type { Workspace } from "../work/workspace";

type Field = "file" | "expression" | "arguments" | "input";

export function workField(workspace: Workspace, field: Field, placeholder: string) {
  const control = html(field === "input" ? "textarea" : "input", { ...VERBATIM, placeholder });
  control.addEventListener("input", () => {
    workspace.edit({ [field]: control.value });
  });
  workspace.listen(() => {
    if (control.value !== workspace.work[field]) control.value = workspace.work[field];
  });
  return control;
}
