import { button, element } from "../viewer/dom";
import type { Editor } from "./editor";
import type { Problem } from "./protocol";

// A message has its code between backquotes.
function withCode(text: string): (Node | string)[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

/** An entry of the list under the editor, from which the keyboard reaches a problem and its fix. */
export function drawProblem(problem: Problem, editor: Editor): HTMLElement {
  const label = `${problem.severity === "error" ? "Error" : "Warning"} in line ${editor.lineAt(problem.from)}`;
  const place = button(label, () => editor.goTo(problem.from), { className: problem.severity, title: problem.code });
  const entry = element("li", "", place, ...withCode(problem.text));

  const fix = problem.fix;
  if (fix) {
    const mend = button("Fix: ", () => editor.applyFix(fix.change), { className: "fix" });
    mend.append(...withCode(fix.title));
    entry.append(mend);
  }
  entry.append(...problem.notes.map(note => element("small", "", ...withCode(note))));
  return entry;
}
