// Translates the work soon after each edit, to find its errors.

import { problemOf, type Config, type Problem } from "../simulator/api";
import type { Installed } from "../simulator/folder";
import { Stopped, type Simulator } from "../simulator/simulator";
import type { Workspace } from "./workspace";

const DELAY_MS = 400;

export interface Verdict {
  installed?: Installed;
  config?: Config;
  error?: Problem;
  warnings: Problem[];
}

export class Checker {
  private timer: number | undefined;
  private round = 0;
  private readonly listeners: ((verdict: Verdict) => void)[] = [];

  constructor(
    private readonly simulator: Simulator,
    private readonly workspace: Workspace,
  ) {
    workspace.listen((change) => {
      this.schedule(change === "edited" ? DELAY_MS : 0);
    });
  }

  /** A listener hears only of the newest work. */
  listen(listener: (verdict: Verdict) => void) {
    this.listeners.push(listener);
  }

  schedule(delay: number) {
    const round = ++this.round;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.check(round), delay);
  }

  private async check(round: number) {
    const verdict: Verdict = { warnings: [] };
    const watchdog = window.setInterval(() => {
      if (this.simulator.isStuck && verdict.installed === undefined) this.simulator.stop();
    }, DELAY_MS);
    try {
      verdict.installed = await this.simulator.install(this.workspace.work);
      if (round !== this.round) return;
      Object.assign(verdict, await this.simulator.ask("check", { job: verdict.installed.job }));
    } catch (error) {
      if (error instanceof Stopped) {
        // It was waiting behind older work that would not end.
        if (round === this.round && verdict.installed === undefined) this.schedule(0);
        return;
      }
      verdict.error = problemOf(error);
    } finally {
      clearInterval(watchdog);
    }
    if (round !== this.round) return;
    for (const listener of this.listeners) listener(verdict);
  }
}
