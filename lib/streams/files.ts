/**
 * The file system that an instance may use. Without one, a program reaches no file at all.
 *
 * A method that fails throws an error whose `code` says why, as those of `node:fs` do: `ENOENT` and
 * `ENOTDIR` become an `existence_error`, `EACCES`, `EPERM`, `EROFS` and `EISDIR` a
 * `permission_error`, and anything else an `io_error`. The program's error carries its message.
 *
 * @example Let programs read a set of files, but not change them
 * ```ts
 * import assert from "node:assert/strict";
 * import { type Files, MemoryFiles } from "@hornbeam/prolog";
 *
 * const store = new MemoryFiles({ "trees.pl": "tree(oak)." });
 * const files: Files = {
 *   stat: (path) => store.stat(path),
 *   open(path, mode) {
 *     if (mode === "read") return store.open(path, mode);
 *     throw Object.assign(new Error("these files are read-only"), { code: "EROFS" });
 *   },
 * };
 * assert.throws(() => files.open("trees.pl", "write"), /read-only/);
 * ```
 */
export interface Files {
  /** Opens a file. `"write"` empties it, and both `"write"` and `"append"` create it if need be. */
  open(path: string, mode: "read" | "write" | "append"): OpenFile;
  /** Describes what is at `path`, or gives `undefined` if nothing is. */
  stat(path: string): FileStatus | undefined;
}

/**
 * A file that {@linkcode Files.open} has opened.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { MemoryFiles, type OpenFile } from "@hornbeam/prolog";
 *
 * const file: OpenFile = new MemoryFiles({ "a.txt": "oak" }).open("a.txt", "read");
 * assert.equal(file.read(new Uint8Array(8)), 3);
 * file.close();
 * ```
 */
export interface OpenFile {
  /** Fills the start of `buffer`, and returns how many bytes that took: 0 only at the end. */
  read(buffer: Uint8Array): number;
  /** Writes all of `bytes`, which the caller may reuse afterwards. */
  write(bytes: Uint8Array): void;
  /** Moves to a byte offset from the start. Without it, streams cannot be repositioned. */
  seek?(offset: number): void;
  /** Releases the file. It is called once. */
  close(): void;
}

/**
 * What {@linkcode Files.stat} knows about a path.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { type FileStatus, MemoryFiles } from "@hornbeam/prolog";
 *
 * const status: FileStatus | undefined = new MemoryFiles({ "a.txt": "oak" }).stat("a.txt");
 * assert.equal(status?.size, 3);
 * ```
 */
export interface FileStatus {
  /** Whether the path names a directory rather than a file. */
  readonly isDirectory: boolean;
  /** The length in bytes. */
  readonly size: number;
  /** A number that changes when the file does, such as its modification time. */
  readonly modified: number;
}
