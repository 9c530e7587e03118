/**
 * Hornbeam's command line: `deno run --allow-read=. cli.ts [OPTIONS] [FILE...] [-- ARG...]`.
 *
 * @module
 */

import { main } from "./lib/cli/mod.ts";

if (import.meta.main) Deno.exit(await main(Deno.args));
