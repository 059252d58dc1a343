import { MapMode, RangeSet, StateEffect, StateField, type EditorState, type Text, type Transaction } from "@codemirror/state";
import { EditorView, GutterMarker, gutter, keymap, lineNumbers, type BlockInfo } from "@codemirror/view";
import { element } from "../viewer/dom";

class Dot extends GutterMarker {
  override toDOM(): Node {
    return element("div", "breakpoint");
  }
}

const dot = new Dot();
const toggleAt = StateEffect.define<number>();

const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(before, transaction) {
    const lines = new Set(linesOf(before, transaction.startState.doc).flatMap(line => follow(line, transaction)));
    for (const effect of transaction.effects) {
      if (!effect.is(toggleAt)) continue;
      if (lines.has(effect.value)) lines.delete(effect.value);
      else lines.add(effect.value);
    }
    return RangeSet.of([...lines].map(line => dot.range(transaction.newDoc.line(line).from)), true);
  },
});

// A breakpoint moves with the first word of its line, and goes if that does.
function follow(number: number, { startState, changes, newDoc }: Transaction): number[] {
  const line = startState.doc.line(number);
  const position = changes.mapPos(line.to - line.text.trimStart().length, 1, MapMode.TrackDel);
  return position === null ? [] : [newDoc.lineAt(position).number];
}

function linesOf(markers: RangeSet<GutterMarker>, doc: Text): number[] {
  const lines: number[] = [];
  markers.between(0, doc.length, from => void lines.push(doc.lineAt(from).number));
  return lines;
}

function toggle(view: EditorView, position: number): boolean {
  view.dispatch({ effects: toggleAt.of(view.state.doc.lineAt(position).number) });
  return true;
}

export function breakpointsOf(state: EditorState): number[] {
  return linesOf(state.field(dots), state.doc);
}

const domEventHandlers = { mousedown: (view: EditorView, line: BlockInfo) => toggle(view, line.from) };

/** The line numbers, where a click sets a breakpoint, as F9 does. */
export const breakpoints = [
  dots,
  gutter({ class: "breakpoints", markers: view => view.state.field(dots), domEventHandlers }),
  lineNumbers({ domEventHandlers }),
  keymap.of([{ key: "F9", run: view => toggle(view, view.state.selection.main.head) }]),
];
