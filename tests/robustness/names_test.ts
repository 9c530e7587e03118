// A name that means something to JavaScript means nothing here, wherever it is used.

import assert from "node:assert/strict";
import { atom, compound, json, to } from "../../mod.ts";
import { createProlog, outcomeOf } from "../support/prolog.ts";

const NAMES = [
  ..."__proto__ constructor prototype toString valueOf hasOwnProperty then toJSON".split(" "),
  ..."undefined NaN this arguments eval machine heap".split(" "),
  ...['"; globalThis.escaped = 1; "', "*/ globalThis.escaped = 1 /*", "${globalThis.escaped = 1}"],
  ...["\n globalThis.escaped = 1 //", "\u2028", "a\\", "`", "a/1", "a b"],
];

/** Goals and their outcomes, in which `#` stands for the name. */
const USES = [
  ["#(1, X)", "X = #"],
  ["forall(between(1, 3000, _N), (#(_N, _X), #:inner(_X, _Y), _Y == #(#)))", "true"],
  ["#(1, 2, 3)", "existence_error(procedure,# /3)"],
  ["_ is #", "type_error(evaluable,# /0)"],
  ["_ is #(1)", "type_error(evaluable,# /1)"],
  ["current_prolog_flag(#, _)", "domain_error(prolog_flag,#)"],
  ["set_prolog_flag(#, true)", "domain_error(prolog_flag,#)"],
  ["set_prolog_flag(double_quotes, #)", "domain_error(flag_value,double_quotes+ #)"],
  ["write(#, a)", "existence_error(stream,#)"],
  ["set_stream(user_output, alias(#)), write(#, '')", "true"],
  ["write_term(a, [#(true)])", "domain_error(write_option,#(true))"],
  ["open(f, #, _)", "domain_error(io_mode,#)"],
  ["open(f, read, _, [encoding(#)])", "domain_error(stream_option,encoding(#))"],
  ["stream_property(_, #)", "domain_error(stream_property,#)"],
  ["op(700, #, a)", "domain_error(operator_specifier,#)"],
  ["use_module(library(#))", "existence_error(source_sink,library(#))"],
  ["catch(statistics(#, _), error(domain_error(_, X), _), true)", "X = #"],
  ["catch(char_type(a, #), error(domain_error(_, X), _), true)", "X = #"],
  ["catch(with_output_to(#(_), true), error(domain_error(_, _), _), true)", "true"],
  ["catch(sort(0, #, [], _), error(domain_error(_, X), _), true)", "X = #"],
  ["nb_current(#, _)", "false"],
  ["nb_setval(#, 1), nb_getval(#, X)", "X = 1"],
  ["flag(#, X, 1), bb_put(#, 2), bb_get(#, Y)", "X = 0, Y = 2"],
  ["put_attr(_V, #, 1), get_attr(_V, #, X), del_attr(_V, #)", "X = 1"],
  ["json_text(json([# - 1]), _Text), json_text(json([X - 1]), _Text)", "X = #"],
  ["current_op(_, _, #)", "false"],
  ["op(700, xfx, #), current_op(X, _, #), op(0, xfx, #)", "X = 700"],
] as const;

const withoutSpaces = (text: string) => text.replaceAll(" ", "");

for (const name of NAMES) {
  Deno.test(`${JSON.stringify(name)} is only an atom`, () => {
    const quoted = String(atom(name));
    const fill = (text: string) => text.replaceAll("#", () => quoted);
    const program = "#(N, X) :- N > 0, X = # . #:inner(#, #(#)) :- atom(#).";
    using prolog = createProlog({ output: null }, fill(program));
    for (const [goal, outcome] of USES) {
      const actual = outcomeOf(prolog, fill(goal));
      assert.equal(withoutSpaces(actual), withoutSpaces(fill(outcome)), goal);
    }
    assert.deepEqual(
      prolog.query("X = ?", [compound(name, name)]).onceSync().X,
      compound(name, name),
    );
    const object = Object.fromEntries([[name, { polluted: true }]]);
    const { X } = prolog.query("X = ?", [json(object)]).scan({ X: to.json }).onceSync();
    assert.deepEqual(Object.entries(X!), Object.entries(object));
    assert.equal(Object.getPrototypeOf(X), Object.prototype);
    assert.ok(!("escaped" in globalThis) && !("polluted" in {}));
  });
}

Deno.test("a variable called __proto__ is only a variable", async () => {
  using prolog = createProlog({}, "same(__proto__, __proto__).");
  const query = () => prolog.query("same(__proto__, [a]), Constructor = __proto__");
  assert.deepEqual(await query().once(), { Constructor: ["a"] });
  const shape = Object.fromEntries([["__proto__", to.source]]);
  assert.deepEqual(Object.entries(await query().scan(shape).once()), [["__proto__", "[a]"]]);
});
