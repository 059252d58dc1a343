// Loads .NET and the compiler, away from the page's thread, and passes questions to it.
import type { Message, Question } from "./protocol";

interface Bridge {
  Answer(method: string, parameters: string): string;
}

interface Runtime {
  getAssemblyExports(name: string): Promise<{ Alan: { Playground: { Bridge: Bridge } } }>;
}

interface Builder {
  withModuleConfig(config: { onDownloadResourceProgress(loaded: number, total: number): void }): Builder;
  create(): Promise<Runtime>;
}

function send(message: Message): void {
  postMessage(message);
}

function crash(error: unknown): void {
  const isTooDeep = error instanceof RangeError || /recursion|stack/i.test(String(error).slice(0, 100));
  send({ kind: "crash", reason: isTooDeep ? "The program is nested too deeply for the stack of a browser." : String(error) });
}

async function load(): Promise<Bridge> {
  const { dotnet } = (await import(new URL("_framework/dotnet.js", import.meta.url).href)) as { dotnet: Builder };
  const onDownloadResourceProgress = (loaded: number, total: number) => send({ kind: "progress", fraction: loaded / total });
  const runtime = await dotnet.withModuleConfig({ onDownloadResourceProgress }).create();
  const exports = await runtime.getAssemblyExports("Alan.Playground");
  return exports.Alan.Playground.Bridge;
}

function answer(bridge: Bridge, { id, method, parameters }: Question): void {
  try {
    send({ kind: "answer", id, ...(JSON.parse(bridge.Answer(method, JSON.stringify(parameters))) as object) });
  } catch (error) {
    crash(error);
  }
}

load().then(bridge => {
  addEventListener("message", (event: MessageEvent<Question>) => answer(bridge, event.data));
  send({ kind: "ready" });
}, crash);
