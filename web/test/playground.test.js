import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { deflateSync, gzipSync } from "node:zlib";
import { artifacts, openSite } from "./site.js";

const site = await openSite();
after(site.close);

async function inTab(check, ...how) {
  const tab = await site.visit(...how);
  try {
    await check(tab, tab.page);
    assert.deepEqual(tab.problems, []);
  } finally {
    await tab.page.context().close();
  }
}

const linkTo = draft => `${site.url}#p=${deflateSync(JSON.stringify(draft)).toString("base64url")}`;

// Each has one mistake, doubles a number in `twice`, and stops in there at the line given.
const programs = [
  ["Alan", 3, "LLVM", "main () : proc\n  twice (n : int) : int\n  { return n + n; }\n{\n  print(twice(readInteger()));\n}"],
  ["Dana", 3, "Assembly", "def main\n  def twice is int: n as int\n    return n + n\n  writeInteger: twice(readInteger())"],
  ["Cimple", 4, "RISC-V", "program p\ndeclare k;\nfunction twice(in n)\n{ return(n + n) }\n{\n  read(k);\n  print(twice(in k))\n}."],
  ["SimpLanPlus", 2, "SVM", "int twice(int n) {\n  n + n;\n}\ntwice(21)"],
  ["Zeno", 2, "C", "function twice(n : integer) : int\n  return n + n\nend function\nprogram\n  writeInt(twice(readInt))\nend program"],
];

for (const [language, line, target, source] of programs) {
  test(`${language}: edit, fix, run with input, step, see the stages and share`, () => inTab(async (tab, page) => {
    const reads = language !== "SimpLanPlus";
    await tab.write(language, source);
    await page.getByRole("button", { name: /^Fix:/ }).click();
    await page.locator("#problems li").waitFor({ state: "detached" });
    assert.ok(await page.locator(".cm-line .keyword").count() > 0);

    await tab.press("Run");
    if (reads) await tab.answer("21");
    await tab.sees("#status", "Finished");
    assert.match(await tab.text("#output"), /42/);

    await page.getByLabel("Input", { exact: true }).fill("21");
    await tab.breakAt(line);
    await tab.press("Run");
    await tab.sees("#status", `Before line ${line}`);
    assert.match(await tab.text(".frame:last-of-type"), /^twice.*n21$/);
    assert.ok(await page.locator("path.static").count() > 0);
    await tab.press("Back");
    await page.locator(".frame", { hasText: "twice" }).waitFor({ state: "detached" });
    await tab.press("Step");
    await tab.sees("#status", `Before line ${line}`);

    for (const stage of ["Tokens", "Syntax", "Bound", "Quads", "Graph", "Passes", "Low", target]) {
      await tab.stage(stage);
      await page.locator("#stages [aria-busy=false] .line").nth(2).waitFor();
    }

    await tab.press("Share");
    await page.locator("dialog[open]").waitFor();
    const mended = await tab.source();
    await inTab(async other => {
      await other.sees(".cm-content", "twice");
      assert.deepEqual([await other.source(), await other.page.getByLabel("Language").inputValue()], [mended, language]);
      await other.press("Run");
      await other.sees("#output", "42");
    }, await page.getByLabel("Link", { exact: true }).inputValue());
  }));
}

test("the editor works before the compiler has come, and progress shows", async () => {
  let release;
  const held = new Promise(resolve => (release = resolve));
  const hold = context => context.route("**/*.wasm", route => held.then(() => route.continue()));
  await inTab(async (tab, page) => {
    await tab.write("SimpLanPlus", "6 * 7");
    await page.getByRole("progressbar").waitFor();
    await tab.press("Run");
    release();
    await tab.sees("#output", "Result: 42");
    assert.equal(await page.getByRole("progressbar").count(), 0);
  }, site.url, {}, hold);
});

test("hover, completion and formatting come from the compiler, and the text survives a reload", () => inTab(async (tab, page) => {
  await tab.write("Alan", "main():proc total:int;{total=1;");
  await page.keyboard.type("writeInt");
  await page.getByRole("option", { name: /writeInteger/ }).click();
  await page.keyboard.insertText("(total);}");
  await tab.press("Format");
  await tab.sees(".cm-line", /^ {4}writeInteger\(total\);$/);
  await page.locator(".cm-line .routine", { hasText: "writeInteger" }).hover();
  await tab.sees(".hover", "writeInteger (n : int) : proc");

  const source = await tab.source();
  await page.reload();
  await tab.sees(".cm-content", "total");
  assert.equal(await tab.source(), source);
}));

