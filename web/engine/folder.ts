// Reading the built folder, from a server or, under Node, from disk.

import type { Manifest } from "./manifest";

export const MODULE_FILE = "kyogeki.wasm";
export const MANIFEST_FILE = "engine.json";

export async function readBytes(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  if (url.protocol === "file:") {
    // By a computed name, which a bundler for browsers leaves alone.
    const { readFile } = await import(/* @vite-ignore */ ["node:fs", "promises"].join("/"));
    return new Uint8Array(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} cannot be loaded: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function compileModule(url: URL): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await readBytes(url));
}

/** The net and the book, each with the path at which the module looks for it. */
export async function readDataFiles(folder: URL): Promise<[path: string, bytes: Uint8Array][]> {
  const manifest: Manifest = JSON.parse(
    new TextDecoder().decode(await readBytes(new URL(MANIFEST_FILE, folder))),
  );
  return Promise.all(
    manifest.dataFiles.map(async ({ url, path }) => [path, await readBytes(new URL(url, folder))]),
  );
}
