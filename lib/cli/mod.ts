/**
 * The command line, and the file system over `Deno`: the only code that touches the process.
 *
 * @module
 */

export { denoFiles } from "./deno_files.ts";
export { main } from "./main.ts";
