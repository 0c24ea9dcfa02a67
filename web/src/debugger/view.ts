// The Debug tab. It starts again whenever the work has changed and translates.

import { problemOf, type Catalogue, type Screen } from "../simulator/api";
import { Stopped, type Simulator } from "../simulator/simulator";
import { showText } from "../widgets/dialog";
import { button, html, setText } from "../widgets/dom";
import { chooseFile } from "../widgets/files";
import { drawSplit } from "../widgets/split";
import type { Checker, Verdict } from "../work/checker";
import type { Workspace } from "../work/workspace";
import { CommandBox } from "./command-box";
import { showHelp } from "./help";
import { isForDebugger } from "./keyboard";
import { drawLines } from "./pane";
import { Panes } from "./panes";
import { Session, type Display } from "./session";
import { Toolbar } from "./toolbar";

export class DebugView implements Display {
  readonly element: HTMLElement;
  private readonly session: Session;
  private readonly panes = new Panes();
  private readonly toolbar: Toolbar;
  private readonly commandBox: CommandBox;
  private readonly split = html("div", { class: "totals" });
  private readonly status = html("p", { class: "status", role: "status", "aria-label": "Debugger" });
  /** Says so when the machine is not running what the editors hold. */
  private readonly notice = html("span", { class: "notice" });
  /** The verdict that came while it was out of sight. */
  private missed: Verdict | undefined;

  constructor(
    simulator: Simulator,
    private readonly workspace: Workspace,
    private readonly checker: Checker,
    private readonly catalogue: Catalogue,
  ) {
    this.session = new Session(simulator, this);
    this.toolbar = new Toolbar(
      (key) => this.press(key),
      () => this.press("l"),
    );
    this.commandBox = new CommandBox({
      submit: (line) => this.submit(line),
      dismiss: () => {
        this.focus();
        void this.session.cancel();
      },
    });
    const commands = html(
      "div",
      { class: "row" },
      this.commandBox.element,
      button("Save checkpoint", () => this.saveCheckpoint()),
      button("Open checkpoint…", () => this.openCheckpoint()),
      button("Keys", () => this.press("?"), { title: "The keys and commands (?)" }),
    );
    const messages = html("div", { class: "row" }, this.status, this.notice);
    const footer = html("div", { class: "footer" }, this.split, messages, commands);
    const { moves, views } = this.toolbar;
    this.element = html("div", { class: "panel debugger" }, moves, views, this.panes.element, footer);

    workspace.listen((change) => {
      this.missed = undefined;
      if (change === "opened") this.session.close();
    });
    checker.listen((verdict) => this.follow(verdict));
    new ResizeObserver(() => void this.session.redraw()).observe(this.panes.element);
    document.addEventListener("keydown", (event) => {
      if (this.element.hidden || !isForDebugger(event)) return;
      event.preventDefault();
      this.press(event.key);
    });
  }

  focus() {
    this.panes.element.focus();
  }

  /** Out of sight, it neither runs nor follows edits. */
  onTabChange() {
    if (this.element.hidden) void this.session.cancel();
    else if (this.missed) this.follow(this.missed);
  }

  sizes() {
    return this.panes.sizes();
  }

  draw(screen: Screen): boolean {
    this.panes.element.classList.remove("absent");
    this.toolbar.draw(screen);
    this.split.replaceChildren(drawSplit(screen.split));
    this.say(screen.status.text, screen.status.bad);
    if (screen.prompt !== null) this.commandBox.open(screen.prompt);
    if (screen.popup) showText("Debugger", ...drawLines(screen.popup));
    return this.panes.draw(screen);
  }

  drawAbsence(reason: string, bad: boolean) {
    this.panes.element.classList.add("absent");
    this.say(reason, bad);
  }

  private say(text: string, bad: boolean) {
    setText(this.status, text);
    this.status.title = text;
    this.status.classList.toggle("alert", bad);
  }

  private follow(verdict: Verdict) {
    this.missed = this.element.hidden ? verdict : undefined;
    if (this.missed) return;
    const { installed, error } = verdict;
    setText(this.notice, "");
    if (installed && !error) void this.session.start(installed.job, this.workspace.work.input);
    else if (this.session.isAlive) setText(this.notice, "This is the last version without errors");
    else this.drawAbsence("The machine starts when the error is mended.", true);
  }

  private press(key: string) {
    const prompt = this.catalogue.prompts[key];
    if (prompt !== undefined) {
      // At once, or what is typed before the worker answers would be taken for keys.
      this.commandBox.open(prompt);
      void this.session.cancel();
    } else if (key === "l") this.checker.schedule(0);
    else if (key === "?") showHelp(this.catalogue);
    else void this.session.key(key);
  }

  private submit(line: string) {
    this.focus();
    if (line.trim() === "reload") this.press("l");
    else if (line.trim() === "help") this.press("?");
    else if (/^\s*load\b[^;]*$/.test(line)) this.openCheckpoint();
    else void this.session.command(line);
  }

  private saveCheckpoint() {
    const stem = /^[\w-]+/.exec(this.workspace.work.file)?.[0] ?? "program";
    void this.session.command(`save ${stem}.checkpoint`);
  }

  private openCheckpoint() {
    chooseFile(async (file) => {
      try {
        await this.session.resume(file.name, new Uint8Array(await file.arrayBuffer()));
        setText(this.notice, `From ${file.name}, which has its own sources`);
        this.focus();
      } catch (error) {
        if (!(error instanceof Stopped)) showText("The checkpoint was not opened", problemOf(error).text);
      }
    });
  }
}
