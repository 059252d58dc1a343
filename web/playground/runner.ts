import { byId, element } from "../viewer/dom";
import { messageOf, type Compiler } from "./compiler";
import type { Draft } from "./draft";
import type { Move, Snapshot, Standstill } from "./protocol";

/** What the runner needs of the page. */
export interface RunnerHost {
  draft(): Draft;
  breakpoints(): number[];
  /** The run stands still, or with null, is under way or over. */
  onStand(standstill: Standstill | null, isByQuad: boolean): void;
  /** The user wants to watch. */
  showStack(): void;
  onFailure(message: string): void;
}

type State = Snapshot["state"] | "idle";

const buttonOf = (id: string) => byId(id, HTMLButtonElement);

/** The buttons that run and step, and the console. A long move is many short requests, so Stop is always heard. */
export class Runner {
  private readonly output = byId("output", HTMLElement);
  private readonly answer = byId("answer", HTMLInputElement);
  private readonly ask = byId("ask", HTMLFormElement);
  private readonly stride = byId("stride", HTMLSelectElement);
  private state: State = "idle";

  /** Whether the user has stepped to where the run is, or sees its failure. One step too many must not wipe that away. */
  private isWatched = false;

  /** Counts the user's commands. An answer to an earlier one is dropped. */
  private turn = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly host: RunnerHost,
  ) {
    buttonOf("run").onclick = () => this.run();
    buttonOf("stop").onclick = () => this.stop("Stopped");
    buttonOf("step").onclick = () => this.step();
    buttonOf("back").onclick = () => this.back();
    buttonOf("over").onclick = () => this.watch("over");
    buttonOf("out").onclick = () => this.watch("out");
    buttonOf("end-input").onclick = () => this.give(null);
    this.ask.onsubmit = event => {
      event.preventDefault();
      this.give(this.answer.value);
    };
    this.setState("idle", "");
  }

  private get isByQuad(): boolean {
    return this.stride.selectedIndex === 1;
  }

  private get isOver(): boolean {
    return this.state === "idle" || this.state === "ended";
  }

  run(): void {
    this.isWatched = false;
    if (this.isOver) this.drive(() => this.start(), "continue");
    else this.drive(() => this.move(this.state === "running" ? "pause" : "continue"));
  }

  step(): void {
    this.host.showStack();
    if (this.state === "ended" && this.isWatched) this.setState("ended", "The run has ended: go Back, or Stop to start over");
    else if (this.isOver) this.drive(() => this.start());
    else this.watch(this.isByQuad ? "quad" : "line");
  }

  back(): void {
    if (this.state !== "idle") this.watch(this.isByQuad ? "backQuad" : "backLine");
  }

  stop(status: string): void {
    if (this.state === "idle") return;
    this.turn++;
    this.answer.value = "";
    this.setState("idle", status);
    this.host.onStand(null, false);
  }

  clearOutput(): void {
    this.output.replaceChildren();
  }

  private watch(move: Move): void {
    this.isWatched = true;
    this.drive(() => this.move(move));
  }

  private give(line: string | null): void {
    this.answer.value = "";
    this.drive(() => this.compiler.ask("give", { line }));
  }

  private move(move: Move): Promise<Snapshot> {
    return this.compiler.ask("move", { move, breakpoints: this.host.breakpoints() });
  }

  private async start(): Promise<Snapshot> {
    const draft = this.host.draft();
    this.host.onStand(null, false);
    this.setState("running", "Starting");
    if (!(await this.compiler.ask("start", { document: draft, input: draft.input }))) throw new Error("Mend the errors first.");
    return this.move("pause");
  }

  private drive(begin: () => Promise<Snapshot>, then?: Move): void {
    const turn = ++this.turn;
    this.follow(turn, begin, then).catch((error: unknown) => {
      if (turn !== this.turn) return;
      this.stop("");
      this.host.onFailure(messageOf(error));
    });
  }

  private async follow(turn: number, begin: () => Promise<Snapshot>, then?: Move): Promise<void> {
    let snapshot = await begin();

    // A new run stands before its first line, where it may have a breakpoint already.
    const goesOn = snapshot.state === "paused" && !snapshot.hasBreakpoint;
    if (then && goesOn && turn === this.turn) snapshot = await this.move(then);
    while (turn === this.turn) {
      this.show(snapshot);
      if (snapshot.state !== "running") return;
      snapshot = await this.compiler.ask("advance", {});
    }
  }

  private show(snapshot: Snapshot): void {
    const { dropped, parts } = snapshot.transcript;
    this.output.replaceChildren(...parts.map(part => element("span", part.isInput ? "typed" : "", part.text)));
    if (dropped > 0) this.output.prepend(element("div", "dropped", `(${dropped.toLocaleString("en")} earlier characters are not shown)`));
    if (snapshot.state === "ended" && snapshot.error !== null) {
      this.output.append(element("div", "error", snapshot.error));
      this.isWatched = true;
    }

    this.setState(snapshot.state, statusOf(snapshot));
    this.output.scrollTop = this.output.scrollHeight;
    if (snapshot.state !== "running") this.host.onStand(snapshot, this.isByQuad);
  }

  private setState(state: State, status: string): void {
    const focused = document.activeElement;
    const wasAsking = this.ask.contains(focused);
    this.state = state;
    byId("status", HTMLElement).textContent = status;
    buttonOf("run").textContent = { idle: "Run", ended: "Run", running: "Pause", paused: "Continue", input: "Continue" }[state];
    buttonOf("stop").disabled = state === "idle";
    buttonOf("back").disabled = state === "idle";
    buttonOf("over").disabled = this.isOver;
    buttonOf("out").disabled = this.isOver;
    this.ask.hidden = state !== "input";

    // The keyboard must not be left on what has just gone.
    if (state === "input") this.answer.focus();
    else if (wasAsking && state !== "paused") this.output.focus({ preventScroll: true });
    else if (wasAsking || focused?.matches(":disabled")) buttonOf(state === "paused" ? "step" : "run").focus({ preventScroll: true });
  }
}

function statusOf(snapshot: Snapshot): string {
  switch (snapshot.state) {
    case "running":
      return "Running";
    case "paused":
      return `Before line ${snapshot.line}`;
    case "input":
      return `Line ${snapshot.line} waits for input`;
    case "ended":
      return snapshot.error === null ? "Finished" : `Failed in line ${snapshot.line}`;
  }
}
