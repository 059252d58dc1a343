import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const file = path => fileURLToPath(new URL(path, import.meta.url));
const json = path => JSON.parse(readFileSync(file(`../../editors/vscode/${path}`), "utf8"));
const { languages, grammars } = json("package.json").contributes;
await oniguruma.loadWASM(readFileSync(file("node_modules/vscode-oniguruma/release/onig.wasm")).buffer);
const registry = new textmate.Registry({
  onigLib: Promise.resolve({ createOnigScanner: patterns => new oniguruma.OnigScanner(patterns), createOnigString: text => new oniguruma.OnigString(text) }),
  loadGrammar: async scope => json(grammars.find(grammar => grammar.scopeName === scope).path),
});

// VS Code's own tokenizer must see the keywords, names and literals that the compiler sees.
for (const { id, extensions } of languages) test(`the grammar of ${id} agrees with the compiler`, async () => {
  const grammar = await registry.loadGrammar(`source.${id}`);
  const folder = file(`../cases/${id}/programs/`);
  const names = readdirSync(folder).filter(name => name.endsWith(extensions[0]));
  assert.notEqual(names.length, 0);
  for (const name of names) {
    let state = textmate.INITIAL;
    const lines = readFileSync(folder + name, "utf8").split(/\r\n|\r|\n/).map(line => {
      const result = grammar.tokenizeLine(line, state);
      state = result.ruleStack;
      return result.tokens;
    });
    for (const [, line, column, kind] of execFileSync("alanc", ["emit", "tokens", folder + name]).toString().matchAll(/^(\d+):(\d+)\t(\w+)\t/gm)) {
      const scopes = lines[line - 1].find(token => token.endIndex >= column).scopes.join(" ");
      const expected = /Keyword$/.test(kind) ? /keyword|storage|constant\.language/ : /^(String|Character)/.test(kind) ? /string/ : /^(Integer|Real)/.test(kind) ? /numeric/ : /^source\.\w+$/;
      assert.match(scopes, expected, `${name}:${line}:${column}`);
    }
  }
});
