"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { contributes } = require("./package.json");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("alanc").get("path"), args: ["lsp"] };
  client = new LanguageClient("alanc", "alanc", server, { documentSelector: contributes.languages.map(({ id }) => ({ language: id })) });
  return client.start();
};

exports.deactivate = () => client?.stop();
