// The Worker that holds the module.

import { loadPageEngine } from "../../../engine/requests";
import type { FromWorker, ToWorker } from "./protocol";

const send = (message: FromWorker) => postMessage(message);
const loading = loadPageEngine(new URL("kyogeki/", location.href));
const jobs = new Map<number, { stop(): void }>();

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  if (data === "ping") return send("pong");
  let isLoaded = false;
  try {
    const engine = await loading;
    isLoaded = true;
    if ("stop" in data) return jobs.get(data.stop)?.stop();
    const job = engine.request(data.bytes, (json) => send({ id: data.id, json }));
    jobs.set(data.id, job);
    await job.done;
    jobs.delete(data.id);
  } catch (error) {
    send({ fault: error instanceof Error ? error.message : String(error), isLoaded });
  }
});
