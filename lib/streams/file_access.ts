// Every use of a host's `Files` starts here, where its failures become Prolog errors.

import { atom, structure, type Term } from "../term/mod.ts";
import { explainedError, openFailure } from "./errors.ts";
import { fileFailure, type Files, type FileStatus, type OpenFile } from "./files.ts";
import { InputStream } from "./input_stream.ts";
import { resolvePath } from "./paths.ts";
import { fileSource } from "./sources.ts";

/** The most UTF-16 units in a text that is held whole. JavaScript strings end near twice this. */
export const LONGEST_TEXT = 2 ** 28;

function access<T>(files: Files | undefined, path: string, action: (files: Files) => T): T {
  if (path === "" || path.includes("\0")) {
    throw explainedError(
      structure("domain_error", [atom("source_sink"), atom(path)]),
      "a file name cannot be empty or hold a NUL",
    );
  }
  try {
    if (files) return action(files);
    throw fileFailure("EACCES", "this instance has no files; give it some with the option `files`");
  } catch (cause) {
    throw openFailure(path, cause);
  }
}

/** Opens `path`, or throws the ISO error that says why not. */
export function openFile(
  files: Files | undefined,
  path: string,
  mode: "read" | "write" | "append",
): OpenFile {
  return access(files, path, (files) => files.open(path, mode));
}

/** Describes `path`. Throws a permission error if the program may not know. */
export function statFile(files: Files | undefined, path: string): FileStatus | undefined {
  return access(files, path, (files) => files.stat(path));
}

/**
 * The path of the program that the file `from` calls `name`: relative to `from`, and with `.pl`
 * added if only that names a file. Reading it reports a file that is missing.
 */
export function findSource(files: Files | undefined, name: string, from?: string): string {
  const path = name === "" ? name : resolvePath(name, from);
  if (path.endsWith(".pl")) return path;
  const isFile = (candidate: string): boolean => {
    try {
      return statFile(files, candidate)?.isDirectory === false;
    } catch {
      // Permission may have been given for just one of the two names.
      return false;
    }
  };
  return !isFile(path) && isFile(path + ".pl") ? path + ".pl" : path;
}

/** Opens the text of a program. `limit` bounds how much of it is held at once. */
export function openSource(files: Files | undefined, path: string, limit: number): InputStream {
  const source = fileSource(openFile(files, path, "read"));
  return new SourceFile(-1, source, { mode: "read", fileName: path }, limit);
}

/** A stream that no program can name, so that its errors name the file. */
class SourceFile extends InputStream {
  override get term(): Term {
    return atom(this.fileName!);
  }
}
