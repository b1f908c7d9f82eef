// The module as the web page uses it: one request at a time, each with a stream of JSON replies.

import { compileModule, MODULE_FILE, readDataFiles } from "./folder";
import { type Listener, Runtime } from "./runtime";

export interface Job {
  /** The request ends soon, and may still send replies. */
  stop(): void;
  /** After the last reply. It is rejected with the cause of an internal error. */
  done: Promise<void>;
}

export interface PageEngine {
  /** It starts when the earlier ones have ended. */
  request(request: Uint8Array | string, onReply: (json: string) => void): Job;
}

/** `folder` is the address of the built folder, with its last slash. */
export async function loadPageEngine(folder: URL): Promise<PageEngine> {
  const [module, files] = await Promise.all([
    compileModule(new URL(MODULE_FILE, folder)),
    readDataFiles(folder),
  ]);
  let current: Listener | undefined;
  const start = async () => {
    const runtime = await Runtime.start(module, {
      text: (json) => current?.text(json),
      fault: (message) => current?.fault(message),
      end: (failure) => current?.end(failure),
    });
    for (const file of files) runtime.writeFile(...file);
    return runtime;
  };
  let runtime = await start();
  let earlier: Promise<unknown> = Promise.resolve();

  return {
    request(request, onReply) {
      let state: "waiting" | "stopped" | "running" | "over" = "waiting";
      const run = async () => {
        if (runtime.isClosed) runtime = await start();
        await new Promise<void>((resolve, reject) => {
          current = {
            text: onReply,
            // A panic leaves locks held and memory lost, so the next request gets a new instance.
            fault(message) {
              runtime.close();
              reject(new Error(message));
            },
            end: () => resolve(),
          };
          runtime.startRequest(request);
          if (state === "stopped") runtime.stopRequest();
          state = "running";
        }).finally(() => {
          state = "over";
        });
      };
      const done = earlier.then(run);
      earlier = done.catch(() => {});
      return {
        done,
        stop() {
          if (state === "running") runtime.stopRequest();
          if (state === "waiting") state = "stopped";
        },
      };
    },
  };
}
