// The requests that the WebAssembly module takes, and its answers.

/** A range of a file, in UTF-16 offsets. */
export interface Place {
  file: string;
  builtIn: boolean;
  line: number;
  from: number;
  to: number;
}

export interface Problem {
  /** The command line's whole message, with the source line and the help. */
  text: string;
  message: string;
  place?: Place | null;
}

export interface Job {
  file?: string;
  expression?: string;
  arguments?: string[];
  settings?: [key: string, value: string][];
}

export interface Model {
  name: string;
  extensions: string[];
  rom: string;
}

export interface Catalogue {
  /** The keys that open the command line, each with what it types there. */
  prompts: Partial<Record<string, string>>;
  sources: string[];
  models: Model[];
  keys: { keys: string; effect: string }[];
  commands: { usage: string; effect: string }[];
}

export type Config = Record<string, unknown>;

/** The object of `rbeth run --json`, as far as the page reads it. */
export interface Report {
  value?: string | null;
  output: string;
  error?: object;
  cycles: Record<string, number> & { total: number };
  seconds: number;
}

export type Line = { text: string; style: string }[];

export type PaneName =
  "microcode" | "stack" | "summary" | "model" | "rom" | "registers" | "memory" | "heap" | "console";

export interface PaneSize {
  name: PaneName;
  columns: number;
  rows: number;
}

export interface PaneText {
  title: string;
  lines: Line[];
}

export interface Register {
  name: string;
  value: string;
  changed: boolean;
  read: boolean;
  written: boolean;
}

export type Wire =
  | "a"
  | "b"
  | "bFromRegisters"
  | "bFromStack"
  | "bFromMemory"
  | "result"
  | "toRegisters"
  | "toStack"
  | "toMemory"
  | "address"
  | "plusOne";

/** What the next step does. */
export interface Datapath {
  registers: Register[];
  flags: string;
  flagsChanged: boolean;
  lit: Wire[];
  a?: string | null;
  b?: string | null;
  result?: string | null;
  operation?: string | null;
  address?: string | null;
  addressSource?: string | null;
  stackAction?: string | null;
  memoryAction?: string | null;
  spill?: string | null;
}

export type CellId = string;

/** Either a pointer to a cell that is in the picture, or a text. */
export interface Half {
  cell?: CellId;
  text?: string;
  /** The rule's name for it, as x. */
  argument?: string | null;
}

export interface Cell {
  id: CellId;
  name?: string | null;
  isRedex: boolean;
  isSpine: boolean;
  /** The registers that point to it. */
  holders: string[];
  halves: [Half, Half];
}

export interface Graph {
  root: CellId;
  cells: Cell[];
}

export interface Screen {
  cycle: number;
  mode: string;
  view: number;
  viewName: string;
  split: Record<string, number>;
  status: { text: string; bad: boolean };
  /** Milliseconds until the debugger has more work to do. */
  due: number | null;
  prompt: string | null;
  popup: Line[] | null;
  panes: Partial<Record<PaneName, PaneText>>;
  datapath: Datapath;
  diagram: Graph | null;
}

export interface Requests {
  catalogue: { fields: object; answer: Catalogue };
  source: { fields: { name: string }; answer: string };
  check: { fields: { job: Job }; answer: { warnings: Problem[]; config: Config } };
  compile: { fields: { job: Job }; answer: string };
  run: { fields: { job: Job; input: string }; answer: { report: Report; summary: string } };
  paper: { fields: { model: string }; answer: string };
  sweep: { fields: { file: string }; answer: { table: string; svg: string; csv: string } };
  debug: { fields: { job: Job; input: string | undefined }; answer: { warnings: Problem[] } };
  resume: { fields: { file: string }; answer: { warnings: Problem[] } };
  key: { fields: { key: string }; answer: null };
  command: { fields: { line: string }; answer: null };
  cancel: { fields: object; answer: null };
  work: { fields: object; answer: null };
  screen: { fields: { panes: PaneSize[] }; answer: Screen };
}

/** What the module tells while it works on a request. */
export interface Progress {
  output?: string;
  /** The value, as it is printed. */
  value?: string;
  errors?: string;
  cycles?: number;
  points?: number;
  of?: number;
}

/** A request that was refused, or that the worker did not survive. */
export class Failure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Failure) return error.problem;
  const message = error instanceof Error ? error.message : String(error);
  return { text: `error: ${message}`, message };
}
