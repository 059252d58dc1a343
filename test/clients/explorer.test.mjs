import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const hostile = "</script><img src=x onerror=alert(1)> /*DATA*/";
execFileSync("alanc", ["explore", "-O", "-", "-o", "page.html"], {
  input: `main () : proc -- ${hostile}
    twice (n : int) : int
    { return n * (1 + 1); }
    i : int;
{
    i = readInteger();
    while (i < 9)
        i = twice(i);
    writeString("${hostile}");
}`,
});

const browser = await chromium.launch({ executablePath: execFileSync("sh", ["-c", "command -v chromium"]).toString().trim() });
after(() => browser.close());
const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
const problems = [];
page.on("pageerror", error => problems.push(error.message));
page.on("request", request => request.url().startsWith("file:") || problems.push(request.url()));
await page.goto("file://" + resolve("page.html"));

const pane = page.locator(".stages").first();
const lit = () => pane.locator(".lit").allTextContents();

test("a source line lights up what came from it in every stage, and back", async () => {
  await page.locator("#source .line").nth(5).hover();
  for (const [stage, expected] of [["Tokens", /NameToken\treadInteger/], ["Syntax", /AssignmentStatement/], ["Bound", /Call readInteger/], ["Quads", /call, -, -, readInteger/], ["Graph", /readInteger/], ["Low", /call alan_read_integer/], ["LLVM", /alan_read_integer/], ["Assembly", /alan_read_integer/]]) {
    await pane.getByRole("tab", { name: stage }).dispatchEvent("click");
    assert.match((await lit()).join("\n"), expected);
  }

  await pane.getByRole("tab", { name: "Quads" }).click();
  await pane.getByText("call, -, -, twice").hover();
  assert.match(await page.locator("#source .lit").textContent(), /i = twice\(i\)/);
});

test("the graph has edges and live variables", async () => {
  const graph = page.locator(".stages").last();
  assert.ok(await graph.locator("path.true").count() > 0);
  assert.match(await graph.textContent(), /live in: i/);
});

test("the keyboard chooses a routine, steps through passes and changes the theme", async () => {
  for (const key of ["r", "]", "]"]) await page.keyboard.press(key);
  assert.match(await pane.getByLabel("Routine").locator("option:checked").textContent(), /^twice/);
  const differences = [];
  for (const key of ["[", "]"]) {
    await page.keyboard.press(key);
    differences.push(...await pane.locator(".added").allTextContents());
  }
  assert.match(differences.join("\n"), /\*, n, 2/);

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.keyboard.press("t");
  assert.notEqual(await background(), light);
});

test("the steps of the low form follow the passes", async () => {
  await page.keyboard.press("r");
  const names = await pane.getByLabel("Pass", { exact: true }).locator("option").allTextContents();
  assert.match(names.join("\n"), /inlining, round 1[^]*low form, translation[^]*low form, known-strings/);
});

test("source text stays text, and the page needs nothing else", async () => {
  assert.ok((await page.locator("#source").textContent()).includes(hostile));
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(problems, []);
});
