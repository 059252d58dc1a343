import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

/** Decorations that are set from outside, and move with the text until they are set again. */
export class Decorations {
  readonly extension: Extension;
  private readonly effect = StateEffect.define<DecorationSet>();

  constructor() {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (before, { effects, changes }) => effects.find(effect => effect.is(this.effect))?.value ?? before.map(changes),
      provide: field => EditorView.decorations.from(field),
    });
  }

  set(view: EditorView, decorations: DecorationSet): void {
    view.dispatch({ effects: this.effect.of(decorations) });
  }

  /** Gives one line a class, and brings it into sight; with line 0, none has it. */
  setLine(view: EditorView, line: number, className: string): void {
    if (line < 1 || line > view.state.doc.lines) {
      this.set(view, Decoration.none);
      return;
    }
    const start = view.state.doc.line(line).from;
    this.set(view, Decoration.set(Decoration.line({ class: className }).range(start)));

    // The editor's own scrolling would move the whole page too, away from the stack.
    const { top, bottom } = view.lineBlockAt(start);
    const port = view.scrollDOM;
    if (top < port.scrollTop || bottom > port.scrollTop + port.clientHeight - 20) port.scrollTop = top - port.clientHeight / 3;
  }
}
