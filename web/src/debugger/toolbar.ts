// Buttons that press the terminal's keys.

import type { Screen } from "../simulator/api";
import { button, grouped, html, setText } from "../widgets/dom";

/** A small letter goes forward, and its capital goes back. */
const MOVES = [
  { label: "Step", key: "s", effect: "One microinstruction" },
  { label: "Instruction", key: "i", effect: "To an instruction's fetch" },
  { label: "Reduction", key: "r", effect: "To the start of a combinator, or of the model's instruction" },
  { label: "Over", key: "o", effect: "Over a nested redex, a subroutine or a collection" },
  { label: "Out", key: "u", effect: "Out of this redex or collection" },
  { label: "Continue", key: "c", effect: "To a breakpoint or the end" },
];

export class Toolbar {
  readonly moves: HTMLElement;
  readonly views: HTMLElement;
  private readonly viewButtons: HTMLButtonElement[];
  private readonly cycle = html("b", { "data-cycle": "" });
  private readonly mode = html("span", { class: "faint" });

  constructor(press: (key: string) => void, restart: () => void) {
    const keyButton = (label: string, key: string, effect: string, attributes = {}) => {
      const name = key === " " ? "Space" : key;
      return button(label, () => press(key), { title: `${effect} (${name})`, ...attributes });
    };
    const moves = MOVES.map(({ label, key, effect }, index) => {
      const back = keyButton("◂", key.toUpperCase(), `${effect}, backward`, {
        "aria-label": `${label} back`,
      });
      return html(
        "div",
        { class: "group" },
        back,
        keyButton(label, key, effect, index === 0 ? { class: "primary" } : {}),
      );
    });
    const animation = html(
      "div",
      { class: "group" },
      keyButton("−", "-", "Slower", { "aria-label": "Slower" }),
      keyButton("Animate", "a", "Go on by itself, in the unit of the last step"),
      keyButton("+", "+", "Faster", { "aria-label": "Faster" }),
    );
    const pause = keyButton("Pause", " ", "Pause");
    this.moves = html("div", { class: "row toolbar" }, ...moves, animation, pause);

    this.viewButtons = ["Datapath", "Graph", "ROM", "Memory"].map((label, index) =>
      keyButton(label, String(index + 1), "Show this view"),
    );
    this.views = html(
      "div",
      { class: "row toolbar" },
      html("div", { class: "group views" }, ...this.viewButtons),
      keyButton("Breakpoint", "b", "Set or clear a breakpoint here"),
      button("Restart", restart, { title: "Start again from the editors' sources (l)" }),
      html("span", { class: "clock" }, this.mode, html("span", {}, "cycle ", this.cycle)),
    );
  }

  draw(screen: Screen) {
    setText(this.cycle, grouped(screen.cycle));
    setText(this.mode, screen.mode);
    for (const [index, view] of this.viewButtons.entries()) {
      view.setAttribute("aria-pressed", String(index === screen.view));
      if (index === 1)
        setText(
          view,
          screen.viewName.replace(/^./, (first) => first.toUpperCase()),
        );
    }
  }
}
