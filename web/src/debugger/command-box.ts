// The terminal's `:` line, with its history.

import { html, VERBATIM } from "../widgets/dom";

export interface Commands {
  submit(line: string): void;
  dismiss(): void;
}

export class CommandBox {
  readonly element = html("input", {
    ...VERBATIM,
    class: "command",
    "aria-label": "Command",
    placeholder: ": a command, as  break S  or  back 3 reduction",
  });
  private readonly history: string[] = [];
  private position = 0;

  constructor(private readonly commands: Commands) {
    this.element.addEventListener("keydown", (event) => {
      if (!event.isComposing && this.press(event)) event.preventDefault();
    });
  }

  open(text: string) {
    this.element.value = text;
    this.element.focus();
  }

  private press({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const line = this.element.value;
    if (key === "Enter" && !ctrlKey && !metaKey) {
      if (line.trim() !== "" && line !== this.history.at(-1)) this.history.push(line);
      this.close();
      this.commands.submit(line);
    } else if (key === "d" && ctrlKey) {
      this.close();
      this.commands.submit("eof");
    } else if (key === "Escape") {
      this.close();
      this.commands.dismiss();
    } else if (key === "ArrowUp" || key === "ArrowDown") {
      const position = this.position + (key === "ArrowUp" ? -1 : 1);
      this.position = Math.max(0, Math.min(this.history.length, position));
      this.element.value = this.history[this.position] ?? "";
    } else {
      return false;
    }
    return true;
  }

  private close() {
    this.element.value = "";
    this.position = this.history.length;
  }
}
