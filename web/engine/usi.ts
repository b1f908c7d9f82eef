// kyogeki.js: the module as a USI engine, with the interface that ShogiHome's web version asks for.

import { compileModule, MODULE_FILE } from "./folder";
import { Runtime } from "./runtime";

export interface HostOptions {
  /** Takes the cause of an internal error. */
  printErr?(line: string): void;
  /** The address of a file beside this one. */
  locateFile?(name: string): string;
}

export interface UsiEngine {
  postMessage(command: string): void;
  addMessageListener(listener: (line: string) => void): void;
  removeMessageListener(listener: (line: string) => void): void;
  /** Gives a search one more slice of time. It also goes on without. */
  poll(): void;
  terminate(): void;
  /** For the manifest's data files, before the first command. */
  FS: { mkdirTree(path: string): void; writeFile(path: string, bytes: Uint8Array | string): void };
}

export default async function createEngine(host: HostOptions = {}): Promise<UsiEngine> {
  const module = await compileModule(new URL(host.locateFile?.(MODULE_FILE) ?? MODULE_FILE, import.meta.url));
  const listeners = new Set<(line: string) => void>();
  const runtime: Runtime = await Runtime.start(module, {
    text(line) {
      for (const listener of [...listeners]) if (!runtime.isClosed) listener(line);
    },
    fault: (message) => (host.printErr ?? console.error)(message),
    end(failure) {
      runtime.close();
      // Hosts learn that an engine is dead from an exception in its Worker.
      if (failure) throw failure;
    },
  });
  return {
    postMessage(command) {
      // The session would answer a running search first, which this host forbids.
      if (/^\s*quit(\s|$)/.test(command)) runtime.close();
      if (!runtime.isClosed) runtime.sendUsi(command);
    },
    addMessageListener: (listener) => void listeners.add(listener),
    removeMessageListener: (listener) => void listeners.delete(listener),
    poll: () => runtime.slice(),
    terminate: () => runtime.close(),
    FS: {
      // A folder exists by holding a file.
      mkdirTree() {},
      writeFile: (path, bytes) => runtime.writeFile(path, bytes),
    },
  };
}
