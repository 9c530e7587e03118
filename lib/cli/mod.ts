/**
 * The command line, and the file system over `Deno`: the only code that touches the process. The
 * package takes that from `deno_files.ts` directly, so that embedders don't load the rest.
 *
 * @module
 */

export { main } from "./main.ts";
