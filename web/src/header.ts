// The bar at the top: the examples, links, and the colour scheme.

import { problemOf } from "./simulator/api";
import { showDialog, showText } from "./widgets/dialog";
import { button, html, labelled, setText } from "./widgets/dom";
import { EXAMPLES } from "./work/examples";
import { toFragment } from "./work/link";
import { recall, remember } from "./work/storage";
import type { Workspace } from "./work/workspace";

function leaveLink(workspace: Workspace, example?: string) {
  if (location.hash !== "") history.pushState(null, "", location.pathname + location.search);
  workspace.openExample(example);
}

function createMenu(workspace: Workspace): HTMLElement {
  const groups = EXAMPLES.map(({ title, examples }) => {
    const options = examples.map((it) => html("option", { value: it.id }, `${it.title} (${it.work.file})`));
    return html("optgroup", { label: title }, ...options);
  });
  const link = html("option", { value: "", hidden: "", disabled: "" }, "From a link");
  const menu = html("select", { name: "example" }, link, ...groups);
  menu.addEventListener("change", () => leaveLink(workspace, menu.value));
  workspace.listen(() => {
    menu.value = workspace.example?.id ?? "";
  });
  return labelled("Example", menu);
}

async function share(workspace: Workspace) {
  let address: string;
  try {
    address = new URL(await toFragment(workspace.work), location.href).href;
  } catch (error) {
    showText("No link was made", problemOf(error).message);
    return;
  }
  const box = html("input", { readonly: "", "aria-label": "Link", value: address });
  const about =
    "It carries the program, its input, the settings and your edits to the microcode and the ROM.";
  // Browsers give the clipboard only to pages that came by HTTPS or from this computer.
  const actions: Record<string, () => void> = isSecureContext
    ? { Copy: () => void navigator.clipboard.writeText(address) }
    : {};
  showDialog("A link to this work", html("div", { class: "share" }, html("p", {}, about), box), actions);
  box.select();
}

function confirmRevert(workspace: Workspace) {
  const about = html(
    "p",
    {},
    "Your edits here to the program, the microcode, the ROM and the settings will be lost.",
  );
  showDialog("Go back to the original?", about, { "Discard my edits": () => workspace.revert() });
}

function createSchemeButton(): HTMLElement {
  const root = document.documentElement;
  root.dataset.scheme = recall("scheme") ?? "";
  return button(
    "Light / dark",
    () => {
      // Every other press goes back to following the system.
      const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
      root.dataset.scheme = root.dataset.scheme === opposite ? "" : opposite;
      remember("scheme", root.dataset.scheme);
    },
    { class: "quiet" },
  );
}

export function createHeader(workspace: Workspace): HTMLElement {
  const revert = button("Revert…", () => confirmRevert(workspace));
  const back = button("Back to my work", () => leaveLink(workspace));
  const note = html("span", { class: "note faint" });
  workspace.listen(() => {
    revert.hidden = !workspace.isEdited;
    back.hidden = workspace.example !== undefined;
    note.classList.toggle("alert", !workspace.isSaved);
    if (!workspace.isSaved) setText(note, "This browser does not keep your edits. Share or save them.");
    else if (!workspace.example) setText(note, "Your own work is untouched.");
    else setText(note, workspace.isEdited ? "Edits are kept in this browser." : "");
  });
  const title = html("h1", {}, "rbeth", html("span", {}, "a graph-reduction processor"));
  const shareButton = button("Share…", () => share(workspace));
  return html(
    "header",
    { class: "row" },
    title,
    createMenu(workspace),
    back,
    revert,
    note,
    createSchemeButton(),
    shareButton,
  );
}