test("references have arrows, a change is marked, and an error leaves the stack in view", () => inTab(async (tab, page) => {
  await tab.write("Alan", `main () : proc
  v : int [3];
  set (cell : reference int, all : reference int []) : proc
  {
    cell = 7;
    all[cell] = 1;
  }
{ set(v[1], v); }`);
  await tab.stage("Quads");
  await tab.press("Run");
  await tab.sees("#status", "Failed in line 6");
  assert.match(await tab.text("#output"), /index 7 is out of bounds[^]*called from `main`/);
  assert.match(await tab.text(".cm-line.failed"), /all\[cell\]/);
  assert.match(await tab.text(".frame:last-of-type"), /cell7 → v\[1\] in main/);
  assert.equal(await page.locator("path.reference").count(), 2);

  await tab.press("Back");
  await tab.sees("#status", "Before line 6");
  await tab.press("Back");
  await tab.sees("#status", "Before line 5");
  await page.getByLabel("Size of a step").selectOption("by quad");
  await tab.press("Step");
  await tab.sees(".quad", "array, all, cell");
  assert.equal(await tab.text(".cell .changed"), "7");
  await tab.stage("Quads");
  await tab.sees("#stages .line.next", "array, all, cell");
}));

test("a breakpoint on a header stops in its routine, and outlives Format", () => inTab(async (tab, page) => {
  await tab.write("Alan", "main():proc b:byte;\nset():proc\n{b=shrink(200);\nb=b;}\n{set();}");
  await tab.breakAt(2);
  await tab.press("Format");
  await tab.sees(".cm-line", /^ {8}b = b;$/);
  await tab.press("Run");
  await tab.sees(".cm-line.next", "shrink(200)");
  await tab.press("Step");
  await tab.sees(".changed", /^200$/);
  await tab.stage("Graph");
  assert.match(await page.getByLabel("Routine").locator(":checked").textContent(), /^set/);

  await tab.press("Continue");
  await tab.sees("#status", "Finished");
  await tab.press("Back");
  await tab.sees("#status", "Before line");
  await tab.press("Step");
  await tab.sees("#status", "Finished");
  await tab.press("Step");
  await tab.sees("#status", "The run has ended");
}));

test("an answer that fails a run is asked for again after Back", () => inTab(async tab => {
  await tab.write("Cimple", "program p declare k;\n{ k := 1;\ninput(k);\nprint(k) }.");
  await tab.press("Run");
  await tab.answer("x");
  await tab.sees("#status", "Failed in line 3");
  await tab.press("Back");
  await tab.sees("#status", "Before line 3");
  await tab.press("Continue");
  await tab.answer("7");
  await tab.sees("#status", "Finished");
}));

test("Enter indents after an opener, and the arrow keys go through the examples", () => inTab(async (tab, page) => {
  await tab.write("Dana", "def m");
  await page.keyboard.type("\nif true:\nskip\nskip");
  assert.equal(await tab.source(), "def m\n    if true:\n        skip\n        skip");
  await tab.write("Alan", "m () : proc {");
  await page.keyboard.type("\n;\n}");
  assert.equal(await tab.source(), "m () : proc {\n    ;\n}");

  await page.getByLabel("Examples").press("ArrowDown");
  const first = await tab.source();
  await page.getByLabel("Examples").press("ArrowDown");
  assert.notEqual(await tab.source(), first);
}));

test("the text of a closed tab is kept when another saves over it", () => inTab(async (tab, page) => {
  await tab.write("Zeno", "% first");
  const other = await page.context().newPage();
  await other.goto(site.url);
  await other.locator(".cm-content").fill("% second");
  await other.waitForFunction(() => localStorage.getItem("alanc.draft").includes("second"));
  await other.close();

  await tab.write("Zeno", "% third");
  await page.getByLabel("Examples").selectOption("Zeno: % second");
  await tab.sees(".cm-content", "% second");
}));

test("an endless loop, a flood and an endless recursion leave the page alive", () => inTab(async (tab, page) => {
  await tab.write("Alan", "main () : proc { while (true) writeString(\"flood flood flood flood\\n\"); }");
  await tab.press("Run");
  await tab.sees("#output", "earlier characters are not shown");
  assert.ok((await tab.text("#output")).length < 21_000);
  await tab.press("Stop");
  await tab.sees("#status", "Stopped");

  await tab.write("Alan", "main () : proc { while (true) ; }");
  await tab.press("Run");
  await tab.sees("#status", "Running");
  await tab.press("Pause");
  await tab.sees("#status", "Before line 1");

  await tab.write("Alan", "main () : proc f (n : int) : proc v : int [2000]; { f(n + 1); } { f(0); }");
  await tab.press("Run");
  await tab.sees(".skipped", "more calls");
  assert.ok(await page.locator(".frame").count() < 30);
}));

