import { byId } from "../viewer/dom";
import type { Stage } from "../viewer/stages";
import { Viewer } from "../viewer/viewer";
import { messageOf, type Compiler } from "./compiler";
import type { Draft } from "./draft";
import { Editor } from "./editor";
import { drawProblem } from "./problems";
import type { Problem, Standstill } from "./protocol";
import { Runner } from "./runner";
import { StackView } from "./stack";

const stackTab = "Stack";
const checkDelay = 120;
const stageDelay = 250;

/** What the workbench needs of the page around it. */
export interface WorkbenchHost {
  draft(): Draft;
  onEdit(): void;
  notify(message: string): void;
}

/** The editor, the run and the stages, kept in step with the text and with each other. */
export class Workbench {
  readonly editor: Editor;
  readonly runner: Runner;
  private readonly stack = new StackView();
  private readonly viewer = new Viewer({ load: name => this.load(name), onPoint: line => this.editor.point(line), maxRows: 10_000 });
  private readonly pane = this.viewer.addPane(byId("stages", HTMLElement), stackTab);
  private standstill: Standstill | null = null;
  private timer = 0;

  /** Counts the changes. What was asked about an earlier text is dropped. */
  private version = 0;
  private isChecking = false;

  constructor(
    private readonly compiler: Compiler,
    source: string,
    private readonly host: WorkbenchHost,
  ) {
    this.editor = new Editor(byId("editor", HTMLElement), source, {
      onEdit: () => host.onEdit(),
      onMove: line => this.viewer.choose(line),
      hover: position => compiler.ask("hover", { document: host.draft(), position }).catch(() => null),
      complete: position => compiler.ask("complete", { document: host.draft(), position }).catch(() => []),
    });
    this.runner = new Runner(compiler, {
      draft: () => host.draft(),
      breakpoints: () => this.editor.breakpoints,
      onStand: (standstill, isByQuad) => this.stand(standstill, isByQuad),
      showStack: () => this.showStack(),
      onFailure: message => host.notify(message),
    });
    this.pane.setTabs([stackTab]);
    this.pane.view.addEventListener("mouseleave", () => this.editor.point(0));
    void this.viewer.refresh();
  }

  /** Brings all up to date with the draft, once the typing pauses. */
  update(): void {
    this.version++;
    this.viewer.showsOptimized = this.host.draft().optimize;
    this.later(checkDelay, () => this.check());
  }

  private later(delay: number, work: () => Promise<void>): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void work(), delay);
  }

  // Only one check is out at a time, so that typing into a long program piles up no work.
  private async check(): Promise<void> {
    if (this.isChecking) return;
    const version = this.version;
    this.isChecking = true;
    const { problems, colours, stages } = await this.compiler.ask("check", { document: this.host.draft() }).catch(failedCheck);
    this.isChecking = false;
    if (version !== this.version) return this.check();

    this.editor.showCheck(problems, colours);
    byId("problems", HTMLElement).replaceChildren(...problems.map(problem => drawProblem(problem, this.editor)));
    if (stages.length > 0) this.pane.setTabs([stackTab, ...stages]);
    if (this.pane.chosen !== stackTab || !this.stack.root.isConnected) this.later(stageDelay, () => this.viewer.refresh());
  }

  private async load(name: string): Promise<Stage | HTMLElement> {
    if (name === stackTab) return this.stack.root;
    try {
      const stage = JSON.parse(await this.compiler.ask("stage", { document: this.host.draft(), stage: name })) as Stage;
      requestAnimationFrame(() => this.markQuad());
      return stage;
    } catch (error) {
      return { kind: "note", text: messageOf(error) };
    }
  }

  // Who steps with the quads in view wants to go on seeing them.
  private showStack(): void {
    if (this.pane.chosen !== stackTab && this.pane.chosen !== "Quads" && this.standstill === null) this.pane.choose(stackTab);
  }

  private stand(standstill: Standstill | null, isByQuad: boolean): void {
    const hasFailed = standstill !== null && standstill.error !== null;
    this.standstill = standstill;
    this.editor.markRun(standstill?.line ?? 0, hasFailed);
    if (hasFailed && this.pane.chosen !== stackTab) this.pane.choose(stackTab);
    if (standstill) this.stack.draw(standstill, isByQuad);
    else this.stack.clear();
    if (standstill && standstill.line > 0) this.viewer.choose(standstill.line);
    this.markQuad();
  }

  // A run has the quads as they are without -O.
  private markQuad(): void {
    if (this.pane.chosen !== "Quads" || this.host.draft().optimize) return;
    const next = this.standstill?.quad ?? [];
    for (const row of this.pane.view.querySelectorAll(".next")) row.classList.remove("next");
    for (const row of this.pane.view.querySelectorAll(".lit")) row.classList.toggle("next", next.includes(row.textContent));
  }
}

function failedCheck(error: unknown): { problems: Problem[]; colours: string; stages: string[] } {
  return { problems: [{ from: 0, to: 0, text: messageOf(error), code: "", severity: "error", notes: [] }], colours: "", stages: [] };
}
