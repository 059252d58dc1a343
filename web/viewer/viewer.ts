import "./viewer.css";
import { button, element, note, picker } from "./dom";
import { drawGraph, drawRow } from "./drawing";
import { Pane, type Content } from "./pane";
import type { Graphs, Passes, Routine, Row, Stage } from "./stages";

/** What a page gives the viewer. */
export interface Provider {
  /** A stage, or else content of the page's own for that tab. */
  load(name: string): Promise<Stage | HTMLElement>;
  /** Hears of the source line that the user points at in a pane. */
  onPoint(line: number): void;
  /** How many rows of a listing are drawn. */
  maxRows: number;
}

/** Shows the stages of a compilation in panes, and lights up in each what came from one source line. */
export class Viewer {
  readonly panes: Pane[] = [];
  line = 0;
  showsOptimized = false;
  private readonly loaded = new Map<Pane, Stage | HTMLElement>();
  private readonly requests = new Map<Pane, object>();
  private routines: Routine[] = [];
  private routine = 0;
  private pass = 0;

  constructor(private readonly provider: Provider) {}

  addPane(root: HTMLElement, first: string): Pane {
    const pane: Pane = new Pane(root, first, () => void this.load(pane));
    pane.view.addEventListener("mousemove", event => {
      const line = sourceLineAt(event);
      if (line === 0 || line === this.line) return;
      this.light(line, pane.view);
      this.provider.onPoint(line);
    });
    this.panes.push(pane);
    return pane;
  }

  /** Asks again for what the panes show. */
  async refresh(): Promise<void> {
    await Promise.all(this.panes.map(pane => this.load(pane)));
  }

  /** Lights up a line, and turns to its routine. */
  choose(line: number): void {
    const routine = routineAt(this.routines, line);
    if (routine >= 0 && routine !== this.routine) this.turnTo(routine);
    this.light(line);
  }

  nextRoutine(): void {
    this.chooseRoutine((this.routine + 1) % this.routines.length);
  }

  stepPass(step: number): void {
    const stage = [...this.loaded.values()].find(loaded => "kind" in loaded && loaded.kind === "passes");
    if (!stage) {
      this.panes[0]?.choose("Passes");
      return;
    }
    this.pass = Math.max(0, Math.min(this.passesOfRoutine(stage).length - 1, this.pass + step));
    this.redrawRoutines();
  }

  private async load(pane: Pane): Promise<void> {
    const request = {};
    this.requests.set(pane, request);
    pane.view.ariaBusy = "true";
    const stage = await this.provider.load(pane.chosen);
    if (this.requests.get(pane) !== request) return;

    pane.view.ariaBusy = "false";
    if ("routines" in stage) this.takeRoutines(stage.routines);
    this.loaded.set(pane, stage);
    this.draw(pane, stage);
  }

  // The routine of the lit line is shown, or else the one that was.
  private takeRoutines(routines: Routine[]): void {
    const name = this.routines[this.routine]?.name;
    const candidates = [routineAt(routines, this.line), routines.findIndex(routine => routine.name === name)];
    this.routine = candidates.find(index => index >= 0) ?? routines.length - 1;
    this.routines = routines;
  }

  private draw(pane: Pane, stage: Stage | HTMLElement): void {
    pane.show(stage instanceof HTMLElement ? { rows: [stage] } : this.contentOf(stage, pane));
    lightRows(pane.view, this.line, true);
  }

  private contentOf(stage: Stage, pane: Pane): Content {
    switch (stage.kind) {
      case "note":
        return { rows: [note(stage.text)] };
      case "listing":
        return { rows: this.listing(stage.lines) };
      case "graphs":
        return this.graph(stage, pane);
      case "passes":
        return this.passes(stage);
    }
  }

  private listing(lines: Row[]): Node[] {
    const rows = lines.slice(0, this.provider.maxRows).map(drawRow);
    return rows.length < lines.length ? [...rows, note(`${lines.length - rows.length} more lines are not shown.`)] : rows;
  }

