// Serves a folder to this machine alone.

import { context } from "esbuild";

/** With port 0 the system chooses one. */
export async function serveFolder(
  servedir: string,
  port: number,
): Promise<{ address: string; close(): Promise<void> }> {
  const [server, host] = [await context({ logLevel: "silent" }), "127.0.0.1"];
  try {
    return {
      address: `http://${host}:${(await server.serve({ servedir, host, port })).port}/`,
      close: () => server.dispose(),
    };
  } catch (error) {
    await server.dispose();
    throw error;
  }
}
