/** Cases in which the tiers once differed. `HORNBEAM_MODE=compile` is what tries them. */

import { testCases } from "../support/prolog.ts";

testCases("a soft cut whose condition can only fail", [
  ["negated(a)", "false"],
  ["negated(b)", "true"],
], { program: "negated(X) :- \\+ (fail *-> true ; X = a)." });
