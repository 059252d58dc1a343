"use strict";

// Everything from the program goes into the page as text nodes, never as markup.
const data = JSON.parse(document.getElementById("data").textContent);
const source = document.getElementById("source");
const routinePicker = document.getElementById("routine");
const state = { line: 0, routine: data.routines.length - 1, pass: 0, optimized: data.optimized };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  for (const child of children) made.append(child);
  return made;
}

function svg(tag, attributes, children = []) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) made.append(child);
  return made;
}

function button(label, onclick, more = {}) {
  return Object.assign(element("button", "", label), { type: "button", onclick }, more);
}

function row([text, line, mark]) {
  const made = element("div", "line " + ({ "+": "added", "-": "removed" }[mark] ?? ""), mark ? `${mark} ${text}` : text);
  if (line) made.dataset.line = line;
  return made;
}

const note = text => [element("div", "note", text)];
const listing = lines => () => ({ content: lines.map(row) });
const passesOfRoutine = () => data.passes.filter(pass => pass.diffs[state.routine]);

function graph(pane) {
  const drawing = data.graphs[+state.optimized][state.routine];
  const toggle = button(state.optimized ? "Optimised: show as lowered" : "As lowered: show optimised", () => update({ optimized: !state.optimized }));
  const tools = [toggle, element("span", "true", "→ true"), element("span", "false", "→ false")];
  if (!drawing) return { tools, content: note("The optimizer removed this routine, as nothing calls it.") };

  const arrows = ["always", "true", "false", "error"].map(kind =>
    svg("marker", { id: kind + pane.id, class: kind, viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 6, markerHeight: 6, orient: "auto" }, [svg("path", { d: "M0,0L10,5L0,10z" })]));
  const edges = drawing.edges.map(([d, kind]) => svg("path", { d, class: kind, "marker-end": `url(#${kind}${pane.id})` }));
  const canvas = element("div", "graph", svg("svg", { width: drawing.width, height: drawing.height }, arrows.concat(edges)));
  Object.assign(canvas.style, { width: drawing.width + "px", height: drawing.height + "px", zoom: Math.min(1, Math.max(0.7, (pane.view.clientWidth - 20) / drawing.width)) });
  for (const block of drawing.blocks) {
    const box = canvas.appendChild(element("div", "block"));
    for (const line of block.lines) box.append(row(line));
    Object.assign(box.style, { left: block.x + "px", top: block.y + "px", width: block.width + "px" });
  }
  return { tools, content: [canvas] };
}

function passes() {
  const all = passesOfRoutine();
  if (!all.length) return { content: note("No pass changed this routine.") };

  const picker = element("select", "", ...all.map((pass, index) => new Option(`${index + 1} of ${all.length}: ${pass.name}`, index, false, index === state.pass)));
  picker.ariaLabel = "Pass";
  picker.onchange = () => update({ pass: +picker.value });
  const lines = all[state.pass].diffs[state.routine];
  return {
    tools: [
      button("◀", () => stepPass(-1), { ariaLabel: "Previous pass", disabled: state.pass === 0 }),
      picker,
      button("▶", () => stepPass(1), { ariaLabel: "Next pass", disabled: state.pass === all.length - 1 }),
    ],
    content: (lines.every(line => line[2] === " ") ? note("This pass changed only the blocks or where jumps go.") : []).concat(lines.map(row)),
  };
}

const stages = [
  ["Syntax", listing(data.syntax)], ["Symbols", listing(data.symbols)], ["Bound", listing(data.bound)], ["Quads", listing(data.quads)],
  ["Graph", graph], ["Passes", passes], ...data.targets.map(target => [target.title, listing(target.lines)]),
];
const [graphStage, passStage] = [4, 5];

