/**
 * Qualifies the goals that a library writes as arguments of meta-predicates.
 *
 * Inside a library, an unqualified goal argument is looked up in `user`, because it normally came
 * from the program: think of `G` in `maplist(G, Xs)`. So a goal that the library's own source
 * spells out, as in `maplist(helper, Xs)`, needs the library's qualifier, and gets it here. These
 * terms are small and trusted, so the walks recurse.
 */

import { type BundledLibrary, namesConnective } from "../machine/mod.ts";
import {
  atom,
  hasFunctor,
  isAtom,
  listSegment,
  structure,
  type Term,
  Variable,
} from "../term/mod.ts";
import { type Catalog, metaModesOf } from "./catalog.ts";

/** Stands for the library's qualifier, which is different in each instance. */
export const QUALIFIER: Variable = /* @__PURE__ */ new Variable("Library");

function qualified(term: Term): Term {
  return structure(":", [QUALIFIER, term]);
}

function isControl(term: Term): term is Term & { kind: "compound" } {
  return term.kind === "compound" && namesConnective(term.functor, term.arity);
}

export class Qualifier {
  constructor(
    private readonly library: BundledLibrary,
    private readonly catalog: Catalog,
    private readonly defines: (indicator: string) => boolean,
  ) {}

  clause(clause: Term): Term {
    if (!hasFunctor(clause, ":-", 2)) return structure(":-", [this.#data(clause), atom("true")]);
    return structure(":-", [this.#data(clause.arg(0)), this.#body(clause.arg(1))]);
  }

  #modesOf(name: string, arity: number): readonly string[] | undefined {
    const indicator = `${name}/${arity}`;
    if (this.defines(indicator)) return metaModesOf(this.library, indicator);
    const builtin = this.catalog.features.builtins.get(indicator);
    if (builtin !== undefined) return builtin.metaModes;
    const exporter = this.catalog.exporterOf(indicator, true);
    return exporter && metaModesOf(exporter, indicator);
  }

  #body(term: Term): Term {
    if (term.kind === "variable") return structure("call", [term]);
    if (!isControl(term)) return this.#closure(term, 0);
    return structure(term.functor, term.args.map((goal) => this.#body(goal)));
  }

  /** A goal that lacks its last `missing` arguments. */
  #closure(term: Term, missing: number): Term {
    if (term.kind !== "compound" || hasFunctor(term, ":", 2)) return this.#data(term);
    const modes = this.#modesOf(term.functor, term.arity + missing);
    if (modes === undefined) return this.#data(term);
    return structure(term.functor, term.args.map((arg, i) => this.#argument(arg, modes[i])));
  }

  #argument(term: Term, mode: string): Term {
    if (term.kind === "variable" || hasFunctor(term, ":", 2)) return this.#data(term);
    if (mode === "0") return qualified(this.#body(term));
    if (/^\d+$/.test(mode)) return qualified(this.#closure(term, Number(mode)));
    if (mode === "//") return qualified(this.#grammarBody(term));
    if (mode === ":") return qualified(this.#data(term));
    if (mode !== "^") return this.#data(term);
    if (!hasFunctor(term, "^", 2)) return qualified(this.#body(term));
    return structure("^", [term.arg(0), this.#argument(term.arg(1), mode)]);
  }

  #grammarBody(term: Term): Term {
    if (term.kind === "variable") return structure("phrase", [term]);
    if (hasFunctor(term, "{}", 1)) return structure("{}", [this.#body(term.arg(0))]);
    if (isControl(term) || hasFunctor(term, "|", 2) || hasFunctor(term, "\\+", 1)) {
      return structure(term.functor, term.args.map((part) => this.#grammarBody(part)));
    }
    return this.#closure(term, 2);
  }

  /** Any term, in which `own_name:Goal` gets the qualifier. */
  #data(term: Term): Term {
    if (term.kind !== "compound" || listSegment(term)?.kind === "text") return term;
    if (hasFunctor(term, ":", 2) && isAtom(term.arg(0), this.library.name)) {
      const goal = term.arg(1);
      return qualified(isControl(goal) ? this.#data(goal) : this.#closure(goal, 0));
    }
    const { args } = term;
    const converted = args.map((arg) => this.#data(arg));
    return converted.every((arg, i) => arg === args[i]) ? term : structure(term.functor, converted);
  }
}
