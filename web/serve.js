// node serve.js FOLDER [PORT]   serves a folder on the loopback address
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

const types = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".wasm": "application/wasm", ".txt": "text/plain" };

async function respond(folder, request, response) {
  try {
    const path = normalize(decodeURIComponent(new URL(request.url, "http://host").pathname));
    const file = join(folder, path.endsWith("/") ? path + "index.html" : path);
    const body = await readFile(file);
    response.writeHead(200, { "Content-Type": types[extname(file)] ?? "application/octet-stream" }).end(body);
  } catch {
    response.writeHead(404).end("Not found");
  }
}

export function serve(folder, port) {
  const server = createServer((request, response) => respond(folder, request, response));
  return new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => resolve(server)));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port] = process.argv.slice(2);
  try {
    const server = await serve(folder, Number(port));
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/ until Ctrl-C.`);
  } catch (error) {
    console.error(`Port ${port} cannot be used (${error.code}). Choose another, as in: make serve PORT=8081`);
    process.exitCode = 2;
  }
}
