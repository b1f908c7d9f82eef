// Has Binaryen rewrite the module so that its threads can be suspended, and drop what the engine does not use.

import binaryen from "binaryen";

/** Those of src/browser/exports.rs. The rest are wasm-bindgen's. */
const OWN_EXPORT = /^(kyogeki_.*|memory|__stack_pointer)$/;

/**
 * Asyncify must assume that any indirect call can suspend. These make such calls and never do. Without the list, every
 * function with a bounds check or an allocation would be rewritten, and so slowed. The names are mangled.
 */
const NEVER_SUSPEND = [
  "*4core9panicking*",
  "*3std5alloc8rust_oom*",
  "*9once_cell3imp*",
  "*7kyogeki4eval9inference*",
  "*7kyogeki6search4node11static_eval*",
];

/** The linker keeps wasm-bindgen's descriptions in a custom section, for which Binaryen has no pass. */
function withoutCustomSections(module: Uint8Array): Uint8Array {
  const kept = [module.subarray(0, 8)];
  for (let start = 8; start < module.length; ) {
    let [end, size, byte] = [start + 1, 0, 0x80];
    for (let shift = 0; byte >= 0x80; shift += 7) {
      byte = module[end++] ?? 0;
      size |= (byte & 0x7f) << shift;
    }
    if (module[start] !== 0) kept.push(module.subarray(start, end + size));
    start = end + size;
  }
  return Buffer.concat(kept);
}

export function asyncify(bytes: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(bytes);
  for (let index = module.getNumExports() - 1; index >= 0; index--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(index));
    if (!OWN_EXPORT.test(name)) module.removeExport(name);
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(0);
  binaryen.setPassArgument("asyncify-imports", "kyogeki.suspend");
  binaryen.setPassArgument("asyncify-removelist", NEVER_SUSPEND.join());
  module.runPasses(["remove-unused-module-elements", "asyncify"]);
  return withoutCustomSections(module.emitBinary());
}
