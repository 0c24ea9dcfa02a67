// All that a user edits: what is saved, and what a link carries.

import { SETTINGS } from "./settings";

export interface Work {
  /** The program's name, whose extension chooses the language. */
  file: string;
  program: string;
  expression: string;
  arguments: string;
  input: string;
  /** Only those that are set. */
  settings: Record<string, string>;
  /** The edited texts of the microcode and the ROM, by their built-in paths. */
  edits: Record<string, string>;
}

export function extensionOf(file: string): string {
  return /\.([^./]*)$/.exec(file)?.[1]?.toLowerCase() ?? "";
}

/** The editors and the places of errors count a line end as one character. */
export function withUnixLines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

function asObject(value: unknown, what: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new Error(`${what} is missing`);
  return value as Record<string, unknown>;
}

function asText(value: unknown, what: string): string {
  if (typeof value !== "string") throw new Error(`${what} is not text`);
  return withUnixLines(value);
}

function asTexts(value: unknown, what: string, isKey: (key: string) => boolean): Record<string, string> {
  const texts: Record<string, string> = {};
  for (const [key, text] of Object.entries(asObject(value, what))) {
    if (!isKey(key)) throw new Error(`${what} has \`${key.slice(0, 40)}\`, which this page does not know`);
    texts[key] = asText(text, key);
  }
  return texts;
}

/** Reads JSON that anyone may have written. */
export function parseWork(json: string): Work {
  const work = asObject(JSON.parse(json), "the work");
  return {
    file: asText(work.file, "the file's name"),
    program: asText(work.program, "the program"),
    expression: asText(work.expression, "the expression"),
    arguments: asText(work.arguments, "the list of arguments"),
    input: asText(work.input, "the input"),
    settings: asTexts(work.settings, "the list of settings", (key) => SETTINGS.some((it) => it.key === key)),
    edits: asTexts(work.edits, "the list of edits", (path) => /^(microcode|roms)\//.test(path)),
  };
}
