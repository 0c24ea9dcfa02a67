// What a running program has written.

import { html } from "../widgets/dom";

/** The console keeps the last so many characters. */
const LIMIT = 100_000;
const MIN_REST_MS = 50;
/** It rests for so many times as long as it took to draw, so that a flood of text leaves time for Stop. */
const REST_FACTOR = 8;

type Style = "plain" | "alert";

export class Console {
  readonly element = html("pre", { class: "console", tabindex: 0, role: "group", "aria-label": "Output" });
  private pieces: { text: string; style: Style }[] = [];
  private length = 0;
  private isCut = false;
  private rest = MIN_REST_MS;
  private timer: number | undefined;

  clear() {
    this.pieces = [];
    this.length = 0;
    this.isCut = false;
    this.draw();
  }

  write(text: string, style: Style) {
    const last = this.pieces.at(-1);
    if (last?.style === style) last.text += text;
    else this.pieces.push({ text, style });
    this.length += text.length;
    while (this.length > LIMIT && this.pieces[0]) {
      const oldest = this.pieces[0];
      const excess = Math.min(this.length - LIMIT, oldest.text.length);
      oldest.text = oldest.text.slice(excess);
      if (oldest.text === "") this.pieces.shift();
      this.length -= excess;
      this.isCut = true;
    }
    this.timer ??= window.setTimeout(() => this.draw(), this.rest);
  }

  draw() {
    clearTimeout(this.timer);
    this.timer = undefined;
    const start = performance.now();
    const { element } = this;
    const follows = element.scrollTop + element.clientHeight >= element.scrollHeight - 4;
    const spans = document.createDocumentFragment();
    for (const { text, style } of this.pieces) spans.append(html("span", { class: style }, text));
    element.replaceChildren(spans);
    element.classList.toggle("cut", this.isCut);
    const bottom = element.scrollHeight;
    if (follows) element.scrollTop = bottom;
    this.rest = Math.max(MIN_REST_MS, REST_FACTOR * (performance.now() - start));
  }
}
