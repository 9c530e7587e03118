/** Runs the command line as a process, in a folder of its own. */

import { fileURLToPath } from "node:url";
import { MODE } from "../support/prolog.ts";

export const CLI = fileURLToPath(new URL("../../cli.ts", import.meta.url));

/** Processes take long to start, and what they test is the same in every mode. */
export function processTest(name: string, fn: () => Promise<void>, skipReason?: string): void {
  Deno.test({
    name: skipReason === undefined ? name : `${name} (skipped: ${skipReason})`,
    ignore: MODE !== undefined || skipReason !== undefined,
    fn,
  });
}

export class Folder {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "hornbeam-" }));

  constructor(files: Record<string, string> = {}) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  write(name: string, text: string): void {
    const path = `${this.path}/${name}`;
    Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    Deno.writeTextFileSync(path, text);
  }

  read(name: string): string {
    return Deno.readTextFileSync(`${this.path}/${name}`);
  }

  names(): string[] {
    return Array.from(Deno.readDirSync(this.path), ({ name }) => name);
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.path, { recursive: true });
  }
}

export interface Setting {
  /** Deno's permission flags. By default there are none. */
  readonly flags?: readonly string[];
  readonly folder?: Folder;
}

export function spawn(args: readonly string[], { flags = [], folder }: Setting = {}) {
  return new Deno.Command(Deno.execPath(), {
    args: ["run", ...flags, CLI, ...args],
    cwd: folder?.path,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

export async function run(args: readonly string[], setting: Setting & { input?: string } = {}) {
  const child = spawn(args, setting);
  const [{ code, stdout, stderr }] = await Promise.all([
    child.output(),
    // A process that doesn't want its input may be gone before it comes.
    new Blob([setting.input ?? ""]).stream().pipeTo(child.stdin).catch(() => {}),
  ]);
  const decoder = new TextDecoder();
  return { code, output: decoder.decode(stdout), errors: decoder.decode(stderr) };
}
