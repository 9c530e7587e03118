/** Text is packed wherever it arises, and stays so. `term_size/2` is the only way to tell. */

import assert from "node:assert/strict";
import { chars, codes, out } from "../../mod.ts";
import { createProlog, outcomeOf, testAtScale, testCases } from "../support/prolog.ts";

const TEXT = "hornbeam".repeat(50);

const program = `
  literal("${TEXT}").
  written_out([${[...TEXT]}]).
  name('${TEXT}').
  in_body(Text) :- Text = "${TEXT}".
  terminal --> "${TEXT}".

  :- table tabled/1.
  tabled(Text) :- literal(Text).

  % Cells take two words for each character.
  packed(Text) :-
      term_size(Text, Words),
      \\+ \\+ (once(length(Text, Length)), Length >= 300, Words < Length // 3).

  unpacked([], []).
  unpacked([C|Cs], [C|Ds]) :- unpacked(Cs, Ds).
`;

const givesPacked = (goal) => [`\\+ \\+ (${goal}, packed(_T))`, "true"];

testCases("cells don't pass for packed text", [
  ["literal(_S), unpacked(_S, _T), packed(_T)", "false"],
], { program });

testCases(
  "text is packed where it arises",
  [
    "literal(_T)",
    "written_out(_T)",
    "in_body(_T)",
    "phrase(terminal, _T)",
    "name(_A), atom_chars(_A, _T)",
    "name(_A), atom_codes(_A, _T)",
    "_N is 10^400, number_chars(_N, _T)",
    "_N is 10^400, number_codes(_N, _T)",
    "name(_A), atom_string(_A, _T)",
    "name(_A), string_concat(_A, s, _T)",
    "literal(_S), sub_string(_S, 1, _, 1, _T)",
    'literal(_S), split_string(_S, ",", "", [_T])',
    "literal(_S), string_codes(_S, _T)",
    "name(_A), format(chars(_T), '~a', [_A])",
    'name(_A), phrase(format_("~a", [_A]), _T)',
    "name(_A), with_output_to(codes(_T), write(_A))",
    "name(_A), format(atom(_Q), '\"~a\"', [_A]), term_to_atom(_T, _Q)",
    "name(_A), format(atom(_Q), '\"~a\"', [_A]), json_text(string(_T), _Q)",
    "read_line_to_string(user_input, _T)",
    "phrase_from_stream(remainder(_T), user_input), length(_T, _)",
  ].map(givesPacked),
  { program, input: TEXT },
);

testCases(
  "text stays packed",
  [
    "append(_S, _, _T)",
    "append(_S, _S, _T)",
    "_C = a, append([_C|_S], [], _T)",
    "append([_S, _S], _T)",
    'append("horn", _T, _S)',
    "_S = [_,_|_T]",
    "reverse(_S, _T)",
    "_C = a, reverse([_C|_S], _T)",
    "append(_S, _, _Open), copy_term(_Open, _T)",
    "duplicate_term(_S, _T)",
    "findall(_S, true, [_T])",
    "bagof(_S, true, [_T])",
    "assertz(kept(_S)), kept(_T)",
    "append(_S, _, _Open), assertz(kept(_Open)), retract(kept(_T))",
    "assertz((kept(_X) :- _X = _S)), kept(_T)",
    "catch(throw(_S), _T, true)",
    "nb_setval(kept, _S), nb_getval(kept, _T)",
    "tabled(_T)",
    "msort([_S, _S], [_T|_])",
    "_T = _S, garbage_collect",
  ].map((goal) => givesPacked(`literal(_S), ${goal}`)),
  { program },
);

Deno.test("text from the host is packed", () => {
  using prolog = createProlog({ strings: "chars" }, program);
  prolog.define("from_host", [out], () => chars(TEXT));
  for (const text of [chars(TEXT), codes(TEXT), TEXT]) {
    assert.ok(prolog.query("packed(?)", [text]).holdsSync());
  }
  assert.ok(prolog.query("from_host(_T), packed(_T)").holdsSync());
});

for (
  const goal of [
    "_S = _T",
    "_S == _T",
    "compare(=, _S, _T)",
    "length(_S, 400)",
    "nth0(399, _S, m)",
    "\\+ memberchk(z, _S)",
    "ground(_S)",
    "atom_chars(_, _S)",
    "phrase(terminal, _S)",
    "append(_S, _, _T)",
  ]
) {
  testAtScale(`${goal} neither builds nor calls anything for each character`, () => {
    using prolog = createProlog({}, program);
    const measured = `literal(_S), literal(_T),
      statistics(heapused, _Heap0), statistics(inferences, _Calls0), ${goal},
      statistics(heapused, _Heap), statistics(inferences, _Calls),
      _Heap - _Heap0 < 800, _Calls - _Calls0 < 40`;
    assert.equal(outcomeOf(prolog, measured), "true");
  });
}
