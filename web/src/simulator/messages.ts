// What passes between the page and a worker.

import type { Work } from "../work/work";
import type { Problem, Progress } from "./api";

export type Call =
  | { call: "request"; request: object }
  | { call: "install"; work: Work }
  | { call: "write"; name: string; bytes: Uint8Array }
  | { call: "read"; name: string };

/** The module comes first. Each call then gets one answer, in order. */
export type ToWorker = { module: WebAssembly.Module } | Call;

export type FromWorker =
  | { progress: Progress[] }
  | { ok: unknown }
  | { error: Problem }
  /** The instance is dead, and the worker must be replaced. */
  | { fatal: Problem };
