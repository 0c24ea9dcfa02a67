// One CodeMirror editor. Tab is not bound, so it moves the focus on.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Place, Problem } from "../simulator/api";
import { html } from "../widgets/dom";
import type { Verdict } from "../work/checker";
import { extensionOf } from "../work/work";
import { languageOf } from "./languages";
import { theme } from "./theme";

/** The page has its own use for these. */
const PAGE_KEYS = ["Escape", "Mod-Enter"];
const KEYS = [
  ...defaultKeymap.filter(({ key = "" }) => !PAGE_KEYS.includes(key)),
  ...historyKeymap,
  ...searchKeymap,
];

/** Microcode and assembly are written in columns, which wrapping would break. */
const COLUMNAR = ["mc", "s"];

/** Chromium types over a selection with inline styles, which the page's policy refuses. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export class Editor {
  readonly element = html("div", { class: "editor" });
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private file: string | undefined;

  constructor(
    private readonly label: string,
    private readonly onEdit: (text: string) => void,
  ) {
    // In a shadow root CodeMirror adopts its style sheets, and needs no inline style of the page's policy.
    const root = this.element.attachShadow({ mode: "open" });
    this.view = new EditorView({ parent: root, root });
  }

  /** Another text starts another history. */
  show(file: string, text: string) {
    const language = () => [
      languageOf(file),
      COLUMNAR.includes(extensionOf(file)) ? [] : EditorView.lineWrapping,
    ];
    if (this.file === undefined || text !== this.view.state.doc.toString()) {
      const extensions = [this.language.of(language()), this.basics()];
      this.view.setState(EditorState.create({ doc: text, extensions }));
    } else if (file !== this.file) {
      this.view.dispatch({ effects: this.language.reconfigure(language()) });
    }
    this.file = file;
  }

  /** An edit like the user's own, which can be undone. */
  replace(text: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  mark(verdict: Verdict, isHere: (place: Place) => boolean) {
    const diagnostics: Diagnostic[] = [];
    const add = ({ place, message }: Problem, severity: "error" | "warning") => {
      if (place && isHere(place)) diagnostics.push({ ...this.range(place), message, severity });
    };
    if (verdict.error) add(verdict.error, "error");
    for (const warning of verdict.warnings) add(warning, "warning");
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(place: Place) {
    const { from } = this.range(place);
    this.view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.view.focus();
  }

  private range(place: Place) {
    const end = this.view.state.doc.length;
    return { from: Math.min(place.from, end), to: Math.min(place.to, end) };
  }

  private basics() {
    return [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      highlightActiveLine(),
      bracketMatching(),
      keymap.of(KEYS),
      typingOverSelection,
      theme,
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ "aria-label": this.label }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.onEdit(update.state.doc.toString());
      }),
    ];
  }
}
