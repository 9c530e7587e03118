/** No predicate can tell whether a list is packed text, cells or a mix of the two. */

import assert from "node:assert/strict";
import fc from "fast-check";
import { chars, codes, compound } from "../../mod.ts";
import { createProlog, MODE } from "../support/prolog.ts";

/** Each has two lists, X and Y, an element C, and a small count N. */
const GOALS = String.raw`
  X = Y; X \= Y; X == Y; compare(R, X, Y); X @< Y; X =@= Y; subsumes_term(X, Y); ?=(X, Y)
  unify_with_occurs_check(X, Y); unifiable(X, Y, R); dif(X, Y); X = [R,S|T]
  ground(X); is_list(X); string(X); compound(X); callable(X); atomic(X); acyclic_term(X)
  functor(X, R, S); arg(N, X, R); X =.. R; R =.. X; copy_term(X, R); term_variables(X, R)
  term_hash(X, R); numbervars(X, 0, R); findall(X, member(_, [1,2]), R); catch(throw(X), R, true)
  setof(Z, member(Z, [X,Y]), R); bagof(V, member(R-V, [X-1,Y-2,X-3]), S)
  (retractall(kept(_)), assertz(kept(X)), assertz(kept(Y)), kept(X))
  length(X, R); length(X, N); nth0(N, X, R); nth1(R, X, C); nth0(N, X, R, S); last(X, R)
  member(C, X); memberchk(C, X); memberchk(R, X); memberchk(X, [Y,X]); select(C, X, R)
  append(X, Y, R); append(X, R, Y); append(R, Y, X); append(R, [C|S], X); append([X,Y], R)
  append(X, [C|R], Y); reverse(X, R); reverse(X, Y); delete(X, C, R); subtract(X, Y, R)
  list_to_set(X, R); sumlist(X, R); max_member(R, X); flatten([X,[Y]], R); exclude(==(C), X, R)
  maplist(=, X, R); sort(X, R); msort(X, R); sort(0, @>=, X, R); keysort(X, R)
  msort([X,Y,[C|X],X,[C|Y],Y,[C],[],[C,C|X]], R); sort(1, @<, [f(X),f(Y)], R)
  atom_chars(R, X); atom_codes(R, X); atom_chars(a1, X); number_chars(R, X); number_codes(R, X)
  name(R, X); atom_number(X, R); number_string(R, X); atom_length(X, R); upcase_atom(X, R)
  atom_string(R, X); string_chars(X, R); string_codes(X, R); string_chars(X, Y)
  string_length(X, R); string_code(N, X, R); string_upper(X, R); text_to_string(X, R)
  string_concat(X, Y, R); string_concat(Y, R, X); string_concat(R, S, X); text_concat(X, Y, R)
  sub_string(X, N, 1, R, S); sub_string(X, R, N, 1, S); sub_string(X, 1, R, N, S)
  sub_string(X, N, N, N, S); sub_string(X, R, S, T, Y); split_string(X, [C], " ", R)
  split_string(X, Y, Y, R); atomic_list_concat([X,Y], R); atomic_list_concat(X, R)
  atomic_list_concat(R, Y, X); normalize_space(atom(R), X); json_text(R, X); json_text(string(X), R)
  format(atom(R), "~s", [X]); format(atom(R), X, []); phrase(("a", seq(R), [C]), X, S)
  (ground(X), format(atom(R), "~q ~k ~p", [X,X,X])); phrase(X, Y, R); read_from_chars(X, R)
`.trim().split(/;|\n/).map((goal) => goal.trim());

const PROGRAM = `
  :- dynamic(kept/1).
  ${GOALS.map((goal, i) => `goal(${i}, X, Y, C, N, [R,S,T]) :- ${goal}.`).join("\n")}

  outcome(Index, XPieces, XEnd, YPieces, C, N, Outcome) :-
      joined(XPieces, End, X), ending(XEnd, End), joined(YPieces, [], Y),
      Goal = goal(Index, X, Y, C, N, _),
      catch(findall(Goal, limit(4, Goal), Found), error(Found, _), true),
      copy_term(Found, Outcome, _), numbervars(Outcome, 0, _).

  ending(proper, []).
  ending(partial, _).
  ending(improper, end).

  joined([], Tail, Tail).
  joined([packed(Text)|Pieces], Tail, List) :- append(Text, Rest, List), joined(Pieces, Tail, Rest).
  joined([cells(Text)|Pieces], Tail, List) :- cells(Text, Rest, List), joined(Pieces, Tail, Rest).

  cells([], Tail, Tail).
  cells([C|Cs], Tail, [C|List]) :- cells(Cs, Tail, List).
`;

const character = fc.constantFrom(..."aab1. é🌳");
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.string({ unit: character, maxLength: 3 }) },
  { weight: 2, arbitrary: fc.constantFrom("1", "2.5", "-") },
  // Longer than any buffer for short text.
  fc.tuple(character, character).map((pair) => pair.join("").repeat(70)),
);
const pieces = fc.array(fc.record({ text: piece, isPacked: fc.boolean() }), { maxLength: 3 });

const input = fc.record({
  x: pieces,
  end: fc.constantFrom("proper", "proper", "proper", "proper", "partial", "improper"),
  y: pieces,
  startsAlike: fc.boolean(),
  element: character,
  count: fc.oneof(fc.nat(3), fc.constant(135)),
  spell: fc.constantFrom(chars, codes),
});

/** The three ways to build a list from the same pieces. */
const BUILDERS = {
  packed: (pieces, spell) => [compound("packed", spell(pieces.map(({ text }) => text).join("")))],
  cells: (pieces, spell) => pieces.map(({ text }) => compound("cells", spell(text))),
  mixed: (pieces, spell) =>
    pieces.map(({ text, isPacked }) => compound(isPacked ? "packed" : "cells", spell(text))),
};

const PAIRINGS = [["packed", "packed"], ["mixed", "packed"], ["packed", "mixed"]];

Deno.test("each list and text predicate treats packed text, cells and a mix alike", async (t) => {
  using prolog = createProlog({ onWarning() {} }, PROGRAM);
  const outcome = prolog.prepare("outcome(?, ?, ?, ?, ?, ?, Outcome)");
  for (const [index, goal] of GOALS.entries()) {
    const property = fc.property(input, ({ x, end, y, startsAlike, element, count, spell }) => {
      if (startsAlike) y = [...x, ...y.slice(2)];
      const run = (left, right) => {
        const [xs, ys] = [BUILDERS[left](x, spell), BUILDERS[right](y, spell)];
        const query = outcome([index, xs, end, ys, spell(element).arg(0), count]);
        return query.with({ timeout: 20_000 }).scan({ Outcome: String }).onceSync().Outcome;
      };
      const expected = run("cells", "cells");
      assert.doesNotMatch(expected, /^existence_error/);
      for (const [left, right] of PAIRINGS) assert.equal(run(left, right), expected);
    });
    await t.step(goal, () => fc.assert(property, { seed: index, numRuns: MODE ? 3 : 12 }));
  }
});
