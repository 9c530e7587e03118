import assert from "node:assert/strict";
import { createProlog, outcomeOf, testCases } from "../support/prolog.ts";

const program = String.raw`
:- dynamic(tree/2).
tree(oak, "tall").
tree(Name, Size) :- planted(Name, _), ( young(Name) -> Size = small ; Size = 'Big' ).
tree(yew).
:- dynamic(empty/1).
:- multifile(shared/0).
:- discontiguous(apart/0).
:- meta_predicate(twice(0, ?)).
twice(Goal, _) :- Goal, Goal.
:- table(cost(_, min)).
cost(a, 1).
word --> [].
calls_unknown :- unheard_of.
far:away(1).
`;

testCases("ISO 8.8.2", [
  ["current_predicate(tree/2)", "true"],
  ["setof(_A, current_predicate(tree/_A), L)", "L = [1,2]"],
  ["setof(_N, current_predicate(_N/2), L)", "L = [cost,tree,twice,word]"],
  ["findall(_P, current_predicate(_P), _L), length(_L, N)", "N = 9"],
  ["current_predicate(empty/A)", "A = 1"],
  ["current_predicate(tree/3)", "false"],
  ["current_predicate(tree/100000000000000000000)", "false"],
  ["catch(calls_unknown, _, true), current_predicate(unheard_of/_)", "false"],
  ["current_predicate(atom/_)", "false"],
  ["append([], [], _), current_predicate(append/3)", "false"],
  ["current_predicate(away/_)", "false"],
  ["current_predicate(far:P)", "P = away/1"],
  ["current_predicate(M:away/A)", "M = far, A = 1"],
  ["far:current_predicate(tree/2)", "true"],
  ["current_predicate(empty/A), assertz(empty(1, 2))", "A = 1"],
  ["current_predicate(tree)", "type_error(predicate_indicator,tree)"],
  ["current_predicate(7)", "type_error(predicate_indicator,7)"],
  ["current_predicate(7/2)", "type_error(predicate_indicator,7/2)"],
  ["current_predicate(tree/two)", "type_error(predicate_indicator,tree/two)"],
  ["current_predicate(tree/(-1))", "type_error(predicate_indicator,tree/ -1)"],
], { program });

testCases("current_predicate/2", [
  ["current_predicate(empty, H)", "H = empty(_A)"],
  ["current_predicate(N, tree(oak))", "N = tree"],
  ["current_predicate(away, M:away(1))", "M = far"],
  ["current_predicate(empty, tree(_))", "false"],
  ["current_predicate(7, _)", "type_error(atom,7)"],
  ["current_predicate(_, 7)", "type_error(callable,7)"],
], { program });

testCases("predicate_property/2", [
  [
    "findall(_P, predicate_property(tree(_, _), _P), L)",
    "L = [defined,visible,dynamic,number_of_clauses(2),number_of_rules(1)]",
  ],
  [
    "findall(_P, predicate_property(atom(_), _P), L)",
    "L = [defined,visible,built_in,system,iso,foreign,static]",
  ],
  ["predicate_property(tree(_), static), \\+ predicate_property(tree(_), built_in)", "true"],
  ["predicate_property(empty(_), number_of_clauses(N))", "N = 0"],
  ["predicate_property(H, multifile)", "H = shared"],
  ["predicate_property(H, discontiguous)", "H = apart"],
  ["predicate_property(H, tabled)", "H = cost(_A,_B)"],
  ["once((predicate_property(_H, iso), functor(_H, atom_length, A)))", "A = 2"],
  ["predicate_property((_, _), built_in)", "true"],
  ["predicate_property(twice(_, _), meta_predicate(M))", "M = twice(0,?)"],
  ["predicate_property(findall(_, _, _), meta_predicate(M))", "M = findall(?,0,?)"],
  ["predicate_property(maplist(_, _), meta_predicate(M))", "M = maplist(1,?)"],
  ["predicate_property(sumlist(_, _), built_in)", "true"],
  ["predicate_property(list_to_assoc(_, _), imported_from(M))", "M = assoc"],
  ["predicate_property(M:away(_), static)", "M = far"],
  ["predicate_property(far:tree(_), imported_from(M))", "M = user"],
  ["predicate_property(unheard_of, _)", "false"],
  ["predicate_property(tree(_), leafy)", "false"],
  ["predicate_property(7, _)", "type_error(callable,7)"],
  ["predicate_property(tree(_), 7)", "type_error(callable,7)"],
], { program });

Deno.test("predicate_property/2 knows files, exports, host predicates and what is disabled", () => {
  using prolog = createProlog();
  prolog.consultSync(":- module(wood, [ring/1]). ring(1). bark.", [], { source: "wood.pl" });
  prolog.define("fell", [], () => true);
  prolog.disable("atom_length/2");
  assert.equal(outcomeOf(prolog, "predicate_property(ring(_), file(F))"), "F = 'wood.pl'");
  assert.equal(outcomeOf(prolog, "predicate_property(ring(_), imported_from(M))"), "M = wood");
  assert.equal(outcomeOf(prolog, "predicate_property(wood:H, exported)"), "H = ring(_A)");
  assert.equal(
    outcomeOf(prolog, "predicate_property(fell, foreign), current_predicate(fell/A)"),
    "A = 0",
  );
  assert.equal(outcomeOf(prolog, "predicate_property(atom_length(_, _), _)"), "false");
});

testCases("strip_module/3", [
  ["strip_module(g, M, G)", "M = user, G = g"],
  ["strip_module(a:b:g, M, G)", "M = b, G = g"],
  ["far:strip_module(g, M, G)", "M = far, G = g"],
  ["strip_module(a:1:g, M, G)", "M = a, G = 1:g"],
  ["_G = m:_G, strip_module(_G, _, _)", "representation_error(acyclic_term)"],
]);

const TREE = `:- dynamic tree/2.

tree(oak, "tall").
tree(A, B) :-
    planted(A, _),
    (   young(A)
    ->  B = small
    ;   B = 'Big'
    ).

`;

testCases("listing", [
  ["listing(tree/2)", "true", TREE],
  ["listing(tree)", "true", TREE + "tree(yew).\n\n"],
  ["listing([tree/1, empty/_])", "true", "tree(yew).\n\n:- dynamic empty/1.\n\n\n"],
  ["listing(word//0)", "true", "word(A, A).\n\n"],
  ["listing(cost)", "true", ":- table cost(index,min).\n\ncost(a, 1).\n\n"],
  ["listing(shared)", "true", ":- multifile shared/0.\n\n\n"],
  ["listing(far:away)", "true", "away(1).\n\n"],
  ["far:listing", "true", "away(1).\n\n"],
  ["listing(unheard_of), listing(append/3), listing(atom)", "true", ""],
  ["listing(_)", "instantiation_error"],
  ["listing(7)", "type_error(predicate_indicator,7)"],
  ["listing([tree|_])", "instantiation_error"],
], { program });

Deno.test("a listing loads again as the same program", () => {
  const listingOf = (text) => {
    let output = "";
    using prolog = createProlog({ output: (piece) => output += piece }, text);
    prolog.query("listing").onceSync();
    return output;
  };
  const listing = listingOf(String.raw`
    :- dynamic((-)/1).
    :- table(best(_, lattice(join/3))).
    - (1). - '$VAR'(1). -(- a). - [x|_].
    best(X, 'a b') :- \+ (X = 1, !), ( a *-> b ; {c} ).
  `);
  assert.match(listing, /'\$VAR'\(1\)/);
  assert.equal(listingOf(listing), listing);
});
