/** The command line, in the mode that `HORNBEAM_MODE` picks. */

import { main } from "../../lib/cli/mod.ts";
import { optionsOfMode } from "./mode.ts";

Deno.exit(await main(Deno.args, optionsOfMode()));
