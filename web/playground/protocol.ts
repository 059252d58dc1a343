// What the page asks of the compiler in its worker. `src/Alan.Playground` answers.

/** All that a compilation depends on. */
export interface Document {
  language: string;
  source: string;
  optimize: boolean;
  strict: boolean;
}

export interface Stretch {
  from: number;
  to: number;
  text: string;
}

export interface Problem extends Stretch {
  code: string;
  severity: "error" | "warning";
  notes: string[];
  fix?: { title: string; change: Stretch };
}

export interface Link {
  id: string;
  text: string;
}

export type Value = { id: string; text: string; link: Link | null } | { id: string; first: number; length: number; cells: Value[] };

export interface Frame {
  depth: number;
  routine: string;
  line: number;
  /** The depth of its static parent. */
  parent: number | null;
  variables: { name: string; declaration: string; isParameter: boolean; value: Value }[];
}

export interface Transcript {
  /** How many characters came before the parts. */
  dropped: number;
  parts: { isInput: boolean; text: string }[];
}

export interface Standstill {
  state: "paused" | "input" | "ended";
  transcript: Transcript;
  line: number;
  hasBreakpoint: boolean;
  /** The lines of the listing that show the next quad. */
  quad: string[];
  error: string | null;
  /** The outermost first. In a deep recursion some are left out. */
  frames: Frame[];
}

export type Snapshot = Standstill | { state: "running"; transcript: Transcript };

export type Move = "pause" | "continue" | "line" | "quad" | "over" | "out" | "backLine" | "backQuad";

/** Each request's parameters, and its answer. */
export interface Requests {
  /** The colours are "FROM TO CLASS," for each token that has one. */
  check: [{ document: Document }, { problems: Problem[]; colours: string; stages: string[] }];
  hover: [{ document: Document; position: number }, Stretch | null];
  complete: [{ document: Document; position: number }, { label: string; detail: string; type: string }[]];
  format: [{ document: Document }, string | null];
  /** The answer is the JSON of a stage. */
  stage: [{ document: Document; stage: string }, string];
  /** The bytes are in base 64. */
  decode: [{ bytes: string; name: string }, { source: string; language: string }];
  /** The answer is false if the program has errors. */
  start: [{ document: Document; input: string }, boolean];
  move: [{ move: Move; breakpoints: number[] }, Snapshot];
  /** Null ends the input. */
  give: [{ line: string | null }, Snapshot];
  advance: [object, Snapshot];
}

export interface Question {
  id: number;
  method: keyof Requests;
  parameters: object;
}

export type Message =
  | { kind: "progress"; fraction: number }
  | { kind: "ready" }
  | { kind: "answer"; id: number; result?: unknown; failure?: string }
  /** The runtime cannot be used again. */
  | { kind: "crash"; reason: string };
