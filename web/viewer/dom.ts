// Everything from a program goes into the page through these, as text nodes and never as markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function svg(tag: string, attributes: Record<string, string | number>, children: Node[] = []): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  for (const child of children) made.append(child);
  return made;
}

/** The head of an arrow, for paths whose `marker-end` names its id. */
export function arrowHead(id: string, className: string): SVGElement {
  const shape = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 6, markerHeight: 6, orient: "auto" };
  return svg("marker", { id, class: className, ...shape }, [svg("path", { d: "M0,0L10,5L0,10z" })]);
}

export function button(label: string, onClick: () => void, more: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
  return Object.assign(element("button", "", label), { type: "button", onclick: onClick }, more);
}

export function picker(label: string, choices: string[], chosen: number, onChoose: (index: number) => void): HTMLSelectElement {
  const made = element("select", "", ...choices.map(choice => new Option(choice)));
  made.ariaLabel = label;
  made.selectedIndex = chosen;
  made.onchange = () => onChoose(made.selectedIndex);
  return made;
}

export function note(text: string): HTMLElement {
  return element("div", "note", text);
}

/** An element that the page's own markup has. */
export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} "${id}".`);
  return found;
}

/** Changes between light and dark, and returns the new theme. */
export function toggleTheme(): string {
  const root = document.documentElement;
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
  return root.dataset.theme;
}
