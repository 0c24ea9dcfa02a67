// Writes the user's work into the module's folder, as the files that the command line would be given.

import { remove_files, write_file } from "../../wasm/rbeth.js";
import { extensionOf, type Work } from "../work/work";
import type { Catalogue, Job, Model } from "./api";
import { ask } from "./instance";

/** A built-in file of the microcode or the ROM. */
export interface SourceFile {
  /** Among the built-in sources, as `roms/standard/data.s`. */
  path: string;
  /** Of its copy in the folder, as `standard/data.s`. */
  name: string;
  original: string;
}

export interface Installed {
  job: Job;
  /** A plain program has none. */
  model: string | undefined;
  /** The main file first, and then all that it includes. */
  microcode: SourceFile[];
  rom: SourceFile[];
}

const PLAIN_EXTENSIONS = ["s", "c", "bin", "memh", "hex"];
const INCLUDE = /^[ \t]*[.#]include[ \t]+"([^"\n]+)"/gim;

let catalogue: Catalogue | undefined;

function modelOf(work: Work, models: Model[]): Model | undefined {
  const extension = extensionOf(work.file);
  if (PLAIN_EXTENSIONS.includes(extension)) return undefined;
  const named = models.find((model) => model.name === work.settings.model);
  return named ?? models.find((model) => model.extensions.includes(extension)) ?? models[0];
}

function beside(path: string, name: string): string {
  const parts = path.split("/").slice(0, -1);
  for (const part of name.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function withIncludes(main: string, work: Work, sources: string[]): SourceFile[] {
  const files: SourceFile[] = [];
  const visit = (path: string) => {
    if (!sources.includes(path) || files.some((file) => file.path === path)) return;
    const original = ask("source", { name: path });
    files.push({ path, name: path.slice(path.indexOf("/") + 1), original });
    for (const [, name = ""] of (work.edits[path] ?? original).matchAll(INCLUDE)) visit(beside(path, name));
  };
  visit(main);
  return files;
}

function write(name: string, text: string) {
  write_file(name, new TextEncoder().encode(text));
}

export function install(work: Work): Installed {
  catalogue ??= ask("catalogue", {});
  const { models, sources } = catalogue;
  const model = modelOf(work, models);
  const microcode = withIncludes(`microcode/${work.settings.microcode ?? "paper"}.mc`, work, sources);
  const rom = model ? withIncludes(`roms/${work.settings.rom ?? model.rom}.s`, work, sources) : [];

  remove_files();
  const settings = { ...work.settings };
  for (const [key, files] of Object.entries({ microcode, rom })) {
    // With no edit the built-in name stays, so that the report is the command line's.
    if (!files[0] || !files.some((file) => file.path in work.edits)) continue;
    for (const file of files) write(file.name, work.edits[file.path] ?? file.original);
    settings[key] = files[0].name;
  }

  const job: Job = {
    arguments: work.arguments.split(/\s+/).filter((word) => word !== ""),
    settings: Object.entries(settings),
  };
  if (work.expression.trim() !== "") job.expression = work.expression;
  if (work.program.trim() !== "" || job.expression === undefined || model !== models[0]) {
    write(work.file, work.program);
    job.file = work.file;
  }
  return { job, model: model?.name, microcode, rom };
}
