import assert from "node:assert/strict";
import fc from "fast-check";
import {
  fixedNotation,
  fractionOf,
  quickFixedNotation,
} from "../../lib/builtins/io/format/numbers.ts";
import { float } from "../../mod.ts";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";
import { printing } from "./helpers.ts";

/** A format, its arguments and its text. */
const FORMATS = [
  ["~w ~q ~p", "['a b', 'a b', 'a b']", "a b 'a b' 'a b'"],
  ["~k", "[1 + a]", "+(1,a)"],
  ["~W", "['A', [quoted(true)]]", "'A'"],
  ["~w", "lone", "lone"],
  ["~w", "a:b", "a:b"],
  ["~w", "user:[b]", "b"],
  ["~a~a~a~a", '[oak, 1.5, [], "é"]', "oak1.5[]é"],
  ["~s ~s ~s", '["oak", [101], []]', "oak e "],
  ["~s", '"oak"', "oak"],
  ["~d ~d ~d", "[-7, 2 ^ 70, 1 + 1]", "-7 1180591620717411303424 2"],
  ["~2d ~2d ~0d", "[1234, -5, 9]", "12.34 -0.05 9"],
  ["~D ~2D ~:d ~D", "[-1234567, 1234567, 1000, 999]", "-1,234,567 12,345.67 1,000 999"],
  ["~I ~2I", "[1000000, 12345]", "1_000_000 1_23_45"],
  ["~2r ~16r ~16R ~r", "[-5, 255, 255, 8]", "-101 ff FF 10"],
  ["~f ~2f ~0f ~1f", "[1.5, 2, 1.6, -0.0]", "1.500000 2.00 2 -0.0"],
  ["~0f ~0f ~2f ~2f", "[0.5, 1.5, 0.125, 1.005]", "0 2 0.12 1.00"],
  [
    "~20f ~1f ~0f",
    "[1r3, 10 ^ 22, 1.0e22]",
    "0.33333333333333333333 10000000000000000000000.0 10000000000000000000000",
  ],
  ["~2:f", "[1234.5]", "1,234.50"],
  ["~e ~2e ~0e", "[1234.5, 0.0009999, 0]", "1.234500e+03 1.00e-03 0e+00"],
  ["~g ~g ~3g", "[0.5, 1.0e10, 1234.0]", "0.5 1e+10 1.23e+03"],
  ["~c~3c~*c", "[127795, 97, 2, b]", "🌳aaabb"],
  ["~i~w~~", "[a, b]", "b~"],
  ["a~2nb~N~Nc", "[]", "a\n\nb\nc"],
  ["~@-~@", "[write(a), (member(_X, [1, 2]), write(_X))]", "a-1"],
  ["~w~6|~w", "[a, b]", "a     b"],
  ["~t~w~6|~w", "[a, b]", "     ab"],
  ["~t~w~t~6|.", "[a]", "  a   ."],
  ["~`-t~*|", "[5]", "-----"],
  ["~w~42t~4+~t~w~3+", "[🌳, b]", "🌳***  b"],
  ["~w~+~w", "[a, b]", "a       b"],
  ["~w~2|~t~w~3+", "[long, b]", "long  b"],
  ["~w~|~t~w~3+", "[ab, c]", "ab  c"],
  ["ab~4|~n~t~w~3+", "[c]", "ab  \n  c"],
  ["a~tb~nc~3|d", "[]", "ab\nc  d"],
  ["~t~@~4|", "[write(a)]", "   a"],
] as const;

testCases(
  "format/2",
  printing(FORMATS.map(([format, args, text]) => [`format("${format}", ${args})`, text])),
);

testCases("format/1,2,3", [
  ["format(oak), format('~n'), format([0'a]), format([])", "true", "oak\na"],
  ["write(ab), format('~tc~5|')", "true", "ab  c"],
  ["write(ab), format('~Nc')", "true", "ab\nc"],
  ["format(user_output, '~w', [a])", "true", "a"],
  [
    "format(atom(A), '~w', [1]), format(string(S), a, []), format(codes(Cs), a, [])",
    "A = '1', S = [a], Cs = [97]",
  ],
  ["format(chars(Cs, T), '~@', [write(a)])", "Cs = [a|T]", ""],
  ["format(atom(b), a, [])", "false"],
  ['phrase((format_("~w", [a]), "b"), Cs)', "Cs = [a,b]"],
  ["format('a~@', [fail])", "false", ""],
  ["format(_)", "instantiation_error"],
  ["format(f(x))", "type_error(text,f(x))"],
  ["format(_, a, [])", "instantiation_error"],
  ["format(user_input, a, [])", "permission_error(output,stream,user_input)"],
  ["format('a~w')", "format('not enough arguments')", ""],
  ["format('~w', [a, b])", "format('too many arguments')", ""],
  ["format('é~y', [])", "format('unknown directive ~y at character 2')"],
  ["format('~3', [])", "format('unfinished directive at character 1')"],
  ["format('~d', [1.0])", "type_error(integer,1.0)"],
  ["format('~d', [a])", "type_error(integer,a)"],
  ["format('~d', [_])", "instantiation_error"],
  ["format('~f', [a])", "type_error(evaluable,a/0)"],
  ["format('~a', [f(x)])", "type_error(atomic,f(x))"],
  ["format('~s', [[a|_]])", "instantiation_error"],
  ["format('~c', [-1])", "representation_error(character_code)"],
  ["format('~*c', [-1, 97])", "domain_error(not_less_than_zero,-1)"],
  ["format('~37r', [1])", "format('the radix 37 is not from 2 to 36')"],
  ["format('~9999999t~2|')", "format('9999999 is not the code of a character')"],
  ["format('~1000000000|')", "resource_error(memory)"],
  ["format('~*c', [1000000000000000000000, 97])", "resource_error(memory)"],
  ["format('~1000000000n')", "resource_error(memory)"],
  ["format('~1000000000d', [1])", "resource_error(memory)"],
  ["format('~1000000f', [1])", "resource_error(memory)"],
]);

Deno.test("the quick way to write a float agrees with the exact one", () => {
  const ties = fc.integer({ min: -4096, max: 4096 }).map((count) => count / 64);
  const floats = fc.oneof(ties, fc.double({ min: -1e22, max: 1e22, noNaN: true }));
  fc.assert(
    fc.property(floats, fc.nat(8), (value, places) => {
      const exact = fixedNotation(fractionOf(float(value)), places);
      assert.equal(quickFixedNotation(value, places) ?? exact, exact);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

const MESSAGES = [
  ["print_message(informational, format('~d oaks', [3]))", "% 3 oaks\n"],
  ["print_message(silent, felled(oak))", ""],
  ["print_message(warning, felled(oak))", "Warning: Felled:\nWarning: oak\n"],
  ["print_message(warning, hushed)", ""],
  ["print_message(error, 'Odd')", "Error: Unknown message: 'Odd'\n"],
  ["catch(atom_length(_, _), _E, print_message(error, _E))", /^Error: .* in atom_length\/2.*\n$/],
] as const;

for (const [goal, expected] of MESSAGES) {
  Deno.test(`print_message/2: ${goal}`, () => {
    let text = "";
    using prolog = createProlog(
      { errorOutput: (piece) => text += piece },
      `:- multifile(prolog:message//1).
       prolog:message(felled(Tree)) --> ['Felled:', nl, '~w'-[Tree]].
       message_hook(hushed, _, _).`,
    );
    assert.equal(outcomeOf(prolog, goal), "true");
    if (typeof expected === "string") assert.equal(text, expected);
    else assert.match(text, expected);
  });
}