test("a source too deep for the browser gets a diagnostic, and the next is checked", () => inTab(async tab => {
  await tab.write("SimpLanPlus", "1" + " + 1".repeat(25_000));
  await tab.sees("#problems", "too deeply");
  await tab.write("SimpLanPlus", "nothing");
  await tab.sees("#problems", "is not declared");
}));

test("a file opens in its own encoding and language, and can be saved", () => inTab(async (tab, page) => {
  const source = "def main\r\n  writeString: \"γεια\"\r\n";
  const greek = Buffer.from(source.replace("γεια", "\xE3\xE5\xE9\xE1"), "latin1");
  for (const [name, buffer] of [["a.txt", greek], ["b.dana", Buffer.from("\uFEFF" + source, "utf16le")]]) {
    await tab.write("Zeno", "% mine");
    await page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer });
    await tab.sees(".cm-content", "γεια");
    assert.equal(await page.getByLabel("Language").inputValue(), "Dana");
  }

  const [download] = await Promise.all([page.waitForEvent("download"), tab.press("Save")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["b.dana", source.replaceAll("\r", "")]);
  await page.getByLabel("Examples").selectOption("Zeno: % mine");
  await tab.sees(".cm-content", "% mine");
}));

test("a broken or oversized link gets a message, and loses nothing", () => inTab(async (tab, page) => {
  const good = { version: 1, language: "Alan", source: "x" };
  await tab.write("Zeno", "% my own work");
  const links = [
    [linkTo(good).slice(0, -9), "damaged"],
    [`${site.url}#p=%%%`, "damaged"],
    [`${site.url}#p=${"A".repeat(70_000)}`, "longer than the limit"],
    [linkTo({ ...good, source: " ".repeat(9_000_000) }), "more than the limit"],
    [linkTo({ ...good, language: "constructor" }), "names a language"],
    [linkTo({ ...good, source: 7 }), "no program"],
    [linkTo({ ...good, version: 2 }), "later version"],
  ];
  for (const [link, reason] of links) {
    await page.goto(link);
    await tab.sees("#notice", reason);
    await tab.press("Close");
  }

  await page.reload();
  await tab.sees("#notice", "later version");
  assert.equal(await tab.source(), "% my own work");
}));

// These two are in version 1 of their formats, which every later release must open.
const firstLink = "#p=eJxdjjsKwzAQRK-yTGWDGrci9iXSBTXC3giBvTIryfmRuwcngUDKxzBv5oGNNccksJ3B7CVUHxgWJ5YEg5yqjjuvmoL6xQnR5pUyWcpFowSyPSn76fimPb9oLPzBxuEQl0BZx_5KSVg1ae9n1tJ07eDQ_hdy64Rlou8eDKKstcD-RLcBBmktcYl3hi1a2WA_MxbYs58zP1_-2kok";
const firstStored = '{"version":1,"language":"Dana","source":"def kept\\n  skip","input":"1\\n","optimize":false,"strict":true}';

test("a link and a stored text of version 1 open, and what they hold is only text", () => inTab(async (tab, page) => {
  await tab.sees(".cm-content", "onerror");
  assert.deepEqual([await page.locator("#optimize").isChecked(), await page.locator("#input").inputValue()], [true, "<img src=y>"]);
  await tab.press("Run");
  await tab.sees("#output", "<img src=x onerror=alert(1)><img src=y>");
  await tab.stage("Quads");
  await tab.sees("#stages .line", "onerror");
  assert.equal(await page.locator("img[src]").count(), 0);

  await page.getByLabel("Examples").selectOption("Dana: def kept");
  await tab.sees(".cm-content", "def kept");
}, site.url + firstLink, {}, context => context.addInitScript(stored => localStorage.setItem("alanc.draft", stored), firstStored)));

test("the keyboard alone runs and steps at a phone's width, in either theme", () => inTab(async (tab, page) => {
  await tab.write("Zeno", "program\n  var v : array[40] of int\n  v[1] := readInt\n  writeInt(v[1])\nend program");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("F9");
  await page.keyboard.press("Control+Enter");
  await tab.sees("#status", "waits for input");
  await page.keyboard.type("5\n");
  await tab.sees("#status", "Before line 4");
  await page.keyboard.press("Enter");
  await tab.sees("#status", "Before line 5");
  await page.keyboard.press("F7");
  await tab.sees("#status", "Before line 4");
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const dark = await background();
  await page.locator("#theme").press("Enter");
  assert.notEqual(await background(), dark);
}, site.url, { viewport: { width: 360, height: 740 }, colorScheme: "dark" }));

test("the site is within 4 MB gzipped", () => {
  const root = join(artifacts, "playground");
  const files = readdirSync(root, { recursive: true }).map(name => join(root, name)).filter(path => statSync(path).isFile());
  const size = files.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  console.log(`${size} bytes gzipped`);
  assert.ok(size <= 4_000_000);
});
