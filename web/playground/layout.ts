import { indentService, type IndentContext } from "@codemirror/language";
import { EditorState, type ChangeSpec } from "@codemirror/state";

// Only a guess from one line, for text that is still being typed. Format has the last word.
const endsInOpener = /([{:]|\b(then|else|do|begin))\s*$/;
const startsBlock = /^\s*(def\b|(program|try|catch)\s*$)/;
const closer = /^\s*\}/;

function indentationAt(context: IndentContext, position: number): number {
  const own = context.lineAt(position, 1);
  const previous = context.lineAt(context.simulatedBreak === position ? position : Math.max(own.from - 1, 0), -1);
  const opens = endsInOpener.test(previous.text) || startsBlock.test(previous.text);
  const levels = Number(opens) - Number(closer.test(own.text));
  return Math.max(context.lineIndent(previous.from, -1) + levels * context.unit, 0);
}

/** Indents a new line after one that opens a block, and takes a closing brace back. */
export const indentation = [indentService.of(indentationAt), EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }])];

/** The changes of white space that turn one text into another; null if they differ in more. */
export function respacing(before: string, after: string): ChangeSpec[] | null {
  const piecesOf = (text: string) => [...text.matchAll(/(\s*)(\S|$)/g)].filter(piece => piece[2] !== "");
  const old = piecesOf(before);
  const wanted = piecesOf(after);
  if (old.length !== wanted.length) return null;

  const changes: ChangeSpec[] = [];
  for (const [index, piece] of old.entries()) {
    const [, gap = "", character] = piece;
    const [, newGap = "", newCharacter] = wanted[index] ?? [];
    if (character !== newCharacter) return null;
    if (gap !== newGap) changes.push({ from: piece.index, to: piece.index + gap.length, insert: newGap });
  }
  return [...changes, { from: before.trimEnd().length, to: before.length, insert: after.slice(after.trimEnd().length) }];
}
