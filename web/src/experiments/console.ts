// What a running program has written.

import { html } from "../widgets/dom";

/** The console keeps the last so many characters. */
const LIMIT = 100_000;

export class Console {
  readonly element = html("pre", { class: "console", tabindex: 0, role: "group", "aria-label": "Output" });
  private length = 0;

  clear() {
    this.element.replaceChildren();
    this.element.classList.remove("cut");
    this.length = 0;
  }

  write(text: string, style: "plain" | "alert") {
    const { element } = this;
    const follows = element.scrollTop + element.clientHeight >= element.scrollHeight - 4;
    element.append(html("span", { class: style }, text));
    this.length += text.length;
    while (this.length > LIMIT && element.firstChild) {
      const oldest = element.firstChild.textContent ?? "";
      const kept = oldest.slice(this.length - LIMIT);
      if (kept === "") element.firstChild.remove();
      else element.firstChild.textContent = kept;
      this.length -= oldest.length - kept.length;
      element.classList.add("cut");
    }
    if (follows) element.scrollTop = element.scrollHeight;
  }
}
