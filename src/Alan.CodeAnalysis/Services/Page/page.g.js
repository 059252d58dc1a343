/* Generated from web/explorer and web/viewer by `make viewer`. */
"use strict";
(() => {
  // viewer/dom.ts
  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
  }
  function svg(tag, attributes, children = []) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
    for (const child of children) made.append(child);
    return made;
  }
  function arrowHead(id, className) {
    const shape = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 6, markerHeight: 6, orient: "auto" };
    return svg("marker", { id, class: className, ...shape }, [svg("path", { d: "M0,0L10,5L0,10z" })]);
  }
  function button(label, onClick, more = {}) {
    return Object.assign(element("button", "", label), { type: "button", onclick: onClick }, more);
  }
  function picker(label, choices, chosen, onChoose) {
    const made = element("select", "", ...choices.map((choice) => new Option(choice)));
    made.ariaLabel = label;
    made.selectedIndex = chosen;
    made.onchange = () => onChoose(made.selectedIndex);
    return made;
  }
  function note(text) {
    return element("div", "note", text);
  }
  function byId(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`The page has no ${type.name} "${id}".`);
    return found;
  }
  function toggleTheme() {
    const root = document.documentElement;
    const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.dataset.theme = isDark ? "light" : "dark";
    return root.dataset.theme;
  }

  // viewer/drawing.ts
  var markClasses = { "+": "added", "-": "removed", " ": "" };
  var edgeKinds = ["always", "true", "false", "error"];
  var smallestZoom = 0.7;
  function drawRow([text, sourceLine, mark]) {
    const made = mark ? element("div", `line ${markClasses[mark]}`, `${mark} ${text}`) : element("div", "line", text);
    if (sourceLine > 0) made.dataset.line = String(sourceLine);
    return made;
  }
  function drawGraph(drawing, id, width) {
    const heads = edgeKinds.map((kind) => arrowHead(kind + id, kind));
    const edges = drawing.edges.map(([d, kind]) => svg("path", { d, class: kind, "marker-end": `url(#${kind}${id})` }));
    const canvas = element("div", "graph", svg("svg", { width: drawing.width, height: drawing.height }, [...heads, ...edges]));
    const zoom = Math.min(1, Math.max(smallestZoom, width / drawing.width));
    Object.assign(canvas.style, { width: `${drawing.width}px`, height: `${drawing.height}px`, zoom });
    for (const block of drawing.blocks) {
      const box = canvas.appendChild(element("div", "block"));
      for (const line of block.lines) box.append(drawRow(line));
      Object.assign(box.style, { left: `${block.x}px`, top: `${block.y}px`, width: `${block.width}px` });
    }
    return canvas;
  }

  // viewer/pane.ts
  var Pane = class {
    constructor(root, chosen, onChoose) {
      this.root = root;
      this.chosen = chosen;
      this.onChoose = onChoose;
      this.tabs.role = "tablist";
      this.tabs.onkeydown = (event) => this.moveAmongTabs(event);
      this.view.role = "tabpanel";
      this.view.tabIndex = 0;
      root.append(this.tabs, this.tools, this.view);
    }
    root;
    chosen;
    onChoose;
    view = element("div", "view");
    tabs = element("nav", "");
    tools = element("div", "tools");
    names = [];
    setTabs(names2) {
      if (names2.join() === this.names.join()) return;
      this.names = names2;
      this.tabs.replaceChildren(...names2.map((name) => button(name, () => this.choose(name), { role: "tab" })));
      if (!names2.includes(this.chosen)) this.chosen = names2[0] ?? "";
      this.markChosenTab();
    }
    choose(name) {
      this.chosen = name;
      this.markChosenTab();
      this.view.scrollTo(0, 0);
      this.onChoose();
    }
    show({ tools = [], rows }) {
      const focused = [...this.tools.children].findIndex((tool2) => tool2 === document.activeElement);
      const content = document.createDocumentFragment();
      for (const row of rows) content.append(row);
      this.tools.replaceChildren(...tools);
      this.view.replaceChildren(content);
      if (focused < 0) return;
      const tool = tools[focused];
      (tool && !tool.matches(":disabled") ? tool : this.view).focus();
    }
    markChosenTab() {
      this.view.ariaLabel = this.chosen;
      for (const tab of this.tabs.querySelectorAll("button")) {
        const isChosen = tab.textContent === this.chosen;
        tab.ariaSelected = String(isChosen);
        tab.tabIndex = isChosen ? 0 : -1;
      }
    }
    moveAmongTabs(event) {
      if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
      const step = event.key === "ArrowLeft" ? this.names.length - 1 : 1;
      const next = this.tabs.querySelectorAll("button")[(this.names.indexOf(this.chosen) + step) % this.names.length];
      event.preventDefault();
      next?.focus();
      next?.click();
    }
  };

  // viewer/viewer.ts
  var Viewer = class {
    constructor(provider) {
      this.provider = provider;
    }
    provider;
    panes = [];
    line = 0;
    showsOptimized = false;
    loaded = /* @__PURE__ */ new Map();
    requests = /* @__PURE__ */ new Map();
    routines = [];
    routine = 0;
    pass = 0;
    addPane(root, first) {
      const pane = new Pane(root, first, () => void this.load(pane));
      pane.view.addEventListener("mousemove", (event) => {
        const line = sourceLineAt(event);
        if (line === 0 || line === this.line) return;
        this.light(line, pane.view);
        this.provider.onPoint(line);
      });
      this.panes.push(pane);
      return pane;
    }
    /** Asks again for what the panes show. */
    async refresh() {
      await Promise.all(this.panes.map((pane) => this.load(pane)));
    }
    /** Lights up a line, and turns to its routine. */
    choose(line) {
      const routine = routineAt(this.routines, line);
      if (routine >= 0 && routine !== this.routine) this.turnTo(routine);
      this.light(line);
    }
    nextRoutine() {
      this.chooseRoutine((this.routine + 1) % this.routines.length);
    }
    stepPass(step) {
      const stage = [...this.loaded.values()].find((loaded) => "kind" in loaded && loaded.kind === "passes");
      if (!stage) {
        this.panes[0]?.choose("Passes");
        return;
      }
      this.pass = Math.max(0, Math.min(this.passesOfRoutine(stage).length - 1, this.pass + step));
      this.redrawRoutines();
    }
    async load(pane) {
      const request = {};
      this.requests.set(pane, request);
      pane.view.ariaBusy = "true";
      const stage = await this.provider.load(pane.chosen);
      if (this.requests.get(pane) !== request) return;
      pane.view.ariaBusy = "false";
      if ("routines" in stage) this.takeRoutines(stage.routines);
      this.loaded.set(pane, stage);
      this.draw(pane, stage);
    }
    // The routine of the lit line is shown, or else the one that was.
    takeRoutines(routines) {
      const name = this.routines[this.routine]?.name;
      const candidates = [routineAt(routines, this.line), routines.findIndex((routine) => routine.name === name)];
      this.routine = candidates.find((index) => index >= 0) ?? routines.length - 1;
      this.routines = routines;
    }
    draw(pane, stage) {
      pane.show(stage instanceof HTMLElement ? { rows: [stage] } : this.contentOf(stage, pane));
      lightRows(pane.view, this.line, true);
    }
    contentOf(stage, pane) {
      switch (stage.kind) {
        case "note":
          return { rows: [note(stage.text)] };
        case "listing":
          return { rows: this.listing(stage.lines) };
        case "graphs":
          return this.graph(stage, pane);
        case "passes":
          return this.passes(stage);
      }
    }
    listing(lines) {
      const rows = lines.slice(0, this.provider.maxRows).map(drawRow);
      return rows.length < lines.length ? [...rows, note(`${lines.length - rows.length} more lines are not shown.`)] : rows;
    }
    graph(stage, pane) {
      const toggle = button(this.showsOptimized ? "Optimised: show as lowered" : "As lowered: show optimised", () => {
        this.showsOptimized = !this.showsOptimized;
        this.redrawRoutines();
      });
      const tools = [this.routinePicker(), toggle, element("span", "true", "\u2192 true"), element("span", "false", "\u2192 false")];
      const drawing = stage.graphs[this.showsOptimized ? 1 : 0][this.routine];
      if (!drawing) return { tools, rows: [note("The optimizer removed this routine, as nothing calls it.")] };
      return { tools, rows: [drawGraph(drawing, String(this.panes.indexOf(pane)), pane.view.clientWidth - 20)] };
    }
    passes(stage) {
      const all = this.passesOfRoutine(stage);
      this.pass = Math.max(0, Math.min(this.pass, all.length - 1));
      const lines = all[this.pass]?.diffs[this.routine];
      if (!lines) return { tools: [this.routinePicker()], rows: [note("No pass changed this routine.")] };
      const names2 = all.map((pass, index) => `${index + 1} of ${all.length}: ${pass.name}`);
      const tools = [
        this.routinePicker(),
        button("\u25C0", () => this.stepPass(-1), { ariaLabel: "Previous pass", disabled: this.pass === 0 }),
        picker("Pass", names2, this.pass, (index) => this.stepPass(index - this.pass)),
        button("\u25B6", () => this.stepPass(1), { ariaLabel: "Next pass", disabled: this.pass === all.length - 1 })
      ];
      const remarks = lines.every((line) => line[2] === " ") ? [note("This pass changed only the blocks or where jumps go.")] : [];
      return { tools, rows: [...remarks, ...this.listing(lines)] };
    }
    passesOfRoutine(stage) {
      return stage.passes.filter((pass) => pass.diffs[this.routine]);
    }
    routinePicker() {
      const names2 = this.routines.map((routine) => `${routine.name} (line ${routine.line})`);
      return picker("Routine", names2, this.routine, (index) => this.chooseRoutine(index));
    }
    chooseRoutine(routine) {
      const line = this.routines[routine]?.line ?? 0;
      this.turnTo(routine);
      this.light(line);
      this.provider.onPoint(line);
    }
    turnTo(routine) {
      this.routine = routine;
      this.pass = 0;
      this.redrawRoutines();
    }
    redrawRoutines() {
      for (const [pane, stage] of this.loaded) {
        if ("routines" in stage) this.draw(pane, stage);
      }
    }
    // It is brought into sight everywhere but where the user is pointing.
    light(line, origin) {
      this.line = line;
      for (const pane of this.panes) lightRows(pane.view, line, pane.view !== origin);
    }
  };
  function routineAt(routines, line) {
    return routines.findIndex((routine) => routine.line <= line && line <= routine.endLine);
  }
  function sourceLineAt(event) {
    const row = event.target instanceof Element ? event.target.closest("[data-line]") : null;
    return Number(row?.dataset.line ?? 0);
  }
  function lightRows(view, line, mayScroll) {
    for (const lit of view.querySelectorAll(".lit")) lit.classList.remove("lit");
    const rows = view.querySelectorAll(`[data-line="${line}"]`);
    for (const row of rows) row.classList.add("lit");
    if (!rows[0] || !mayScroll) return;
    const box = rows[0].getBoundingClientRect();
    const port = view.getBoundingClientRect();
    if (box.top < port.top || box.bottom > port.bottom - 48) view.scrollTop += box.top - port.top - port.height / 3;
  }

  // explorer/main.ts
  var data = JSON.parse(byId("data", HTMLScriptElement).text);
  var source = byId("source", HTMLElement);
  var stages = new Map(data.stages);
  var names = [...stages.keys()];
  var viewer = new Viewer({
    load: (name) => Promise.resolve(stages.get(name) ?? { kind: "listing", lines: [] }),
    onPoint: (line) => lightRows(source, line, true),
    maxRows: Infinity
  });
  function choose(line, mayScroll) {
    viewer.choose(line);
    lightRows(source, line, mayScroll);
  }
  function move(step) {
    choose(Math.max(1, Math.min(data.source.length, viewer.line + step)), true);
  }
  function actionOf(event) {
    const actions = /* @__PURE__ */ new Map([
      ["ArrowDown", () => move(1)],
      ["ArrowUp", () => move(-1)],
      ["]", () => viewer.stepPass(1)],
      ["[", () => viewer.stepPass(-1)],
      ["r", () => viewer.nextRoutine()],
      ["t", toggleTheme]
    ]);
    const pane = viewer.panes.find(({ root }) => root.contains(document.activeElement)) ?? viewer.panes[0];
    for (const [index, name] of names.entries()) actions.set(String(index + 1), () => pane?.choose(name));
    return actions.get(event.key);
  }
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  source.addEventListener("mousemove", (event) => {
    const line = sourceLineAt(event);
    if (line > 0 && line !== viewer.line) choose(line, false);
  });
  document.title = `${data.title} \u2013 alanc explore`;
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
})();
