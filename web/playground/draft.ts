import { languages } from "./examples";
import type { Document } from "./protocol";

/** All that the user has made. Links and the browser's storage hold it as JSON, and later releases must go on reading that. */
export interface Draft extends Document {
  input: string;
}

const version = 1;

export function writeDraft({ language, source, input, optimize, strict }: Draft): string {
  return JSON.stringify({ version, language, source, input, optimize, strict });
}

/** Throws an error that says what is wrong with the text, as the end of a sentence. */
export function readDraft(json: string): Draft {
  const fields = fieldsOf(json);
  if (typeof fields.version === "number" && fields.version > version) throw new Error("it is from a later version of the playground");

  const { language, source, input = "", optimize, strict } = fields;
  if (fields.version !== version || typeof source !== "string" || typeof input !== "string") throw new Error("it holds no program");
  if (typeof language !== "string" || !languages.has(language)) throw new Error("it names a language that the playground does not have");
  return { language, source, input, optimize: optimize === true, strict: strict === true };
}

function fieldsOf(json: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return {};
  }
}
