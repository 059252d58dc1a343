// A tab keeps its own draft, so that two tabs do not overwrite each other. A new tab starts from the latest of any.
import { readDraft, writeDraft, type Draft } from "./draft";

const draftKey = "alanc.draft";
const earlierKey = "alanc.earlier";
const themeKey = "alanc.theme";
const maxEarlier = 12;

// A browser may refuse storage altogether, and what it holds may be unreadable.
function attempt<Result>(action: () => Result): Result | null {
  try {
    return action();
  } catch {
    return null;
  }
}

export function loadDraft(): Draft | null {
  return attempt(() => readDraft(sessionStorage.getItem(draftKey) ?? localStorage.getItem(draftKey) ?? ""));
}

/** The draft that any tab saved last. */
export function loadLatest(): Draft | null {
  return attempt(() => readDraft(localStorage.getItem(draftKey) ?? ""));
}

/** Returns whether the browser has kept it. */
export function saveDraft(draft: Draft): boolean {
  const json = writeDraft(draft);
  const results = [attempt(() => sessionStorage.setItem(draftKey, json)), attempt(() => localStorage.setItem(draftKey, json))];
  return results.some(result => result !== null);
}

/** The drafts that an example, a file, a link or another tab has replaced, the latest first. */
export function loadEarlier(): Draft[] {
  const texts = attempt(() => [...(JSON.parse(localStorage.getItem(earlierKey) ?? "[]") as string[])]) ?? [];
  return texts.map(text => attempt(() => readDraft(text))).filter(draft => draft !== null);
}

export function setAside(draft: Draft): void {
  const drafts = [draft, ...loadEarlier().filter(other => other.source !== draft.source)].slice(0, maxEarlier);
  attempt(() => localStorage.setItem(earlierKey, JSON.stringify(drafts.map(writeDraft))));
}

export function loadTheme(): string | null {
  return attempt(() => localStorage.getItem(themeKey));
}

export function saveTheme(theme: string): void {
  attempt(() => localStorage.setItem(themeKey, theme));
}
