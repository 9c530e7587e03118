import { codeOf, fileFailure, type Files, type FileStatus, type OpenFile } from "../streams/mod.ts";

/**
 * The real file system, as far as Deno's permissions already allow. It never prompts: a program
 * that reaches further gets a `permission_error` whose message names the flag that would allow it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { denoFiles, Prolog } from "@hornbeam/prolog";
 *
 * using pl = new Prolog({ files: denoFiles });
 * assert.equal(await pl.query("exists_file('no such file')").holds(), false);
 * ```
 */
export const denoFiles: Files = {
  open(path: string, mode: "read" | "write" | "append"): OpenFile {
    const reading = mode === "read";
    const file = permitted(reading ? "read" : "write", path, () =>
      Deno.openSync(
        path,
        reading
          ? { read: true }
          : { write: true, create: true, truncate: mode === "write", append: mode === "append" },
      ));
    // Asking for the status needs leave to read. A directory can't be opened for writing anyway.
    if (reading && file.statSync().isDirectory) {
      file.close();
      throw fileFailure("EISDIR", REASONS.get("EISDIR")!);
    }
    return {
      read: (buffer) => file.readSync(buffer) ?? 0,
      write(bytes: Uint8Array): void {
        for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
      },
      seek: canSeek(file) ? (offset) => void file.seekSync(offset, Deno.SeekMode.Start) : undefined,
      close: () => file.close(),
    };
  },

  stat(path: string): FileStatus | undefined {
    try {
      const { isDirectory, size, mtime } = permitted("read", path, () => Deno.statSync(path));
      return { isDirectory, size, modified: mtime?.getTime() ?? 0 };
    } catch (cause) {
      if (codeOf(cause) === "ENOENT" || codeOf(cause) === "ENOTDIR") return undefined;
      throw cause;
    }
  },
};

/** Deno's own messages repeat the path and the system call, which the Prolog error has already. */
const REASONS: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "there is no such file or directory"],
  ["ENOTDIR", "a part of the path is not a directory"],
  ["EISDIR", "it is a directory"],
  ["EACCES", "the operating system denies access"],
]);

/** Pipes and terminals can't be repositioned. */
function canSeek(file: Deno.FsFile): boolean {
  try {
    file.seekSync(0, Deno.SeekMode.Current);
    return true;
  } catch {
    return false;
  }
}

function permitted<T>(name: "read" | "write", path: string, action: () => T): T {
  // Asking first is what keeps Deno from prompting.
  const { state } = Deno.permissions.querySync({ name, path });
  if (state !== "granted") {
    const unless = state === "denied" ? `, and without a --deny-${name} that covers it` : "";
    // A comma separates the paths of a flag, unless it is doubled.
    const listed = path.replaceAll(",", ",,");
    const flag = `--allow-${name}=${/^[\w./,@+-]+$/.test(listed) ? listed : `"${listed}"`}`;
    throw fileFailure("EACCES", `Deno may not ${name} it; run with ${flag}${unless}`);
  }
  try {
    return action();
  } catch (cause) {
    if (cause instanceof Deno.errors.NotCapable) {
      throw fileFailure("EACCES", "Deno guards this special file; run with --allow-all");
    }
    const reason = REASONS.get(codeOf(cause));
    throw reason === undefined ? cause : fileFailure(String(codeOf(cause)), reason);
  }
}
