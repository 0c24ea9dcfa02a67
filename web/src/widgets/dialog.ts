// A modal dialog, which Escape closes.

import { button, html } from "./dom";

/** `actions` are buttons beside Close. Each closes the dialog too. */
export function showDialog(title: string, body: HTMLElement, actions: Record<string, () => void> = {}) {
  const dialog = html("dialog", { "aria-label": title });
  const closing = (label: string, action?: () => void) =>
    button(label, () => {
      dialog.close();
      action?.();
    });
  const buttons = Object.entries(actions).map(([label, action]) => closing(label, action));
  dialog.append(html("h2", {}, title), body, html("div", { class: "row end" }, closing("Close"), ...buttons));
  dialog.addEventListener("close", () => {
    dialog.remove();
  });
  document.body.append(dialog);
  dialog.showModal();
}

export function showText(title: string, ...text: (Node | string)[]) {
  showDialog(title, html("pre", { tabindex: 0 }, ...text));
}