const panes = [...document.querySelectorAll(".stages")].map((root, id) => {
  const pane = { id, root, stage: id ? graphStage : 3, view: root.querySelector(".view"), tools: root.querySelector(".tools") };
  pane.tabs = stages.map(([name], stage) => button(name, () => show(pane, stage), { role: "tab" }));
  root.querySelector("nav").append(...pane.tabs);
  return pane;
});

function show(pane, stage) {
  const focused = [...pane.tools.children].indexOf(document.activeElement);
  const { tools = [], content } = stages[pane.stage = stage][1](pane);
  pane.tabs.forEach((tab, index) => { tab.ariaSelected = index === stage; });
  pane.tools.replaceChildren(...tools);
  pane.view.replaceChildren();
  for (const part of content) pane.view.append(part);
  pane.view.scrollTo(0, 0);
  if (focused >= 0) (tools[focused]?.disabled === false ? tools[focused] : pane.view).focus();
  light(state.line, source);
}

function update(change) {
  Object.assign(state, change);
  routinePicker.value = state.routine;
  for (const pane of panes.filter(pane => pane.stage === graphStage || pane.stage === passStage)) show(pane, pane.stage);
}

function stepPass(step) {
  if (!panes.some(pane => pane.stage === passStage)) show(panes[0], passStage);
  else update({ pass: Math.max(0, Math.min(passesOfRoutine().length - 1, state.pass + step)) });
}

// Lights up all that came from a source line, and brings it into sight everywhere but where the user is pointing.
function light(line, origin) {
  state.line = line;
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  for (const view of document.querySelectorAll(".view")) {
    const rows = view.querySelectorAll(`[data-line="${line}"]`);
    for (const found of rows) found.classList.add("lit");
    if (!rows.length || view === origin) continue;
    const [box, port] = [rows[0].getBoundingClientRect(), view.getBoundingClientRect()];
    if (box.top < port.top || box.bottom > port.bottom - 48) view.scrollTop += box.top - port.top - port.height / 3;
  }
}

// Routines come inner first, so the first that holds a line is the one that it belongs to.
function choose(line, origin) {
  const routine = data.routines.findIndex(routine => routine.line <= line && line <= routine.endLine);
  if (routine >= 0 && routine !== state.routine) update({ routine, pass: 0 });
  light(line, origin);
}

function chooseRoutine(routine) {
  update({ routine, pass: 0 });
  light(data.routines[routine].line);
}

function toggleTheme() {
  const root = document.documentElement;
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
}

document.addEventListener("mousemove", event => {
  const [line, view] = [+event.target.closest?.("[data-line]")?.dataset.line, event.target.closest?.(".view")];
  if (line && line !== state.line) (view === source ? choose : light)(line, view);
});

document.addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.tagName === "SELECT") return;
  const move = step => choose(Math.max(1, Math.min(data.source.length, state.line + step)));
  const action = {
    ArrowDown: () => move(1), ArrowUp: () => move(-1), "]": () => stepPass(1), "[": () => stepPass(-1),
    r: () => chooseRoutine((state.routine + 1) % data.routines.length), t: toggleTheme,
  }[event.key] ?? (stages[event.key - 1] && (() => show(panes.find(pane => pane.root.contains(event.target)) ?? panes[0], event.key - 1)));
  if (!action) return;
  event.preventDefault();
  action();
});

document.title = `${data.title} – alanc explore`;
document.getElementById("title").textContent = data.title;
document.getElementById("about").textContent = data.language + (data.optimized ? ", with -O" : "");
document.getElementById("theme").onclick = toggleTheme;
routinePicker.onchange = () => chooseRoutine(+routinePicker.value);
data.routines.forEach((routine, index) => routinePicker.append(new Option(`${routine.name} (line ${routine.line})`, index, false, index === state.routine)));
data.source.forEach((runs, index) => {
  const line = source.appendChild(element("div", "line"));
  for (const [text, kind] of runs) line.append(element("span", kind, text));
  line.dataset.line = index + 1;
});
for (const pane of panes) show(pane, pane.stage);
