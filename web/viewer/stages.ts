// A stage, as the library's `Explorer.GetStageAsJson` describes it.

/** A line of text, the source line that it came from or 0, and in a difference its mark. */
export type Row = [text: string, sourceLine: number, mark?: "+" | "-" | " "];

export interface Routine {
  name: string;
  line: number;
  endLine: number;
}

export interface Drawing {
  width: number;
  height: number;
  blocks: { x: number; y: number; width: number; lines: Row[] }[];
  edges: [path: string, kind: string][];
}

export interface Graphs {
  kind: "graphs";
  routines: Routine[];
  /** Each routine's, or null for one that is gone. */
  graphs: [lowered: (Drawing | null)[], optimized: (Drawing | null)[]];
}

export interface Passes {
  kind: "passes";
  routines: Routine[];
  /** Each has a difference for each routine, or null for one that it left alone. */
  passes: { name: string; diffs: (Row[] | null)[] }[];
}

export type Stage = { kind: "listing"; lines: Row[] } | { kind: "note"; text: string } | Graphs | Passes;
