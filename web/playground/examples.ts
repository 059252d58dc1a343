export interface Example {
  name: string;
  source: string;
}

/** The programs of the checkout's `examples`, which the build puts here. */
declare const EXAMPLES: Example[];

/** Each language with its usual extension. The page needs them before the compiler has loaded. */
export const languages = new Map([
  ["Alan", ".alan"],
  ["Dana", ".dana"],
  ["Cimple", ".ci"],
  ["SimpLanPlus", ".slp"],
  ["Zeno", ".zeno"],
]);

export function examplesOf(language: string): Example[] {
  return EXAMPLES.filter(example => example.name.endsWith(languages.get(language) ?? "?"));
}

export function isExample(source: string): boolean {
  return EXAMPLES.some(example => example.source === source);
}
