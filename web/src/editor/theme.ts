// The editors' looks, in the colours of styles/theme.css.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const frame = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5" },
  ".cm-content": { caretColor: "var(--text)" },
  // The rest of a wrapped line is indented, so that it is not taken for a line of its own.
  ".cm-lineWrapping .cm-line": { paddingLeft: "calc(6px + 4ch)", textIndent: "-4ch" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "transparent" },
  "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--accent) 8%, transparent)" },
  ".cm-panels, .cm-tooltip": {
    background: "var(--ground)",
    color: "var(--text)",
    borderColor: "var(--line)",
  },
  ".cm-button, .cm-textfield": { background: "var(--surface)", color: "var(--text)" },
  ".cm-panel.cm-search [name=close]": { color: "var(--text)" },
  ".cm-lintRange-error": { backgroundColor: "color-mix(in srgb, var(--alert) 18%, transparent)" },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)" },
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.number, tags.atom, tags.meta], color: "var(--number)" },
  { tag: tags.string, color: "var(--changed)" },
  { tag: tags.typeName, color: "var(--accent)" },
  { tag: tags.labelName, fontWeight: "bold" },
]);

export const theme = [frame, syntaxHighlighting(colours)];
