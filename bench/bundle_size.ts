/**
 * Prints the size of the whole library as one minified file for browsers: `deno task size`.
 *
 * @module
 */

import { gzipSync } from "node:zlib";
import { pathOf } from "./engines.ts";

const { success, stdout: bundle } = await new Deno.Command(Deno.execPath(), {
  args: ["bundle", "--quiet", "--platform=browser", "--minify", pathOf("../mod.ts")],
  stderr: "inherit",
}).output();
if (!success) Deno.exit(1);

const kilobytes = (bytes: Uint8Array): string => `${Math.round(bytes.length / 1000)} kB`;
console.log(`${kilobytes(bundle)} minified, ${kilobytes(gzipSync(bundle, { level: 9 }))} gzipped`);
