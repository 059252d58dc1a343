import { button, element } from "./dom";

export interface Content {
  tools?: HTMLElement[];
  rows: Node[];
}

/** Tabs, a row of tools and a scrolling view. It does not know what it shows. */
export class Pane {
  readonly view = element("div", "view");
  private readonly tabs = element("nav", "");
  private readonly tools = element("div", "tools");
  private names: string[] = [];

  constructor(
    readonly root: HTMLElement,
    public chosen: string,
    private readonly onChoose: () => void,
  ) {
    this.tabs.role = "tablist";
    this.tabs.onkeydown = event => this.moveAmongTabs(event);
    this.view.role = "tabpanel";
    this.view.tabIndex = 0;
    root.append(this.tabs, this.tools, this.view);
  }

  setTabs(names: string[]): void {
    if (names.join() === this.names.join()) return;
    this.names = names;
    this.tabs.replaceChildren(...names.map(name => button(name, () => this.choose(name), { role: "tab" })));
    if (!names.includes(this.chosen)) this.chosen = names[0] ?? "";
    this.markChosenTab();
  }

  choose(name: string): void {
    this.chosen = name;
    this.markChosenTab();
    this.view.scrollTo(0, 0);
    this.onChoose();
  }

  show({ tools = [], rows }: Content): void {
    const focused = [...this.tools.children].findIndex(tool => tool === document.activeElement);
    const content = document.createDocumentFragment();
    for (const row of rows) content.append(row);
    this.tools.replaceChildren(...tools);
    this.view.replaceChildren(content);

    // The keyboard stays at the same tool, unless that can do no more.
    if (focused < 0) return;
    const tool = tools[focused];
    (tool && !tool.matches(":disabled") ? tool : this.view).focus();
  }

  private markChosenTab(): void {
    this.view.ariaLabel = this.chosen;
    for (const tab of this.tabs.querySelectorAll("button")) {
      const isChosen = tab.textContent === this.chosen;
      tab.ariaSelected = String(isChosen);
      tab.tabIndex = isChosen ? 0 : -1;
    }
  }

  private moveAmongTabs(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    const step = event.key === "ArrowLeft" ? this.names.length - 1 : 1;
    const next = this.tabs.querySelectorAll("button")[(this.names.indexOf(this.chosen) + step) % this.names.length];
    event.preventDefault();
    next?.focus();
    next?.click();
  }
}
