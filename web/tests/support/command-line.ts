// The native rbeth, against which the page is compared.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const RBETH = resolve("..", process.env.RBETH ?? "target/debug/rbeth");
const FOLDER = mkdtempSync(join(tmpdir(), "rbeth-web-"));
process.on("exit", () => rmSync(FOLDER, { recursive: true }));

export interface Report {
  value: string;
  output: string;

  cycles: { total: number };
  counts: Record<string, number>;
}

/** Runs in a scratch folder, and returns stdout. */
export function rbeth(args: string[], input = ""): string {
  const { stdout, stderr, error } = spawnSync(RBETH, args, { cwd: FOLDER, input, encoding: "utf8" });
  if (error) throw error;
  if (stdout === "") throw new Error(`rbeth ${args.join(" ")}: ${stderr}`);
  return stdout;
}

export function nativeReport(args: string[], input = ""): Report {
  return JSON.parse(rbeth(["run", "--json", ...args], input)) as Report;
}

/** The path of a file in the scratch folder, which is written if there is a content. */
export function scratch(name: string, content?: string | Uint8Array): string {
  const path = join(FOLDER, name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** A file of the repository. */
export function source(path: string): string {
  return readFileSync(join("..", path), "utf8");
}

/** Copies an example to the scratch folder, and returns the name that it has there and on the page. */
export function exampleFile(id: string): string {
  const name = id.slice(id.lastIndexOf("/") + 1);
  scratch(name, source(`programs/${id}`));
  return name;
}
