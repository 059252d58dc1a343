import { element } from "../viewer/dom";
import { toBase64 } from "./base64";
import type { Compiler } from "./compiler";

const maxBytes = 1 << 20;

/** The text of a file in any encoding that the compiler reads, and its language. */
export async function readFile(file: File, compiler: Compiler): Promise<{ source: string; language: string }> {
  if (file.size > maxBytes) throw new Error(`${file.name} is larger than the playground's limit of 1 MiB.`);
  const bytes = toBase64(new Uint8Array(await file.arrayBuffer()));
  const decoded = await compiler.ask("decode", { bytes, name: file.name });
  if (decoded.source.includes("\0")) throw new Error(`${file.name} is not a text file.`);
  return decoded;
}

export function download(name: string, source: string): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([source], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
