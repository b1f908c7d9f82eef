// The licences of the crates that the module is compiled from, which must go wherever it does.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, TARGET } from "./compile";

interface Crate {
  name: string;
  version: string;
  license: string;
  manifest_path: string;
}

const cargo = (...parameters: string[]) =>
  execFileSync("cargo", [...parameters, "--locked", "--no-default-features"], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });

export function licences(): string {
  const own = readFileSync(join(ROOT, "LICENSE"), "utf8");
  const mit = (holder: string) => own.replace(/^Copyright.*/m, `Copyright (c) ${holder}`);
  const used = cargo("tree", `--target=${TARGET}`, "--edges=normal,no-proc-macro", "--prefix=none").split(
    "\n",
  );
  const crates: Crate[] = JSON.parse(
    cargo("metadata", "--format-version=1", `--filter-platform=${TARGET}`),
  ).packages;
  const sections = crates
    .filter(({ name, version }) => used.includes(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => {
      const folder = dirname(manifest_path);
      const files = readdirSync(folder, { withFileTypes: true }).filter(
        (file) => file.isFile() && /^(licen[cs]e|copy|notice|unlicense)/i.test(file.name),
      );
      // Some crates are published without the text, or with only a stub that points into their repository.
      const texts = files
        .map((file) => readFileSync(join(folder, file.name), "utf8"))
        .filter((text) => text.length > 80);
      if (texts.length === 0 && !license.includes("MIT")) throw new Error(`${name} has no licence text`);
      return `${name} ${version}: ${license}\n\n${texts.join("\n") || mit("its authors")}`;
    });
  return [own, `The Rust standard library\n\n${mit("The Rust Project Contributors")}`, ...sections].join(
    "\n\n======== ",
  );
}
