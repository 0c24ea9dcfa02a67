// A file's language, by its extension.

import { StreamLanguage, type StreamParser } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { sml } from "@codemirror/legacy-modes/mode/mllike";
import { scheme } from "@codemirror/legacy-modes/mode/scheme";
import type { Extension } from "@codemirror/state";
import { extensionOf } from "../work/work";
import { assembly, ez, fp, microcode } from "./modes";

const LANGUAGES: [extensions: string[], parser: StreamParser<unknown>][] = [
  [["hs", "fl"], haskell],
  [["sml", "sig"], sml],
  [["scm", "ss", "sps"], scheme],
  [["c", "h"], c],
  [["s", "mt"], assembly],
  [["mc"], microcode],
  [["fp"], fp],
  [["ez"], ez],
];

export function languageOf(file: string): Extension {
  const found = LANGUAGES.find(([extensions]) => extensions.includes(extensionOf(file)));
  return found ? StreamLanguage.define(found[1]) : [];
}
