import { element, note } from "../viewer/dom";
import { drawArrows, type Arrow } from "./arrows";
import type { Frame, Standstill, Value } from "./protocol";

const hint = "Press Step to watch the program run here: each call's variables, its static link, and where its references point. "
  + "A click on a line's number, or F9, sets a breakpoint.";

/** The stack of activation records, the outermost at the top. */
export class StackView {
  readonly root = element("div", "stack", note(hint));

  /** What each scalar showed when the stack was last drawn, by its frame's routine and its id. */
  private shown = new Map<string, string>();
  private previous = new Map<string, string>();
  private elements = new Map<string, HTMLElement>();
  private links: { from: HTMLElement; to: string; kind: Arrow["kind"] }[] = [];

  constructor() {
    new ResizeObserver(() => this.layOut()).observe(this.root);
  }

  clear(): void {
    this.shown = new Map();
    this.links = [];
    this.root.replaceChildren(note(hint));
  }

  draw(standstill: Standstill, showsQuad: boolean): void {
    this.previous = this.shown;
    this.shown = new Map();
    this.elements = new Map();
    this.links = [];

    const { frames, error, quad } = standstill;
    this.root.classList.toggle("failed", error !== null);
    this.root.replaceChildren(frames.length > 0 ? legend() : note("The program has ended. Press Back to see its last steps."));
    for (const [index, frame] of frames.entries()) {
      const skipped = frame.depth - (frames[index - 1]?.depth ?? -1) - 1;
      if (skipped > 0) this.root.append(element("div", "skipped", `⋮ ${skipped.toLocaleString("en")} more calls`));
      this.root.append(this.drawFrame(frame, frames));
    }
    if (showsQuad && frames.length > 0) {
      const lines = quad.map(text => element("div", "line next", text.trim()));
      this.root.append(element("div", "quad", ...lines));
    }

    this.layOut();
    const port = this.root.parentElement;
    if (port) port.scrollTop = port.scrollHeight;
  }

  private drawFrame(frame: Frame, frames: Frame[]): HTMLElement {
    const heading = element("h3", "", element("b", "", frame.routine), element("span", "", `line ${frame.line}`));
    this.elements.set(String(frame.depth), heading);
    const parent = frames.find(other => other.depth === frame.parent);
    if (parent) {
      heading.append(element("span", "", `inside ${parent.routine}`));
      this.links.push({ from: heading, to: String(parent.depth), kind: "static" });
    }

    const variables = element("dl", "");
    for (const { name, declaration, isParameter, value } of frame.variables) {
      const term = element("dt", isParameter ? "parameter" : "", name);
      term.title = declaration;
      variables.append(term, element("dd", "", this.drawValue(value, frame.routine)));
    }
    return element("section", "frame", heading, variables);
  }

  private drawValue(value: Value, routine: string): HTMLElement {
    const drawn = "cells" in value ? this.drawArray(value, routine) : this.drawScalar(value, routine);
    this.elements.set(value.id, drawn);
    return drawn;
  }

  private drawArray({ cells, first, length }: Extract<Value, { cells: unknown }>, routine: string): HTMLElement {
    const array = element("div", cells.some(cell => "cells" in cell) ? "cells rows" : "cells");
    for (const [offset, cell] of cells.entries()) {
      array.append(element("div", "cell", element("small", "", String(first + offset)), this.drawValue(cell, routine)));
    }
    if (cells.length < length) array.append(element("small", "", `and ${(length - cells.length).toLocaleString("en")} more`));
    return array;
  }

  private drawScalar({ id, text, link }: Extract<Value, { text: unknown }>, routine: string): HTMLElement {
    const drawn = element("span", "value", text);
    if (link) {
      drawn.append(element("span", "reference", `${text ? " " : ""}→ ${link.text}`));
      this.links.push({ from: drawn, to: link.id, kind: "reference" });
    }

    const key = `${routine} ${id}`;
    const content = `${text} ${link?.id ?? ""}`;
    drawn.classList.toggle("changed", (this.previous.get(key) ?? content) !== content);
    this.shown.set(key, content);
    return drawn;
  }

  // A cell that is not drawn is stood for by its array.
  private targetOf(id: string): HTMLElement | undefined {
    return this.elements.get(id) ?? this.elements.get(id.replace(/\[.*/, ""));
  }

  private layOut(): void {
    if (!this.root.isConnected) return;
    const arrows: Arrow[] = [];
    for (const { from, to, kind } of this.links) {
      const target = this.targetOf(to);
      if (target) arrows.push({ from, to: target, kind });
      target?.classList.add("target");
    }
    this.root.querySelector("svg")?.remove();
    this.root.append(drawArrows(arrows, this.root));
  }
}

function legend(): HTMLElement {
  const arrows = [element("span", "static", "⇠ static link"), element("span", "reference", "→ reference")];
  return element("div", "note legend", ...arrows, element("mark", "", "just changed"));
}
