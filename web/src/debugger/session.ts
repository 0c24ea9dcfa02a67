// The debugger in its worker: starts it, passes on keys and commands, and fetches its screens.

import { problemOf, type Job, type PaneSize, type Screen } from "../simulator/api";
import { Stopped, type Simulator } from "../simulator/simulator";
import { download } from "../widgets/files";

export interface Display {
  sizes(): PaneSize[];
  /** Returns false if the screen is for other panes than were measured. */
  draw(screen: Screen): boolean;
  /** There is no machine to show, for this reason. */
  drawAbsence(reason: string, bad: boolean): void;
}

const STARTING = "Starting the machine. If that takes too long, Pause gives up.";
const SAVE = /(?:^|;)\s*save\s+([^;]*[^;\s])/g;

export class Session {
  /** The worker's generation in which the debugger was started. */
  private generation: number | undefined;
  /** What it was started on, unless that was a checkpoint. */
  private subject: string | undefined;
  /** Counts the calls of `close`, so that a start that was overtaken can tell. */
  private closings = 0;
  private timer: number | undefined;
  private isDrawing = false;
  private isOutdated = false;
  /** Checkpoints that a command is to write, and that then go to the user's disk. */
  private saves: string[] = [];

  constructor(
    private readonly simulator: Simulator,
    private readonly display: Display,
  ) {}

  get isAlive(): boolean {
    return this.generation === this.simulator.generation;
  }

  /** Until the next start, which keeps no breakpoints, there is no machine. */
  close() {
    this.closings += 1;
    this.generation = undefined;
    this.display.drawAbsence(STARTING, false);
  }

  /** The job's files must be installed. If only they have changed, the breakpoints stay. */
  async start(job: Job, input: string) {
    const subject = JSON.stringify({ job, input });
    if (this.isAlive && subject === this.subject) return this.command("reload");
    this.subject = subject;
    this.close();
    const closings = this.closings;
    await this.attempt(async () => {
      await this.simulator.ask("debug", { job, input: input === "" ? undefined : input });
      if (closings === this.closings) this.generation = this.simulator.generation;
    });
  }

  /** If the checkpoint is refused this throws, and the debugger stays as it was. */
  async resume(name: string, bytes: Uint8Array) {
    try {
      await this.simulator.write(name, bytes);
      await this.simulator.ask("resume", { file: name });
      this.generation = this.simulator.generation;
      this.subject = undefined;
    } finally {
      await this.redraw();
    }
  }

  async key(key: string) {
    const pauses = key === " " || key === "Escape";
    if (pauses && this.simulator.isStuck) {
      this.simulator.stop();
      this.display.drawAbsence("Stopped. Press l or edit the program to start again.", false);
    } else if (this.isAlive) {
      await this.attempt(() => this.simulator.ask("key", { key }));
    }
  }

  async command(line: string) {
    if (!this.isAlive) return;
    await this.attempt(async () => {
      await this.simulator.ask("command", { line });
      if (!line.startsWith("input ")) this.saves = Array.from(line.matchAll(SAVE), ([, name = ""]) => name);
    });
  }

  async cancel() {
    if (this.isAlive) await this.attempt(() => this.simulator.ask("cancel", {}));
  }

  /** Calls that come during a drawing are served together, by one more. */
  async redraw() {
    this.isOutdated = true;
    if (this.isDrawing) return;
    this.isDrawing = true;
    try {
      while (this.isOutdated && this.isAlive) {
        this.isOutdated = false;
        await this.drawOnce();
      }
    } catch (error) {
      this.report(error);
    } finally {
      this.isDrawing = false;
    }
  }

  private async drawOnce() {
    const screen = await this.simulator.ask("screen", { panes: this.display.sizes() });
    if (!this.isAlive) return;
    if (!this.display.draw(screen)) this.isOutdated = true;
    clearTimeout(this.timer);
    if (screen.due !== null) {
      this.timer = window.setTimeout(() => {
        if (this.isAlive) void this.attempt(() => this.simulator.ask("work", {}));
      }, screen.due);
      return;
    }
    for (const name of this.saves.splice(0)) {
      const bytes = await this.simulator.read(name);
      if (bytes && !screen.status.bad) download(name, bytes);
    }
  }

  private async attempt(action: () => Promise<unknown>) {
    try {
      await action();
    } catch (error) {
      this.report(error);
      return;
    }
    await this.redraw();
  }

  private report(error: unknown) {
    if (!(error instanceof Stopped)) this.display.drawAbsence(problemOf(error).message, true);
  }
}
