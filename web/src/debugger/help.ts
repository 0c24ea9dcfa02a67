// The terminal's tables of keys and commands, but for what a page does otherwise.

import type { Catalogue } from "../simulator/api";
import { showDialog } from "../widgets/dialog";
import { html } from "../widgets/dom";

type Row = [name: string, effect: string];

/** Tab moves the focus here, and there is nothing to quit to. */
const TERMINAL_ONLY = ["Tab Shift-Tab", "? q", "quit"];
const PAGE_KEYS: Row[] = [
  ["?", "this help"],
  ["Esc", "in an editor: back to the debugger"],
  ["Ctrl-Enter", "run the program, in the Run tab"],
];

function table(caption: string, rows: Row[]): HTMLElement {
  const shown = rows.filter(([name]) => !TERMINAL_ONLY.includes(name));
  const row = ([name, effect]: Row) =>
    html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, effect));
  return html("table", {}, html("caption", {}, caption), ...shown.map(row));
}

export function showHelp({ keys, commands }: Catalogue) {
  const keyRows = keys.map((binding): Row => [binding.keys, binding.effect]);
  const commandRows = commands.map((command): Row => [command.usage, command.effect]);
  const tables = [table("Keys", [...keyRows, ...PAGE_KEYS]), table("Commands", commandRows)];
  showDialog("The debugger", html("div", { class: "help", tabindex: 0 }, ...tables));
}
