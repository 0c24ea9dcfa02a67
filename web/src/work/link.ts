// A link's fragment: `#work=`, and the work as JSON, deflated and in URL-safe base 64.

import { parseWork, type Work } from "./work";

const PREFIX = "#work=";
const MAX_BYTES = 4_000_000;

export function isLink(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function toFragment(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  if (json.size > MAX_BYTES) throw new Error("a link holds at most 4 MB of text");
  const deflated = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Stops at the first piece past the limit, so that a short link cannot fill the memory. */
async function inflate(base64: string): Promise<Blob> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const pieces: BlobPart[] = [];
  let size = 0;
  while (size <= MAX_BYTES) {
    const { done, value } = await reader.read();
    if (done) break;
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel();
  return new Blob(pieces);
}

export async function fromFragment(fragment: string): Promise<Work> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const json = await inflate(base64).catch(() => {
    throw new Error("it is damaged or cut short");
  });
  if (json.size > MAX_BYTES) throw new Error("it holds over 4 MB of text");
  return parseWork(await json.text());
}
