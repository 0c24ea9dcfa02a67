// Files to and from the user's disk.

import { html } from "./dom";

export function download(name: string, content: BlobPart) {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}

export function chooseFile(use: (file: File) => Promise<void>) {
  const input = html("input", { type: "file" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) void use(file);
  });
  input.click();
}

/** UTF-8, or UTF-16 after a byte order mark. */
export async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  let encoding = "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) encoding = "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) encoding = "utf-16be";
  return new TextDecoder(encoding).decode(bytes);
}
