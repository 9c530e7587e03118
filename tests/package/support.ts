/** What a user's machine has: a folder outside the checkout, some tools, and a server to ask. */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Folder } from "../cli/process.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Only a process that hangs takes this long. */
export const PATIENCE_MILLISECONDS = 180_000;

const TOUR = Deno.readTextFileSync(new URL("tour.js", import.meta.url));

/** A module that takes the tour of `library`, and calls the function `report` with the result. */
export function tourist(library: string, report = "(x) => console.log(JSON.stringify(x))"): string {
  return `
    import * as hornbeam from ${JSON.stringify(library)};
    import { tour } from "./tour.js";
    (${report})(await tour(hornbeam).catch((error) => error.stack));
  `;
}

/** A user's project: a temporary folder with the tour in it, and a Deno cache that starts empty. */
export class Project extends Folder {
  constructor(files: Record<string, string> = {}) {
    super({ "tour.js": TOUR, ...files });
  }

  /** What a command prints, run in this folder. It must succeed. */
  run(command: string, ...args: string[]): Promise<string> {
    return outputOf(command, { args, cwd: this.path, env: { DENO_DIR: join(this.path, "cache") } });
  }

  deno(...args: string[]): Promise<string> {
    return this.run(Deno.execPath(), ...args);
  }
}

/** Runs Deno in the checkout, with the usual cache. */
export function build(...args: string[]): Promise<string> {
  return outputOf(Deno.execPath(), { args, cwd: ROOT });
}

async function outputOf(command: string, options: Deno.CommandOptions): Promise<string> {
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  const { code, stdout, stderr } = await new Deno.Command(command, { ...options, signal }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.equal(code, 0, `${command} ${options.args?.join(" ")}\n${output}${errors}`);
  return output;
}

function isInstalled(tool: string): boolean {
  try {
    return new Deno.Command(tool, { args: ["--version"] }).outputSync().success;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

/** A test that is skipped without its tools, unless `HORNBEAM_REQUIRE_TOOLS` is set. */
export function testWith(tools: string[], name: string, fn: Deno.TestDefinition["fn"]): void {
  const missing = tools.filter((tool) => !isInstalled(tool));
  const ignore = missing.length > 0 && !Deno.env.get("HORNBEAM_REQUIRE_TOOLS");
  Deno.test({ name: ignore ? `${name} (skipped: there is no ${missing[0]})` : name, ignore, fn });
}

const MEDIA_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".ts", "application/typescript"],
]);

/** Answers with the file of `folder` that a request names. */
export async function fileFor(request: Request, folder: string): Promise<Response> {
  const path = join(folder, new URL(request.url).pathname);
  const type = MEDIA_TYPES.get(extname(path));
  const body = type && await readFile(path, "utf8").catch(() => undefined);
  if (!body) return new Response("Not found", { status: 404 });
  return new Response(body, { headers: { "content-type": type } });
}

/** Serves on a free port of the loopback interface. */
export function serve(handler: Deno.ServeHandler) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  const host = `127.0.0.1:${server.addr.port}`;
  return { host, url: `http://${host}`, [Symbol.asyncDispose]: () => server.shutdown() };
}
