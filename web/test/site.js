import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { serve } from "../serve.js";

export const artifacts = fileURLToPath(new URL("../../artifacts", import.meta.url));

/** The built playground under a sub-path of a server of its own, and a browser to visit it. */
export async function openSite() {
  const server = await serve(artifacts, 0);
  const browser = await chromium.launch({ executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim() });
  const url = `http://127.0.0.1:${server.address().port}/playground/`;

  /** A new user's tab. Its `problems` are errors in the page, and requests that leave the site. */
  async function visit(address = url, options = {}, prepare = () => {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
    const page = await context.newPage();
    const problems = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", error => problems.push(error.message));
    context.on("request", request => request.url().startsWith(url) || request.url().startsWith("blob:") || problems.push(request.url()));
    await prepare(context);
    await page.goto(address);
    return new Tab(page, problems);
  }

  async function close() {
    await browser.close();
    server.close();
  }

  return { url, visit, close };
}

class Tab {
  constructor(page, problems) {
    this.page = page;
    this.problems = problems;
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Waits until a part of the page has some text. */
  sees(selector, text) {
    return this.page.locator(selector).filter({ hasText: text }).first().waitFor();
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  async source() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  async write(language, source) {
    await this.page.getByLabel("Language").selectOption(language);
    await this.page.getByLabel("Source code").focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(source);
  }

  async answer(line) {
    await this.page.getByLabel("A line of input").fill(line);
    await this.page.keyboard.press("Enter");
  }

  breakAt(line) {
    return this.page.locator(".cm-lineNumbers > :not(:first-child)").getByText(String(line), { exact: true }).click();
  }

  stage(name) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }
}
