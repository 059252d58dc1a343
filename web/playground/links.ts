// A link's fragment is "#p=" and a draft's JSON, in UTF-8, compressed as zlib does, in the base 64 of URLs.
import { fromBase64, toBase64 } from "./base64";
import { readDraft, writeDraft, type Draft } from "./draft";

const prefix = "#p=";
const maxFragmentLength = 64_000;
const maxBytes = 1 << 20;
const damaged = "it is damaged, or was cut short";

export async function fragmentOf(draft: Draft): Promise<string> {
  const json = new Blob([writeDraft(draft)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const fragment = prefix + toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const isTooLong = json.size > maxBytes || fragment.length > maxFragmentLength;
  if (isTooLong) throw new Error("This program is too long for a link. Save it as a file instead.");
  return fragment;
}

/** Throws an error that says what is wrong with the link, as the end of a sentence. */
export async function draftOf(fragment: string): Promise<Draft> {
  if (fragment.length > maxFragmentLength) throw new Error(`it is longer than the limit of ${maxFragmentLength} characters`);
  if (!fragment.startsWith(prefix)) throw new Error("it holds no program");

  // A link that is copied from a sentence may bring its punctuation along.
  const packed = fragment.slice(prefix.length).replace(/[.,;:!?)\]]{1,3}$/, "");
  const json = await unpack(packed).catch(() => Promise.reject(new Error(damaged)));
  if (json === null) throw new Error("it holds more than the limit of 1 MiB");
  return readDraft(json);
}

// Null if it is too large. A short link can unpack to any size, so that is seen on the way.
async function unpack(text: string): Promise<string | null> {
  const packed = new Blob([fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > maxBytes) return null;
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
