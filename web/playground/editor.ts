import { acceptCompletion, autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { element } from "../viewer/dom";
import { breakpoints, breakpointsOf } from "./breakpoints";
import { Decorations } from "./decorations";
import { indentation, respacing } from "./layout";
import type { Problem, Requests, Stretch } from "./protocol";

/** What the editor needs of the page. */
export interface EditorHost {
  onEdit(): void;
  /** The cursor has come to another line. */
  onMove(line: number): void;
  hover(position: number): Promise<Stretch | null>;
  complete(position: number): Promise<Requests["complete"][1]>;
}

/** The source, in CodeMirror. All that it knows of a language comes from the compiler. */
export class Editor {
  private readonly view: EditorView;
  private readonly colours = new Decorations();
  private readonly pointed = new Decorations();
  private readonly running = new Decorations();
  private checked: EditorState["doc"] | undefined;

  constructor(parent: HTMLElement, source: string, private readonly host: EditorHost) {
    const extensions = [
      breakpoints,
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      indentUnit.of("    "),
      indentation,
      indentOnInput(),
      // Dana's layout counts a tab so.
      EditorState.tabSize.of(8),
      autocompletion({ override: [context => this.complete(context)] }),
      hoverTooltip((_, position) => this.hover(position)),
      // Ctrl+Enter runs the program.
      keymap.of([...defaultKeymap.filter(binding => binding.key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
      // Otherwise Tab leaves the editor, so that the keyboard is never trapped.
      keymap.of([{ key: "Tab", run: acceptCompletion }]),
      [this.colours, this.pointed, this.running].map(decorations => decorations.extension),
      EditorView.contentAttributes.of({ "aria-label": "Source code" }),
      EditorView.updateListener.of(update => {
        if (update.docChanged) host.onEdit();
        if (update.selectionSet) host.onMove(this.lineAt(update.state.selection.main.head));
      }),
    ];
    this.view = new EditorView({ parent, doc: source, extensions });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  get breakpoints(): number[] {
    return breakpointsOf(this.view.state);
  }

  lineAt(position: number): number {
    return this.view.state.doc.lineAt(position).number;
  }

  /** Replaces all the text, in a way that can be undone. */
  replaceAll(source: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: source };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, annotations: isolateHistory.of("full") });
  }

  /** Takes a text that is laid out otherwise. The cursor and the breakpoints stay with their code. */
  layOutAs(source: string): void {
    const changes = respacing(this.source, source);
    if (changes) this.view.dispatch({ changes, scrollIntoView: true, annotations: isolateHistory.of("full") });
    else this.replaceAll(source);
  }

  /** Shows what a check of the present text has found. */
  showCheck(problems: Problem[], colours: string): void {
    const marks = colours.split(",").filter(Boolean).map(colour => {
      const [from, to, kind = ""] = colour.split(" ");
      return Decoration.mark({ class: kind.toLowerCase() }).range(Number(from), Number(to));
    });
    this.checked = this.view.state.doc;
    this.colours.set(this.view, Decoration.set(marks, true));
    this.view.dispatch(setDiagnostics(this.view.state, problems.map(problem => this.diagnosticOf(problem))));
  }

  /** A fix is for the text that was checked, so it does nothing to a newer one. */
  applyFix({ from, to, text }: Stretch): void {
    if (this.view.state.doc !== this.checked) return;
    this.view.dispatch({ changes: { from, to, insert: text }, selection: { anchor: from }, annotations: isolateHistory.of("full") });
    this.view.focus();
  }

  goTo(position: number): void {
    this.view.dispatch({ selection: { anchor: Math.min(position, this.view.state.doc.length) }, scrollIntoView: true });
    this.view.focus();
  }

  point(line: number): void {
    this.pointed.setLine(this.view, line, "pointed");
  }

  markRun(line: number, hasFailed: boolean): void {
    this.running.setLine(this.view, line, hasFailed ? "failed" : "next");
  }

  private diagnosticOf({ from, to, severity, text, code, fix }: Problem): Diagnostic {
    const actions = fix ? [{ name: fix.title, apply: () => this.applyFix(fix.change) }] : [];
    return { from, to, severity, message: text, source: code, actions };
  }

  private async hover(position: number): Promise<Tooltip | null> {
    const info = await this.host.hover(position);
    return info && { pos: info.from, end: info.to, above: true, create: () => ({ dom: element("div", "hover", info.text) }) };
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/[A-Za-z]\w*/);
    if (!word && !context.explicit) return null;

    // Once a word is whole, Enter must start a line, and not choose a longer word.
    const options = await this.host.complete(context.pos);
    const isWhole = !context.explicit && options.some(option => option.label === word?.text);
    return isWhole ? null : { from: word?.from ?? context.pos, options };
  }
}
