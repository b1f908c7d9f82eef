// Compiles the crate to WebAssembly, and makes its threads suspendable.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const TARGET = "wasm32-unknown-unknown";

/** vampirc-uci needs chrono, which brings wasm-bindgen. None of their code stays in the module. */
const UNUSED_CRATES = ["chrono", "js-sys", "wasm-bindgen"];

const CARGO = [
  ["rustc", "--locked", "--release", "--lib", "--no-default-features", "--crate-type=cdylib"],
  [`--target=${TARGET}`, `--target-dir=${ROOT}target`],
  UNUSED_CRATES.map((name) => `--config=profile.release.package.${name}.opt-level=0`),
  ["--", "--cfg=browser", "-Ctarget-feature=+simd128", "-Clink-arg=--export=__stack_pointer"],
  // With at most 2 GiB, no address reaches the script as a negative number.
  [`-Clink-arg=--max-memory=${2 ** 31}`],
].flat();

/** Returns the module's path. It redoes only what has changed. */
export async function compile(): Promise<string> {
  const plain = `${ROOT}target/${TARGET}/release/kyogeki.wasm`;
  const [output, stamp] = [`${plain}.suspendable`, `${plain}.stamp`];
  execFileSync("cargo", CARGO, { cwd: ROOT, stdio: ["ignore", process.stderr, process.stderr] });
  const sources = [plain, `${ROOT}web/engine/asyncify.ts`, `${ROOT}web/package-lock.json`];
  const inputs = sources
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256"))
    .digest("hex");
  if (!existsSync(output) || !existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
    // Binaryen takes seconds to load.
    const { asyncify } = await import("./asyncify");
    rmSync(stamp, { force: true });
    writeFileSync(`${output}.tmp`, asyncify(readFileSync(plain)));
    renameSync(`${output}.tmp`, output);
    writeFileSync(stamp, inputs);
  }
  return output;
}
