// The page of `alanc explore`: the source beside two panes, all from data that the page holds.
import { byId, element, toggleTheme } from "../viewer/dom";
import type { Stage } from "../viewer/stages";
import { Viewer, lightRows, sourceLineAt } from "../viewer/viewer";
import "./explorer.css";

interface Data {
  title: string;
  language: string;
  optimized: boolean;
  source: [text: string, className: string][][];
  stages: [name: string, stage: Stage][];
}

const data = JSON.parse(byId("data", HTMLScriptElement).text) as Data;
const source = byId("source", HTMLElement);
const stages = new Map(data.stages);
const names = [...stages.keys()];
const viewer = new Viewer({
  load: name => Promise.resolve(stages.get(name) ?? { kind: "listing", lines: [] }),
  onPoint: line => lightRows(source, line, true),
  maxRows: Infinity,
});

function choose(line: number, mayScroll: boolean): void {
  viewer.choose(line);
  lightRows(source, line, mayScroll);
}

function move(step: number): void {
  choose(Math.max(1, Math.min(data.source.length, viewer.line + step)), true);
}

function actionOf(event: KeyboardEvent): (() => unknown) | undefined {
  const actions = new Map<string, () => unknown>([
    ["ArrowDown", () => move(1)],
    ["ArrowUp", () => move(-1)],
    ["]", () => viewer.stepPass(1)],
    ["[", () => viewer.stepPass(-1)],
    ["r", () => viewer.nextRoutine()],
    ["t", toggleTheme],
  ]);
  const pane = viewer.panes.find(({ root }) => root.contains(document.activeElement)) ?? viewer.panes[0];
  for (const [index, name] of names.entries()) actions.set(String(index + 1), () => pane?.choose(name));
  return actions.get(event.key);
}

document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
  const action = actionOf(event);
  if (!action) return;
  event.preventDefault();
  action();
});

source.addEventListener("mousemove", event => {
  const line = sourceLineAt(event);
  if (line > 0 && line !== viewer.line) choose(line, false);
});

document.title = `${data.title} – alanc explore`;
byId("title", HTMLElement).textContent = data.title;
byId("about", HTMLElement).textContent = data.language + (data.optimized ? ", with -O" : "");
byId("theme", HTMLElement).onclick = toggleTheme;
for (const [index, runs] of data.source.entries()) {
  const line = source.appendChild(element("div", "line"));
  for (const [text, className] of runs) line.append(element("span", className, text));
  line.dataset.line = String(index + 1);
}

viewer.showsOptimized = data.optimized;
viewer.addPane(byId("first", HTMLElement), "Quads").setTabs(names);
viewer.addPane(byId("second", HTMLElement), "Graph").setTabs(names);
void viewer.refresh();
