// The page around the workbench: what the draft is, where it comes from, and where it goes.
import { byId, element, toggleTheme } from "../viewer/dom";
import { Compiler, messageOf } from "./compiler";
import { writeDraft, type Draft } from "./draft";
import { examplesOf, isExample, languages } from "./examples";
import { download, readFile } from "./files";
import { draftOf, fragmentOf } from "./links";
import { loadDraft, loadEarlier, loadLatest, loadTheme, saveDraft, saveTheme, setAside } from "./storage";
import { Workbench } from "./workbench";
import "./playground.css";

const language = byId("language", HTMLSelectElement);
const examples = byId("examples", HTMLSelectElement);
const optimize = byId("optimize", HTMLInputElement);
const strict = byId("strict", HTMLInputElement);
const input = byId("input", HTMLTextAreaElement);
const file = byId("file", HTMLInputElement);
const notice = byId("notice", HTMLElement);

const first = loadDraft() ?? { language: "Alan", source: firstExampleOf("Alan"), input: "", optimize: false, strict: false };
const compiler = new Compiler(showProgress);
const workbench = new Workbench(compiler, first.source, { draft, onEdit: changeProgram, notify });
let baseName = "program";
let choices: Draft[] = [];
let keptSource = first.source;

function firstExampleOf(name: string): string {
  return examplesOf(name)[0]?.source ?? "";
}

function draft(): Draft {
  const source = workbench.editor.source;
  return { language: language.value, source, input: input.value, optimize: optimize.checked, strict: strict.checked };
}

function showProgress(fraction: number | null): void {
  byId("loading", HTMLElement).hidden = fraction === null;
  byId("progress", HTMLProgressElement).value = fraction ?? 1;
}

function notify(message: string): void {
  byId("notice-text", HTMLElement).textContent = message;
  notice.hidden = false;
}

function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).onclick = () => void report(action);
}

async function report(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(messageOf(error));
  }
}

function isOwn(source: string): boolean {
  return source.trim() !== "" && !isExample(source);
}

function keep(): void {
  // Another tab may have saved since, and been closed.
  const latest = loadLatest();
  if (latest && latest.source !== keptSource && isOwn(latest.source)) {
    setAside(latest);
    listExamples();
  }
  keptSource = workbench.editor.source;

  // A link in the address would bring its own text back at a reload.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  if (!saveDraft(draft())) notify("This browser does not keep the text. Save it as a file before you leave.");
}

function changeProgram(): void {
  notice.hidden = true;
  workbench.runner.stop("");
  workbench.update();
  keep();
  showChoice();
}

function setControls(settings: Draft): void {
  language.value = settings.language;
  input.value = settings.input;
  optimize.checked = settings.optimize;
  strict.checked = settings.strict;
  listExamples();
}

/** Shows another draft. What the user had typed joins the earlier texts. */
function open(next: Draft): void {
  const old = draft();
  if (writeDraft(next) === writeDraft(old)) return;

  const isDisplaced = isOwn(old.source) && old.source !== next.source;
  if (isDisplaced) setAside(old);
  setControls(next);
  workbench.editor.replaceAll(next.source);
  workbench.runner.clearOutput();
  changeProgram();
  if (isDisplaced) notify("The text that was here is now under Examples, among the earlier texts.");
}

function listExamples(): void {
  const given = examplesOf(language.value);
  const earlier = loadEarlier();
  const titleOf = (text: Draft) => `${text.language}: ${text.source.trim().slice(0, 60).split("\n")[0] ?? ""}`;
  const group = element("optgroup", "", ...earlier.map(text => new Option(titleOf(text))));
  group.label = "Earlier texts";
  choices = [...given.map(({ source }) => ({ ...draft(), source, input: "" })), ...earlier];
  examples.replaceChildren(new Option("Examples"), ...given.map(({ name }) => new Option(name)), ...(earlier.length > 0 ? [group] : []));
}

// The list stays at what it has opened, so that the arrow keys can go on from there.
function showChoice(): void {
  const source = workbench.editor.source;
  examples.selectedIndex = choices.findIndex(choice => choice.source === source) + 1;
}

async function followLink(): Promise<void> {
  if (location.hash.length <= 1) return;
  try {
    open(await draftOf(location.hash));
  } catch (error) {
    notify(`This link cannot be opened: ${messageOf(error)}. The text below is as you left it.`);
  }
}

async function share(): Promise<void> {
  const link = byId("link", HTMLInputElement);
  const note = byId("sharing-note", HTMLElement);
  history.replaceState(null, "", await fragmentOf(draft()));
  link.value = location.href;
  note.textContent = "It holds the source, the input and the options. Nothing is sent anywhere.";
  byId("sharing", HTMLDialogElement).showModal();
  link.select();
  try {
    await navigator.clipboard.writeText(link.value);
    note.append(" It has been copied.");
  } catch {
    note.append(" Copy it from here.");
  }
}

async function format(): Promise<void> {
  const before = draft();
  const formatted = await compiler.ask("format", { document: before });
  if (formatted === null) notify("A program with syntax errors is not formatted.");
  else if (formatted !== before.source && before.source === workbench.editor.source) workbench.editor.layOutAs(formatted);
}

async function openFile(): Promise<void> {
  const chosen = file.files?.[0];
  if (!chosen) return;
  try {
    const decoded = await readFile(chosen, compiler);
    open({ ...draft(), ...decoded });
    baseName = chosen.name.replace(/\.[^.]*$/, "");
  } finally {
    file.value = "";
  }
}

language.append(...[...languages.keys()].map(name => new Option(name)));
language.onchange = () => {
  if (!isOwn(workbench.editor.source)) workbench.editor.replaceAll(firstExampleOf(language.value));
  listExamples();
  workbench.runner.clearOutput();
  changeProgram();
};
examples.onchange = () => {
  const chosen = choices[examples.selectedIndex - 1];
  if (chosen) open({ ...chosen, optimize: optimize.checked, strict: strict.checked });
  showChoice();
};
optimize.onchange = () => {
  workbench.update();
  keep();
};
strict.onchange = changeProgram;
input.oninput = keep;
file.onchange = () => void report(openFile);

onClick("format", format);
onClick("open", () => file.click());
onClick("save", () => download(baseName + (languages.get(language.value) ?? ""), workbench.editor.source));
onClick("share", share);
onClick("theme", () => saveTheme(toggleTheme()));
onClick("dismiss", () => (notice.hidden = true));
addEventListener("hashchange", () => void followLink());
addEventListener("keydown", event => {
  const isRun = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  if (isRun) workbench.runner.run();
  else if (event.key === "F8") workbench.runner.step();
  else if (event.key === "F7") workbench.runner.back();
  else return;
  event.preventDefault();
});

const theme = loadTheme();
if (theme) document.documentElement.dataset.theme = theme;
setControls(first);
showChoice();
workbench.update();
void followLink();