  private graph(stage: Graphs, pane: Pane): Content {
    const toggle = button(this.showsOptimized ? "Optimised: show as lowered" : "As lowered: show optimised", () => {
      this.showsOptimized = !this.showsOptimized;
      this.redrawRoutines();
    });
    const tools = [this.routinePicker(), toggle, element("span", "true", "→ true"), element("span", "false", "→ false")];
    const drawing = stage.graphs[this.showsOptimized ? 1 : 0][this.routine];
    if (!drawing) return { tools, rows: [note("The optimizer removed this routine, as nothing calls it.")] };
    return { tools, rows: [drawGraph(drawing, String(this.panes.indexOf(pane)), pane.view.clientWidth - 20)] };
  }

  private passes(stage: Passes): Content {
    const all = this.passesOfRoutine(stage);
    this.pass = Math.max(0, Math.min(this.pass, all.length - 1));
    const lines = all[this.pass]?.diffs[this.routine];
    if (!lines) return { tools: [this.routinePicker()], rows: [note("No pass changed this routine.")] };

    const names = all.map((pass, index) => `${index + 1} of ${all.length}: ${pass.name}`);
    const tools = [
      this.routinePicker(),
      button("◀", () => this.stepPass(-1), { ariaLabel: "Previous pass", disabled: this.pass === 0 }),
      picker("Pass", names, this.pass, index => this.stepPass(index - this.pass)),
      button("▶", () => this.stepPass(1), { ariaLabel: "Next pass", disabled: this.pass === all.length - 1 }),
    ];
    const remarks = lines.every(line => line[2] === " ") ? [note("This pass changed only the blocks or where jumps go.")] : [];
    return { tools, rows: [...remarks, ...this.listing(lines)] };
  }

  private passesOfRoutine(stage: Passes): Passes["passes"] {
    return stage.passes.filter(pass => pass.diffs[this.routine]);
  }

  private routinePicker(): HTMLElement {
    const names = this.routines.map(routine => `${routine.name} (line ${routine.line})`);
    return picker("Routine", names, this.routine, index => this.chooseRoutine(index));
  }

  private chooseRoutine(routine: number): void {
    const line = this.routines[routine]?.line ?? 0;
    this.turnTo(routine);
    this.light(line);
    this.provider.onPoint(line);
  }

  private turnTo(routine: number): void {
    this.routine = routine;
    this.pass = 0;
    this.redrawRoutines();
  }

  private redrawRoutines(): void {
    for (const [pane, stage] of this.loaded) {
      if ("routines" in stage) this.draw(pane, stage);
    }
  }

  // It is brought into sight everywhere but where the user is pointing.
  private light(line: number, origin?: HTMLElement): void {
    this.line = line;
    for (const pane of this.panes) lightRows(pane.view, line, pane.view !== origin);
  }
}

// Routines come inner first, so a line's own is the first that holds it.
function routineAt(routines: Routine[], line: number): number {
  return routines.findIndex(routine => routine.line <= line && line <= routine.endLine);
}

/** The source line of the row under the pointer; 0 if there is none. */
export function sourceLineAt(event: MouseEvent): number {
  const row = event.target instanceof Element ? event.target.closest<HTMLElement>("[data-line]") : null;
  return Number(row?.dataset.line ?? 0);
}

export function lightRows(view: HTMLElement, line: number, mayScroll: boolean): void {
  for (const lit of view.querySelectorAll(".lit")) lit.classList.remove("lit");
  const rows = view.querySelectorAll(`[data-line="${line}"]`);
  for (const row of rows) row.classList.add("lit");
  if (!rows[0] || !mayScroll) return;

  const box = rows[0].getBoundingClientRect();
  const port = view.getBoundingClientRect();
  if (box.top < port.top || box.bottom > port.bottom - 48) view.scrollTop += box.top - port.top - port.height / 3;
}
