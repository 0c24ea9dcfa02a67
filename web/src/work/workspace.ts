// The work that is open. Each example and each link keeps its edits under a key of its own,
// so that opening one overwrites nothing.

import { FIRST_EXAMPLE, findExample, type Example } from "./examples";
import { fromFragment } from "./link";
import { recall, remember } from "./storage";
import { parseWork, type Work } from "./work";

export type Change = "opened" | "edited";

export class Workspace {
  work = FIRST_EXAMPLE.work;
  /** The example that is open, unless a link is. */
  example: Example | undefined;
  /** Whether the browser took the last edit. */
  isSaved = true;
  private original = this.work;
  private key = "";
  private readonly listeners: ((change: Change) => void)[] = [];

  listen(listener: (change: Change) => void) {
    this.listeners.push(listener);
  }

  get isEdited(): boolean {
    return JSON.stringify(this.work) !== JSON.stringify(this.original);
  }

  /** By default, the one that was open last. */
  openExample(id = recall("example")) {
    this.example = findExample(id);
    remember("example", this.example.id);
    this.open(`example:${this.example.id}`, this.example.work);
  }

  async openLink(fragment: string) {
    const work = await fromFragment(fragment);
    this.example = undefined;
    this.open(`link:${fragment}`, work);
  }

  edit(fields: Partial<Work>) {
    this.work = { ...this.work, ...fields };
    this.isSaved = remember(this.key, this.isEdited ? JSON.stringify(this.work) : undefined);
    this.tell("edited");
  }

  /** Sets one entry, or removes it if there is no text. */
  editEntry(field: "settings" | "edits", key: string, text: string | undefined) {
    const entries = Object.entries(this.work[field]).filter(([other]) => other !== key);
    if (text !== undefined) entries.push([key, text]);
    this.edit({ [field]: Object.fromEntries(entries) });
  }

  revert() {
    remember(this.key, undefined);
    this.open(this.key, this.original);
  }

  private open(key: string, original: Work) {
    this.key = key;
    this.original = original;
    this.isSaved = true;
    const saved = recall(key);
    try {
      this.work = saved === undefined ? original : parseWork(saved);
    } catch {
      this.work = original;
    }
    this.tell("opened");
  }

  private tell(change: Change) {
    for (const listener of this.listeners) listener(change);
  }
}
