// A row of tabs that shows one panel at a time. The arrow keys move between them.

import { button, html } from "./dom";

export class Tabs<Name extends string> {
  readonly element: HTMLElement;
  onSelect: ((name: Name) => void) | undefined;
  private readonly tabs = new Map<Name, HTMLButtonElement>();

  constructor(
    label: string,
    private readonly panels: Record<Name, HTMLElement>,
    public selected: NoInfer<Name>,
  ) {
    const names = Object.keys(panels) as Name[];
    for (const [index, name] of names.entries()) {
      const tab = button(name, () => this.select(name), { role: "tab" });
      tab.addEventListener("keydown", (event) => {
        if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
        const next = names.at((index + (event.key === "ArrowLeft" ? -1 : 1)) % names.length) ?? name;
        event.preventDefault();
        this.select(next);
        this.tabs.get(next)?.focus();
      });
      panels[name].setAttribute("role", "tabpanel");
      panels[name].setAttribute("aria-label", name);
      this.tabs.set(name, tab);
    }
    this.element = html(
      "div",
      { class: "tabs", role: "tablist", "aria-label": label },
      ...this.tabs.values(),
    );
    this.select(selected);
  }

  select(selected: Name) {
    this.selected = selected;
    for (const [name, tab] of this.tabs) {
      tab.setAttribute("aria-selected", String(name === selected));
      tab.tabIndex = name === selected ? 0 : -1;
      this.panels[name].hidden = name !== selected;
    }
    this.onSelect?.(selected);
  }

  /** Puts a sign after a tab's name. */
  mark(name: Name, mark: "edited" | "error" | "none") {
    this.tabs.get(name)?.setAttribute("data-mark", mark);
  }
}
