// engine.json, from the engine's own answer to `usi`.

export interface Option {
  name: string;
  type: string;
  default: string | number;
  min?: number;
  max?: number;
  vars?: string[];
}

export interface DataFile {
  url: string;
  path: string;
}

export interface Manifest {
  abi: string;
  module: string;
  name: string;
  author: string;
  dataFiles: DataFile[];
  options: Option[];
  presets: { id: string; displayName: string; values: Record<string, string | number> }[];
}

export const SCRIPT_FILE = "kyogeki.js";

/** ShogiHome stores a preset's id in its users' settings, so none of these may be taken away. */
const LEVELS = [1, 3, 5, 7, 9, 11];

/** These concern files of one's own, which a site's visitor cannot add. */
const FILE_OPTIONS = ["EvalDir", "FV_SCALE", "LS_BUCKET_MODE", "BookFile", "BookDir", "BookOnTheFly"];

function parseOption(line: string): Option {
  const [, name, type, value, rest = ""] =
    /^option name (\S+) type (\S+) default (\S+)(.*)$/.exec(line) ?? [];
  if (!name || !type || !value) throw new Error(`not an option: ${line}`);
  const after = (word: string) => rest.split(` ${word} `).slice(1);
  const number = (word: string) => Math.min(Number.parseInt(after(word).join(), 10), Number.MAX_SAFE_INTEGER);
  if (type === "spin") return { name, type, default: Number(value), min: number("min"), max: number("max") };
  return { name, type, default: value, ...(type === "combo" && { vars: after("var") }) };
}

export function manifestOf(greeting: string[], dataFiles: DataFile[]): Manifest {
  const id = (field: string) => {
    const line = greeting.find((line) => line.startsWith(`id ${field} `));
    if (!line) throw new Error(`the engine gives no ${field}`);
    return line.slice(`id ${field} `.length);
  };
  const options = greeting.filter((line) => line.startsWith("option ")).map(parseOption);
  const levels = LEVELS.map((level) => ({
    id: `kyogeki-level-${level}`,
    displayName: `Kyogeki Lv. ${level}`,
    values: { Threads: 1, USI_LimitStrength: "true", USI_Strength: level },
  }));
  return {
    abi: "shogihome-wasm-engine/1",
    module: SCRIPT_FILE,
    name: id("name"),
    author: id("author"),
    dataFiles,
    options: options.filter(({ name }) => !FILE_OPTIONS.includes(name)),
    presets: [{ id: "kyogeki", displayName: "Kyogeki", values: { Threads: 1 } }, ...levels],
  };
}
