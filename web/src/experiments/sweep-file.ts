// Writes a sweep file for one program and one axis.

import type { Job } from "../simulator/api";

/** JSON's strings are TOML's, but for DEL. */
function quoted(text: string): string {
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}

function value(text: string): string {
  return /^(0|[1-9]\d*)(\.\d+)?$/.test(text) ? text : quoted(text);
}

export function sweepFile(job: Job, input: string, axis: string, values: string[]): string {
  const settings = (job.settings ?? []).filter(([key]) => key !== axis);
  const lines = settings.map(([key, text]) => `${key} = ${value(text)}`);
  lines.push(
    "[[programs]]",
    `input = ${quoted(input)}`,
    `arguments = ${quoted(job.arguments?.join(" ") ?? "")}`,
  );
  if (job.file !== undefined) lines.push(`file = ${quoted(job.file)}`);
  if (job.expression !== undefined) lines.push(`expr = ${quoted(job.expression)}`);
  lines.push("[axes]", `${axis} = [${values.map(value).join(", ")}]`, "");
  return lines.join("\n");
}
