/** The oldest browsers that the pages are written for, as esbuild names them. */
export const BROWSERS = ["chrome111", "firefox115", "safari16.4"];
