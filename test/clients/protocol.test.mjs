// The parts of the protocol that depend on the client: the lifecycle, its capabilities, and text that is not well formed.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { test } from "node:test";
import lsp from "vscode-languageserver-protocol/node.js";

const uri = "file:///a.alan";
const textDocument = { uri };
const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });
const source = "main () : proc\n  add (an : int, n : int) : proc { }\n{ add(1); writeIntger(2); }";
const opening = text => ({ textDocument: { uri, languageId: "", version: 1, text } });
const onMisspelling = { textDocument, range: range(2, 12, 12), context: { diagnostics: [] } };
const onCall = { textDocument, position: { line: 2, character: 3 } };
const literals = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };

function start(context, ...options) {
  const server = spawn("alanc", ["lsp", ...options], { stdio: ["pipe", "pipe", "inherit"] });
  const client = lsp.createProtocolConnection(new lsp.StreamMessageReader(server.stdout), new lsp.StreamMessageWriter(server.stdin));
  const events = new EventEmitter();
  client.onNotification("textDocument/publishDiagnostics", report => events.emit("report", report));
  client.listen();
  context.after(() => server.kill());
  return { server, client, nextReport: async () => (await once(events, "report"))[0] };
}

async function open(context, capabilities, text = source) {
  const session = start(context);
  const { capabilities: offered } = await session.client.sendRequest("initialize", { processId: null, capabilities });
  session.client.sendNotification("textDocument/didOpen", opening(text));
  const ask = (method, parameters) => session.client.sendRequest(`textDocument/${method}`, parameters);
  return { ...session, offered, ask, report: await session.nextReport() };
}

// Sends all messages at once. Each is [method, id, parameters], and its characters are sent as bytes.
function converse(...messages) {
  const bodies = messages.map(([method, id, params]) => JSON.stringify({ jsonrpc: "2.0", id, method, params }));
  const input = Buffer.from(bodies.map(body => `Content-Length: ${body.length}\r\n\r\n${body}`).join(""), "latin1");
  const { status, stdout } = spawnSync("alanc", ["lsp"], { input });
  const replies = stdout.toString().split(/Content-Length: \d+\r\n\r\n/).slice(1).map(body => JSON.parse(body));
  const outcomes = Object.fromEntries(replies.map(reply => [reply.id ?? reply.method, reply.error?.code ?? "served"]));
  return { status, outcomes, replies };
}

const initialize = id => ["initialize", id, { processId: null, capabilities: {} }];

test("only what comes between one initialize and one shutdown is served", () => {
  const hover = id => ["textDocument/hover", id, onCall];
  const didOpen = ["textDocument/didOpen", undefined, opening(source)];
  const { status, outcomes, replies } = converse(
    hover(1), ["no/such/method", 2], ["shutdown", "three"], didOpen,
    initialize(4), initialize(5), hover(6), ["$/unknown", 7], ["shutdown", 8],
    hover(9), ["no/such/method", 10], ["shutdown", 11], initialize(12), didOpen, ["exit"]);
  assert.deepEqual(outcomes, {
    1: -32002, 2: -32002, three: -32002,
    4: "served", 5: -32600, 6: "served", 7: -32601, 8: "served",
    9: -32600, 10: -32600, 11: -32600, 12: -32600,
  });
  assert.equal(replies.find(reply => reply.id === 6).result, null);
  assert.equal(status, 0);
});

test("the status is 1 unless a shutdown was accepted", () => {
  assert.equal(converse(["exit"]).status, 1);
  assert.equal(converse(["shutdown", 1], ["exit"]).status, 1);
  assert.equal(converse(initialize(1), ["exit"], ["shutdown", 2]).status, 1);
  assert.equal(converse(initialize(1)).status, 1);
  assert.equal(converse(initialize(1), ["shutdown", 2]).status, 0);
});

for (const way of ["--clientProcessId=N", "--clientProcessId N", "processId"]) {
  test(`it exits when the process of ${way} is gone`, { timeout: 60000 }, async context => {
    const editor = spawn("sleep", ["60"]);
    context.after(() => editor.kill());
    const isOption = way !== "processId";
    const { server, client } = start(context, ...(isOption ? way.replace("N", editor.pid).split(" ") : []));
    await client.sendRequest("initialize", { processId: isOption ? null : editor.pid, capabilities: {} });
    await new Promise(resolve => setTimeout(resolve, 1500));
    assert.equal(server.exitCode, null);
    editor.kill();
    assert.deepEqual(await once(server, "exit"), [1, null]);
  });
}

test("a client that declares nothing gets the plain forms", async context => {
  const { offered, report, ask } = await open(context, {});
  assert.deepEqual([offered.renameProvider, offered.codeActionProvider, offered.positionEncoding], [true, false, "utf-16"]);
  assert.deepEqual([report.version, report.diagnostics[0].relatedInformation], [undefined, undefined]);
  assert.deepEqual((await ask("hover", onCall)).contents, { kind: "plaintext", value: "add (an : int, n : int) : proc" });
  assert.deepEqual(await ask("codeAction", onMisspelling), []);
  const symbols = await ask("documentSymbol", { textDocument });
  assert.deepEqual(symbols.map(symbol => [symbol.name, symbol.containerName]), [["main", undefined], ["add", "main"], ["an", "add"], ["n", "add"]]);
  assert.deepEqual(symbols[2], { name: "an", kind: 13, location: { uri, range: range(1, 7, 9) }, containerName: "add" });
  const { signatures } = await ask("signatureHelp", { textDocument, position: { line: 2, character: 6 } });
  assert.deepEqual(signatures[0].parameters, [{ label: "an : int" }, { label: "n : int" }]);
});

