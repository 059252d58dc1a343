import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { after, test } from "node:test";
import lsp from "vscode-languageserver-protocol/node.js";

const server = spawn("alanc", ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
const client = lsp.createProtocolConnection(new lsp.StreamMessageReader(server.stdout), new lsp.StreamMessageWriter(server.stdin));
const waiting = new Map();
client.onNotification(lsp.PublishDiagnosticsNotification.type, report => waiting.get(report.uri)?.(report.diagnostics));
client.listen();
after(() => server.kill());

const declared = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};
const { capabilities } = await client.sendRequest(lsp.InitializeRequest.type, { processId: null, rootUri: null, capabilities: declared });
await client.sendNotification(lsp.InitializedNotification.type, {});

const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
const at = (uri, line, character) => ({ textDocument: { uri }, position: { line, character } });

function diagnosticsAfter(type, textDocument, more) {
  const published = new Promise(resolve => waiting.set(textDocument.uri, resolve));
  client.sendNotification(type, { textDocument, ...more });
  return published;
}

const open = (uri, text, languageId = "") => diagnosticsAfter(lsp.DidOpenTextDocumentNotification.type, { uri, languageId, version: 1, text });

// The emoji takes two UTF-16 code units.
const uri = "file:///a.alan";
const opened = await open(uri, [
  "main () : proc",
  "  total : int;",
  "  add (n : int, m : int) : proc { total = total + n + m; }",
  "{ (* 😀 *) add(1, totl); }",
].join("\n"));

test("a mistake is placed in UTF-16, and its fix clears it", async () => {
  assert.deepEqual(opened.map(d => [d.code, d.range]), [["AL0301", range(3, 18, 22)]]);
  const [action] = await client.sendRequest(lsp.CodeActionRequest.type, { textDocument: { uri }, range: range(3, 19, 19), context: { diagnostics: opened } });
  const contentChanges = action.edit.changes[uri].map(edit => ({ range: edit.range, text: edit.newText }));
  assert.deepEqual(await diagnosticsAfter(lsp.DidChangeTextDocumentNotification.type, { uri, version: 2 }, { contentChanges }), []);
});

test("hover, definition and references", async () => {
  assert.match((await client.sendRequest(lsp.HoverRequest.type, at(uri, 3, 12))).contents.value, /add \(n : int, m : int\) : proc/);
  assert.deepEqual(await client.sendRequest(lsp.DefinitionRequest.type, at(uri, 3, 20)), { uri, range: range(1, 2, 7) });
  const uses = await client.sendRequest(lsp.ReferencesRequest.type, { ...at(uri, 1, 3), context: { includeDeclaration: false } });
  assert.deepEqual(uses.map(use => use.range.start.line), [2, 2, 3]);
});

test("rename, unless it would change a binding", async () => {
  const edit = await client.sendRequest(lsp.RenameRequest.type, { ...at(uri, 1, 3), newName: "sum" });
  assert.equal(edit.changes[uri].length, 4);
  await assert.rejects(client.sendRequest(lsp.RenameRequest.type, { ...at(uri, 1, 3), newName: "n" }), /hidden/);
});

test("completion, signature help and the outline", async () => {
  const labels = (await client.sendRequest(lsp.CompletionRequest.type, at(uri, 2, 34))).map(item => item.label);
  assert.deepEqual(labels.slice(0, 4), ["n", "m", "total", "add"]);
  assert.equal((await client.sendRequest(lsp.SignatureHelpRequest.type, at(uri, 3, 18))).activeParameter, 1);
  const [main] = await client.sendRequest(lsp.DocumentSymbolRequest.type, { textDocument: { uri } });
  assert.deepEqual([main.name, ...main.children.map(child => child.name)], ["main", "total", "add"]);
});

test("semantic tokens and formatting", async () => {
  const { data } = await client.sendRequest(lsp.SemanticTokensRequest.type, { textDocument: { uri } });
  assert.deepEqual([data[2], capabilities.semanticTokensProvider.legend.tokenTypes[data[3]]], [4, "function"]);
  const [edit] = await client.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument: { uri }, options: { tabSize: 4, insertSpaces: true } });
  assert.match(edit.newText, /^main \(\) : proc\n {4}total : int;\n/);
});

test("every language is served", async () => {
  const programs = { dana: "def m\n  x := 1", cimple: "program p { x := 1 }.", simplanplus: "int y; x", zeno: "program x := 1 end program" };
  for (const [language, text] of Object.entries(programs))
    assert.deepEqual((await open(`untitled:${language}`, text, language)).map(d => d.code), ["AL0301"]);
});

test("cancellation, closed documents and malformed messages do not end it", async () => {
  await open("file:///big.alan", `m () : proc x : int; {\n${"x = x + 1;\n".repeat(50000)}}`);
  const source = new lsp.CancellationTokenSource();
  const slow = client.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument: { uri: "file:///big.alan" }, options: {} }, source.token);
  source.cancel();
  await slow.catch(error => assert.equal(error.code, lsp.LSPErrorCodes.RequestCancelled));

  assert.deepEqual(await diagnosticsAfter(lsp.DidCloseTextDocumentNotification.type, { uri: "untitled:dana" }), []);
  assert.equal(await client.sendRequest(lsp.HoverRequest.type, at("untitled:dana", 0, 0)), null);

  for (const body of ["{oops", "[]", "42", '{"jsonrpc":"2.0"}', '{"jsonrpc":"2.0","id":999,"result":1}', '{"jsonrpc":"2.0","method":"textDocument/didOpen","params":[1]}'])
    server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  server.stdin.write("Content-Length: none\r\n\r\n");
  await assert.rejects(client.sendRequest("textDocument/hover", { textDocument: { uri } }), { code: lsp.ErrorCodes.InvalidParams });
  await assert.rejects(client.sendRequest("no/such/method", {}), { code: lsp.ErrorCodes.MethodNotFound });
  assert.equal(await client.sendRequest(lsp.HoverRequest.type, at(uri, 999, 999)), null);
});

test("it exits with 0 after a shutdown", async () => {
  assert.equal(await client.sendRequest(lsp.ShutdownRequest.type), null);
  client.sendNotification(lsp.ExitNotification.type);
  assert.deepEqual(await once(server, "exit"), [0, null]);
});
