import type { Message, Question, Requests } from "./protocol";

interface Pending {
  question: Question;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The compiler in its worker. Questions wait while it loads, and a worker that crashes is replaced. */
export class Compiler {
  private readonly pending = new Map<number, Pending>();
  private worker: Worker | undefined;
  private isReady = false;
  private nextId = 0;

  /** Progress is a fraction, or null when there is nothing to wait for. */
  constructor(private readonly onProgress: (fraction: number | null) => void) {}

  ask<Method extends keyof Requests>(method: Method, parameters: Requests[Method][0]): Promise<Requests[Method][1]> {
    const question = { id: this.nextId++, method, parameters };
    this.worker ??= this.startWorker();
    if (this.isReady) this.worker.postMessage(question);
    return new Promise((resolve, reject) => this.pending.set(question.id, { question, resolve, reject }));
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = (event: MessageEvent<Message>) => this.receive(event.data);
    worker.onerror = event => this.abandon(event.message || "its script could not be fetched");
    this.onProgress(0);
    return worker;
  }

  private receive(message: Message): void {
    switch (message.kind) {
      case "progress":
        this.onProgress(message.fraction);
        break;
      case "ready":
        this.isReady = true;
        this.onProgress(null);
        for (const { question } of this.pending.values()) this.worker?.postMessage(question);
        break;
      case "answer":
        this.settle(message.id, message.result, message.failure);
        break;
      case "crash":
        this.abandon(message.reason);
        break;
    }
  }

  private settle(id: number, result: unknown, failure: string | undefined): void {
    const pending = this.pending.get(id);
    this.pending.delete(id);
    if (failure === undefined) pending?.resolve(result);
    else pending?.reject(new Error(failure));
  }

  // The next question starts a new one.
  private abandon(reason: string): void {
    const failure = this.isReady ? reason : `The compiler did not load: ${reason}`;
    this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.onProgress(null);
    for (const id of [...this.pending.keys()]) this.settle(id, undefined, failure);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
