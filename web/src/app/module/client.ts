// Requests to a Worker, which is started when it is first needed, and again after it has died.

import { both, language } from "../words";
import type { FromWorker, Kind, Progress, Request, Result, Text, ToWorker } from "./protocol";

/** A browser may end a Worker without a word. Pings are counted, not timed, since a sleeping tab sends none. */
const PING_MILLISECONDS = 2000;
const MOST_UNANSWERED_PINGS = 15;

/** An error with a cause that is fit to show. */
export class Refusal extends Error {
  constructor(readonly text: Text) {
    super(typeof text === "string" ? text : text.en);
  }
}

export interface Job<T> {
  result: Promise<T>;
  /** The result still comes, with what has been found. */
  stop(): void;
}

interface Waiter {
  resolve(result: unknown): void;
  reject(refusal: Refusal): void;
  progress?(progress: unknown): void;
}

interface TrustedTypes {
  createPolicy(
    name: string,
    rules: { createScriptURL(): string },
  ): { createScriptURL(input: string): string };
}

const SCRIPT = new URL("worker.js", location.href).href;
const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
const policy = trustedTypes?.createPolicy("worker", { createScriptURL: () => SCRIPT });

export class Client {
  private worker: Worker | undefined;
  private readonly waiters = new Map<number, Waiter>();
  private lastId = 0;
  private unansweredPings = 0;

  constructor() {
    setInterval(() => {
      if (this.waiters.size === 0) return;
      if (this.unansweredPings++ < MOST_UNANSWERED_PINGS) this.send("ping");
      else this.fail(both("web-no-answer"));
    }, PING_MILLISECONDS);
  }

  ask<K extends Kind>(kind: K, request: Request<K>): Promise<Result<K>> {
    return this.start(kind, request).result;
  }

  start<K extends Kind>(
    kind: K,
    request: Request<K>,
    progress?: (progress: Progress<K>) => void,
  ): Job<Result<K>> {
    const id = ++this.lastId;
    const { bytes: file = new Uint8Array(), ...fields } = request as { bytes?: Uint8Array };
    const head = new TextEncoder().encode(`${JSON.stringify({ kind, language: language(), ...fields })}\n`);
    const bytes = new Uint8Array(head.length + file.length);
    bytes.set(head);
    bytes.set(file, head.length);
    const result = new Promise<Result<K>>((resolve, reject) => {
      this.worker ??= this.newWorker();
      this.waiters.set(id, { resolve, reject, progress });
      this.send({ id, bytes });
    });
    return { result, stop: () => this.send({ stop: id }) };
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private newWorker(): Worker {
    const worker = new Worker(policy?.createScriptURL(SCRIPT) ?? SCRIPT, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      // A script that could not be fetched gives an event with no message.
      this.receive({ fault: event.message ?? SCRIPT, isLoaded: Boolean(event.message) });
    };
    return worker;
  }

  private receive(message: FromWorker): void {
    this.unansweredPings = 0;
    if (message === "pong") return;
    if ("fault" in message) {
      this.fail(both(message.isLoaded ? "web-died" : "web-not-loaded", { cause: message.fault }));
      return;
    }
    const [waiter, reply] = [this.waiters.get(message.id), JSON.parse(message.json)];
    if ("progress" in reply) {
      waiter?.progress?.(reply.progress);
      return;
    }
    this.waiters.delete(message.id);
    if ("error" in reply) waiter?.reject(new Refusal(reply.error));
    else waiter?.resolve(reply.result);
  }

  private fail(cause: Text): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.unansweredPings = 0;
    for (const waiter of this.waiters.values()) waiter.reject(new Refusal(cause));
    this.waiters.clear();
  }
}
