// The machine's settings, as docs/experiments.md has them. The simulator checks their values.

export interface Setting {
  key: string;
  label: string;
  /** Without these it is a number. */
  choices?: string[];
  /** The only model that has it. */
  model?: string;
}

const ROMS = ["standard", "paper", "software", "tuned", "zinc", "fp", "fp-tree", "mt", "ez"];

export const SETTINGS: Setting[] = [
  { key: "model", label: "Model", choices: ["ski", "zinc", "fp", "mt", "ez"] },
  { key: "rom", label: "ROM", choices: ROMS },
  { key: "microcode", label: "Microcode", choices: ["paper", "tuned", "zinc"] },
  {
    key: "abstraction",
    label: "Abstraction",
    choices: ["ski", "turner", "primed", "kiselyov"],
    model: "ski",
  },
  { key: "translation", label: "Translation", choices: ["real", "simple", "naive"], model: "zinc" },
  { key: "word", label: "Bits in a word", choices: ["16", "32"] },
  { key: "stack", label: "Words of stack on the chip" },
  { key: "latency", label: "Cycles for a memory access" },
  { key: "heap", label: "Cells of heap" },
  { key: "max_heap", label: "Cells that the heap may grow to" },
  { key: "ram", label: "Words of RAM" },
  { key: "clock_mhz", label: "Clock rate in MHz" },
  { key: "max_cycles", label: "Most cycles for a run" },
  { key: "code_area", label: "Words for code", model: "fp" },
  { key: "page", label: "Size of a page", model: "mt" },
  { key: "frames", label: "Frames for each space", model: "mt" },
  { key: "policy", label: "Paging policy", choices: ["fifo", "lru", "lru-list", "window"], model: "mt" },
  { key: "hashing", label: "Hashing of symbols", choices: ["linear", "double"], model: "mt" },
  { key: "seed", label: "Seed of the random numbers", model: "mt" },
  { key: "quantum", label: "Instructions in a quantum", model: "ez" },
  { key: "cache", label: "Pages in the cache", model: "ez" },
  { key: "flush", label: "Instructions between flushes", model: "ez" },
];
