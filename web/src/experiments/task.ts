// A long job in a worker of its own, with the buttons that start and stop it.

import { problemOf, type Progress } from "../simulator/api";
import { Simulator, Stopped } from "../simulator/simulator";
import { button, grouped, html, setText } from "../widgets/dom";

export interface Job {
  /** Returns what the status line says at the end. */
  perform(simulator: Simulator): Promise<string>;
  onProgress?(event: Progress): void;
}

export class Task {
  readonly buttons: HTMLElement[];
  readonly status = html("span", { class: "progress faint" });
  readonly error = html("pre", { class: "failure", role: "alert" });
  private readonly simulator: Simulator;
  private readonly stopButton: HTMLButtonElement;
  private round = 0;
  private reached = "";

  constructor(
    module: WebAssembly.Module,
    label: string,
    private readonly job: Job,
  ) {
    this.simulator = new Simulator(module);
    this.simulator.onProgress = (event) => {
      if (event.points !== undefined) this.reached = ` after ${event.points} of ${event.of ?? 0} points`;
      if (event.cycles !== undefined) this.reached = ` after ${grouped(event.cycles)} cycles`;
      setText(this.status, `Running${this.reached}`);
      job.onProgress?.(event);
    };
    const startButton = button(label, () => this.start(), { class: "primary" });
    this.stopButton = button("Stop", () => {
      this.simulator.stop();
      startButton.focus();
    });
    this.stopButton.disabled = true;
    this.buttons = [startButton, this.stopButton];
  }

  /** Stops the job if it is running, and clears what it has said. */
  reset() {
    this.round += 1;
    if (!this.stopButton.disabled) this.simulator.stop();
    this.stopButton.disabled = true;
    this.reached = "";
    setText(this.error, "");
    setText(this.status, "");
  }

  async start() {
    this.reset();
    const round = this.round;
    this.stopButton.disabled = false;
    setText(this.status, "Running");
    let ending: string;
    try {
      ending = await this.job.perform(this.simulator);
    } catch (error) {
      ending = error instanceof Stopped ? `Stopped${this.reached}` : "Failed";
      if (!(error instanceof Stopped)) setText(this.error, problemOf(error).text);
    }
    if (round !== this.round) return;
    this.stopButton.disabled = true;
    setText(this.status, ending);
  }
}
