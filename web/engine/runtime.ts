// One instance of kyogeki.wasm: its imports, the passing of bytes, and the slices of time in which it works.
// The other side is src/browser/exports.rs and src/platform/wasm/.

/** Messages, such as a stop, wait for the end of a slice. */
const SLICE_MS = 10;

const Asyncify = { Normal: 0, Rewinding: 2 } as const;
const Turn = { Suspended: 0, Returned: 1, Failed: 2 } as const;

type Block = [address: number, length: number];

interface Exports {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global<"i32">;
  kyogeki_initialise(): void;
  kyogeki_allocate(length: number): number;
  kyogeki_write_file(...pathAndBytes: [...Block, ...Block]): void;
  kyogeki_send_usi(...lines: Block): void;
  kyogeki_start_request(...request: Block): void;
  kyogeki_stop_request(): void;
  kyogeki_run(milliseconds: number): number;
  kyogeki_enter_thread(): void;
  asyncify_get_state(): number;
  asyncify_start_unwind(context: number): void;
  asyncify_stop_unwind(): void;
  asyncify_start_rewind(context: number): void;
  asyncify_stop_rewind(): void;
}

/** Each is called between slices, never from inside the module. */
export interface Listener {
  /** A line of USI, or a reply to the page. */
  text(text: string): void;
  /** A thread has ended by a panic or a trap. The others go on. */
  fault(message: string): void;
  /** The USI session or the request is over, with the last fault if that is why. */
  end(failure: Error | undefined): void;
}

/** Calls `task` once waiting messages have been taken, without the least delay that a timer has. */
function soon(task: () => void): void {
  // Under Node, messages that follow each other would keep all other input waiting.
  if (typeof setImmediate === "function") {
    setImmediate(task);
  } else {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      task();
    };
    port2.postMessage(null);
  }
}

/** A few of wasm-bindgen's are left in the module's table of functions, though nothing calls them. */
function unusedImports(module: WebAssembly.Module): WebAssembly.Imports {
  const imports: WebAssembly.Imports = {};
  for (const { module: space, name } of WebAssembly.Module.imports(module)) {
    const refuse = () => {
      throw new Error(`${name} is not supplied`);
    };
    imports[space] = { ...imports[space], [name]: refuse };
  }
  return imports;
}

export class Runtime {
  #instance: Exports | undefined;
  /** The address of the running thread's `Context`. */
  #context = 0;
  #panic: string | undefined;
  #lastFault = "";
  #undelivered: (() => void)[] = [];
  #isDelivering = false;
  #isScheduled = false;

  private constructor(private readonly listener: Listener) {}

  static async start(module: WebAssembly.Module, listener: Listener): Promise<Runtime> {
    const runtime = new Runtime(listener);
    const { exports } = await WebAssembly.instantiate(module, {
      ...unusedImports(module),
      kyogeki: runtime.#imports(),
    });
    runtime.#instance = exports as unknown as Exports;
    runtime.#instance.kyogeki_initialise();
    return runtime;
  }

  get isClosed(): boolean {
    return this.#instance === undefined;
  }

  /** Nothing more is run or delivered, and the memory can be collected. */
  close(): void {
    this.#instance = undefined;
    this.#undelivered = [];
  }

  writeFile(path: string, bytes: Uint8Array | string): void {
    this.#exports.kyogeki_write_file(...this.#pass(path), ...this.#pass(bytes));
  }

  sendUsi(lines: string): void {
    this.#exports.kyogeki_send_usi(...this.#pass(`${lines}\n`));
    this.slice();
  }

  startRequest(request: Uint8Array | string): void {
    this.#exports.kyogeki_start_request(...this.#pass(request));
    this.#schedule();
  }

  stopRequest(): void {
    this.#instance?.kyogeki_stop_request();
  }

  /** Works for a moment, and goes on by itself for as long as there is work. */
  slice(): void {
    if (this.#isDelivering || this.#instance?.kyogeki_run(SLICE_MS)) this.#schedule();
    if (!this.#isDelivering) this.#deliver();
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    soon(() => {
      this.#isScheduled = false;
      this.slice();
    });
  }

  #deliver(): void {
    this.#isDelivering = true;
    try {
      while (this.#undelivered.length > 0) this.#undelivered.shift()?.();
    } finally {
      this.#isDelivering = false;
      // A listener has thrown.
      if (this.#undelivered.length > 0) this.#schedule();
    }
  }

  get #exports(): Exports {
    if (!this.#instance) throw new Error("the engine has ended");
    return this.#instance;
  }

  #pass(data: Uint8Array | string): Block {
    const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
    const address = this.#exports.kyogeki_allocate(bytes.length);
    new Uint8Array(this.#exports.memory.buffer).set(bytes, address);
    return [address, bytes.length];
  }

  #text(...block: Block): string {
    return new TextDecoder().decode(new Uint8Array(this.#exports.memory.buffer, ...block));
  }

  #imports(): WebAssembly.ModuleImports {
    const send = (text: string) => this.#undelivered.push(() => this.listener.text(text));
    return {
      milliseconds: () => performance.now(),
      random_bits: () => BigInt(Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)),
      output: (...block: Block) => {
        for (const line of this.#text(...block)
          .split("\n")
          .slice(0, -1))
          send(line);
      },
      reply: (...block: Block) => send(this.#text(...block)),
      panicked: (...block: Block) => {
        this.#panic = this.#text(...block);
      },
      ended: (hasFailed: number) => {
        const failure = hasFailed ? new Error(this.#lastFault) : undefined;
        this.#undelivered.push(() => this.listener.end(failure));
      },
      resume: (context: number, isNew: number) => this.#resume(context, isNew !== 0),
      suspend: () => this.#suspend(),
    };
  }

  #resume(context: number, isNew: boolean): number {
    const exports = this.#exports;
    const outerStack = exports.__stack_pointer.value;
    this.#context = context;
    exports.__stack_pointer.value = new DataView(exports.memory.buffer).getUint32(context + 4, true);
    try {
      if (!isNew) exports.asyncify_start_rewind(context);
      exports.kyogeki_enter_thread();
      if (exports.asyncify_get_state() === Asyncify.Normal) return Turn.Returned;
      exports.asyncify_stop_unwind();
      return Turn.Suspended;
    } catch (error) {
      if (exports.asyncify_get_state() !== Asyncify.Normal) exports.asyncify_stop_rewind();
      const message = (this.#panic ?? String(error)).replaceAll("\n", " ");
      [this.#panic, this.#lastFault] = [undefined, message];
      this.#undelivered.push(() => this.listener.fault(message));
      return Turn.Failed;
    } finally {
      exports.__stack_pointer.value = outerStack;
    }
  }

  /** A thread calls it twice for each pause: to leave, and again when its stack has been rebuilt. */
  #suspend(): void {
    const exports = this.#exports;
    if (exports.asyncify_get_state() === Asyncify.Rewinding) {
      exports.asyncify_stop_rewind();
    } else {
      new DataView(exports.memory.buffer).setUint32(this.#context + 4, exports.__stack_pointer.value, true);
      exports.asyncify_start_unwind(this.#context);
    }
  }
}