test("a client gets each form that it declares", async context => {
  const { offered, report, ask } = await open(context, {
    textDocument: {
      hover: { contentFormat: ["asciidoc", "markdown", "plaintext"] },
      publishDiagnostics: { relatedInformation: true, versionSupport: true },
      rename: { prepareSupport: true },
      codeAction: { ...literals, isPreferredSupport: true },
      signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    },
  });
  assert.deepEqual([offered.renameProvider, offered.codeActionProvider], [{ prepareProvider: true }, { codeActionKinds: ["quickfix"] }]);
  assert.deepEqual([report.version, report.diagnostics[0].relatedInformation[0].location.range], [1, range(1, 2, 5)]);
  assert.deepEqual((await ask("hover", onCall)).contents, { kind: "markdown", value: "```alan\nadd (an : int, n : int) : proc\n```" });
  assert.equal((await ask("codeAction", onMisspelling))[0].isPreferred, true);
  const { signatures } = await ask("signatureHelp", { textDocument, position: { line: 2, character: 6 } });
  assert.deepEqual(signatures[0].parameters, [{ label: [5, 13] }, { label: [15, 22] }]);
});

test("code actions obey context.only", async context => {
  const { ask } = await open(context, { textDocument: { codeAction: literals } });
  const actions = only => ask("codeAction", { ...onMisspelling, context: { diagnostics: [], only } });
  for (const only of [["source.fixAll"], ["refactor"], ["quickfix.other"], ["quick"]])
    assert.deepEqual(await actions(only), []);
  for (const only of [undefined, [""], ["refactor", "quickfix"]])
    assert.deepEqual((await actions(only)).map(action => [action.kind, action.isPreferred]), [["quickfix", undefined]]);
});

test("without literals a fix is a command, good for one version", async context => {
  const { client, offered, ask } = await open(context, { workspace: { applyEdit: true } });
  const edits = [];
  client.onRequest("workspace/applyEdit", ({ edit }) => ({ applied: edits.push(edit) > 0 }));
  const [command] = await ask("codeAction", onMisspelling);
  assert.deepEqual(offered.executeCommandProvider.commands, [command.command]);
  await client.sendRequest("workspace/executeCommand", command);
  assert.deepEqual(edits, [{ changes: { [uri]: [{ range: range(2, 10, 21), newText: "writeInteger" }] } }]);
  client.sendNotification("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges: [{ text: "" }] });
  await assert.rejects(client.sendRequest("workspace/executeCommand", command), { code: lsp.LSPErrorCodes.RequestFailed });
});

test("semantic tokens are of the client's types and modifiers", async context => {
  const semanticTokens = { tokenTypes: ["class", "function"], tokenModifiers: ["defaultLibrary"], formats: ["relative"], requests: { full: true } };
  const { offered, ask } = await open(context, { textDocument: { semanticTokens } }, "m () : proc\n{ writeInteger(1); }");
  assert.deepEqual(offered.semanticTokensProvider.legend, { tokenTypes: ["function"], tokenModifiers: ["defaultLibrary"] });
  assert.deepEqual((await ask("semanticTokens/full", { textDocument })).data, [0, 0, 1, 0, 0, 1, 2, 12, 0, 1]);
});

test("half of a surrogate pair is one code unit, anywhere", { timeout: 60000 }, async context => {
  const { client, report, nextReport, ask } = await open(context, {}, 'm () : proc { writeString("\ud83d\\n/"); x(); }');
  const places = ({ diagnostics }) => diagnostics.map(diagnostic => [diagnostic.code, diagnostic.range]);
  const edit = (start, end, text) => {
    client.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ range: range(0, start, end), text }] });
    return nextReport();
  };
  assert.deepEqual(places(report), [["AL0301", range(0, 35, 36)]]);
  assert.match((await ask("formatting", { textDocument, options: {} }))[0].newText, /writeString\(".\\n\/"\);/);
  assert.deepEqual(places(await edit(28, 28, "\ude00")), [["AL0301", range(0, 36, 37)]]);
  assert.deepEqual(places(await edit(36, 40, "\udc00")), [["AL0101", range(0, 36, 37)]]);
  const renaming = ask("rename", { textDocument, position: { line: 0, character: 0 }, newName: "\ud800" });
  await assert.rejects(renaming, { code: lsp.LSPErrorCodes.RequestFailed });
});

test("so is a stray byte, or a surrogate in three", () => {
  const didOpen = ["textDocument/didOpen", undefined, opening("(* \xff \xed\xa0\x80 *) m () : proc { }")];
  const { replies } = converse(initialize(1), didOpen, ["textDocument/definition", 2, { textDocument, position: { line: 0, character: 10 } }]);
  assert.deepEqual(replies.find(reply => reply.id === 2).result, { uri, range: range(0, 10, 11) });
});
