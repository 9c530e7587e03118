// Paths are handled as text, with `/` as the separator, so that every `Files` sees the same ones.

import { exhausted } from "./errors.ts";

/** The most that any operating system takes. */
const LONGEST_PATH = 32767;

const ROOT = /^(?:[A-Za-z]:[\\/]|\\\\|\/\/?)/;

/** Only a path with a drive or a share uses `\` as a separator; elsewhere it is part of a name. */
function withForwardSlashes(path: string): string {
  return /^(?:[A-Za-z]:[\\/]|\\\\)/.test(path) ? path.replaceAll("\\", "/") : path;
}

/** Removes `.`, `name/..` and doubled separators, so that a file has one name. */
export function normalizePath(path: string): string {
  if (path.length > LONGEST_PATH) {
    throw exhausted("path_length", `a path has at most ${LONGEST_PATH} characters`);
  }
  const root = withForwardSlashes(ROOT.exec(path)?.[0] ?? "");
  const names: string[] = [];
  for (const name of withForwardSlashes(path).slice(root.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (root === "") names.push(name);
  }
  return root + names.join("/") || ".";
}

/** The path that `path` stands for when the file `from` mentions it. */
export function resolvePath(path: string, from?: string): string {
  if (from === undefined || ROOT.test(path)) return normalizePath(path);
  const including = withForwardSlashes(from);
  return normalizePath(including.slice(0, including.lastIndexOf("/") + 1) + path);
}
