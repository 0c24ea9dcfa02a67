// Gathers the module's events into a few messages a second, so that no program can flood the page.

import type { Progress } from "./api";

const INTERVAL_MS = 80;
const STREAMS = ["output", "value", "errors"] as const;

export class ProgressBatch {
  private events: Progress[] = [];
  private sentAt = 0;

  constructor(private readonly post: (events: Progress[]) => void) {}

  add(event: Progress) {
    const last = this.events.at(-1);
    const stream = STREAMS.find((name) => last?.[name] !== undefined && event[name] !== undefined);
    if (last && stream) last[stream] = `${last[stream] ?? ""}${event[stream] ?? ""}`;
    else this.events.push(event);
    if (performance.now() - this.sentAt >= INTERVAL_MS) this.flush();
  }

  flush() {
    if (this.events.length > 0) this.post(this.events);
    this.events = [];
    this.sentAt = performance.now();
  }
}
