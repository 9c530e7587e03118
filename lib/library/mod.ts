/**
 * The libraries that are written in Prolog, one module to a `.pl` file.
 *
 * The package reads no files, so `deno task bundle` turns them into `bundle.ts`: an index of their
 * declarations, and each predicate's clauses as a string. A predicate is parsed once a process and
 * linked once an instance, both when it is first called.
 *
 * @module
 */

export { installLibraries } from "./autoloader.ts";
export { libraryExports } from "./catalog.ts";
