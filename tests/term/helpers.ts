import fc from "fast-check";
import * as api from "../../mod.ts";

const { atom, chars, codes, compound, float, integer, list, Operators, PrologError } = api;

/** The arguments of `t(Text)`, which share their variables. */
export function parseAll(text: string): readonly api.Term[] {
  return (api.parseTerm(`t(${text})`) as api.Compound).args;
}

/** A list made of ordinary `'.'/2` compounds. */
export function cells(items: Iterable<api.Value>, tail: api.Value = "[]"): api.Term {
  return api.fold(".", items, tail);
}

/** Runs a property with a fixed seed. */
export function check<T>(property: fc.IProperty<T>, numRuns = 1000): void {
  fc.assert(property, { seed: 13211, numRuns });
}

export const VARIABLES = ["X", "Y", "Z", "X", "_", "not a name"].map((name) => api.variable(name));

const OPERATOR_NAMES = [
  ...["-", "+", "*", "^", "=", ":-", ",", "|", "\\+", ";", "!", ".", "/", "\\", "→"],
  ...["f", "mod", "e", "r3", "b1", "table", "xor", "", "A b", "$VAR", "é"],
];

const name = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...OPERATOR_NAMES, "a", "[]", "{}", "/*", "%", "'") },
  { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 3 }) },
);

const number = fc.oneof(
  fc.integer({ min: -2, max: 2 }).map((value) => integer(value)),
  fc.bigInt().map((value) => integer(value)),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => float(value)),
  fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([top, bottom]) => api.rational(top, bottom)),
);

function termsOver(
  leaf: fc.Arbitrary<api.Term>,
  functor: fc.Arbitrary<string>,
  text: fc.Arbitrary<string>,
): fc.Arbitrary<api.Term> {
  return fc.letrec<{ term: api.Term }>((tie) => {
    const parts = fc.array(tie("term"), { minLength: 1, maxLength: 3 });
    const operands = fc.array(tie("term"), { minLength: 1, maxLength: 2 });
    const tail = fc.oneof(fc.constant(atom("[]")), tie("term"));
    const args = fc.oneof(parts, operands, operands);
    return {
      term: fc.oneof(
        { maxDepth: 4 },
        { weight: 5, arbitrary: leaf },
        { weight: 9, arbitrary: fc.tuple(functor, args).map(([f, a]) => compound(f, ...a)) },
        fc.tuple(parts, tail, fc.constantFrom(list, cells)).map(([p, t, make]) => make(p, t)),
        fc.tuple(text, tail, fc.constantFrom(chars, codes)).map(([s, t, make]) => make(s, t)),
      ),
    };
  }).term;
}

const someVariable = fc.constantFrom(...VARIABLES);

/** Terms that are awkward to write. */
export const awkwardTerm = termsOver(
  fc.oneof(name.map(atom), number, someVariable),
  name,
  fc.string({ unit: "binary", maxLength: 3 }),
);

/** Terms over so few symbols that two of them often unify. */
export const alikeTerm = termsOver(
  fc.oneof(
    someVariable,
    someVariable,
    fc.constantFrom<api.Term>(atom("a"), integer(97), float(97), api.rational(1, 2)),
  ),
  fc.constantFrom("f", "f", "f", "."),
  fc.constantFrom("a", "aa", "a🌳"),
);

/** The standard table or the bare one, after some calls of `op/3`. */
export const operatorTable = fc.tuple(
  fc.constantFrom(Operators.standard, Operators.standard, Operators.bare),
  fc.array(
    fc.tuple(
      fc.constantFrom(0, 9, 9, 200, 200, 700, 999, 1000, 1150, 1200),
      fc.constantFrom(...["fy", "fx", "xfx", "xfy", "yfx", "xf", "yf"] as const),
      fc.constantFrom(...OPERATOR_NAMES),
    ),
    { maxLength: 30, size: "max" },
  ),
).map(([table, definitions]) => {
  for (const definition of definitions) {
    try {
      table = table.with(...definition);
    } catch (error) {
      if (!(error instanceof PrologError)) throw error;
    }
  }
  return table;
});

/** The same term, with every list made of ordinary cells and nothing shared. */
export function unpacked(term: api.Term): api.Term {
  return term.kind === "compound" ? compound(term.functor, ...term.args.map(unpacked)) : term;
}
