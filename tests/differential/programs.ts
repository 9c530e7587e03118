/**
 * Random programs that always end, for comparing one way of running Prolog with another.
 *
 * A predicate calls only those before it and a few fixed recursive ones. What a program prints is
 * its whole behaviour: answers, errors and side effects, in order.
 */

import fc from "fast-check";

const PREDICATES = 4;

/** Integers on each side of every change of representation. */
const EDGES = [27, 31, 32, 53].flatMap((bits) => {
  const edge = 2n ** BigInt(bits);
  return [edge - 1n, edge, -edge, -edge - 1n].map((n) => `(${n})`);
});

const pick = (...choices: string[]) => fc.constantFrom(...choices);
const weighted = (...choices: [number, fc.Arbitrary<string>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Fills each `~` of `form` from the next generator. */
function form(text: string, ...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((values) => {
    let next = 0;
    return text.replace(/~/g, () => values[next++]);
  });
}

const variable = pick("A", "B", "C", "D", "E");
const small = pick("0", "1", "2", "3", "(-1)");
const constant = weighted(
  [6, small],
  [5, pick("a", "b", "[]")],
  [2, pick('"ab"', '"a"', '"abc"', '"é😀"', "1.5", "0.0")],
  [1, pick(...EDGES)],
);

function term(depth: number): fc.Arbitrary<string> {
  if (depth === 0) return weighted([6, variable], [1, pick("_")], [4, constant]);
  const part = term(depth - 1);
  return weighted(
    [9, term(0)],
    [1, form("f(~)", part)],
    [1, form("g(~,~)", part, part)],
    [2, form("[~|~]", part, part)],
    [1, form("[a,b,c|~]", part)],
  );
}

/** `isPortable` keeps to what SWI-Prolog does the ISO way. */
function expression(depth: number, isPortable: boolean): fc.Arbitrary<string> {
  const leaf = weighted([4, variable], [4, small], [1, pick(...EDGES, "2.5")]);
  if (depth === 0) return leaf;
  const part = expression(depth - 1, isPortable);
  const operator = pick("+", "-", "*", "//", "mod", "/\\", ...isPortable ? [] : ["/", "rem"]);
  return weighted([2, leaf], [3, form("(~ ~ ~)", part, operator, part)], [1, form("abs(~)", part)]);
}

function goal(level: number, depth: number, isPortable: boolean): fc.Arbitrary<string> {
  const [t, e] = [term(2), expression(2, isPortable)];
  const callee = pick(...Array.from({ length: level }, (_, i) => `p${i}`), "pair", "stored");
  const guarded = (text: string, ...parts: fc.Arbitrary<string>[]) =>
    form(`(number(~) -> ${text} ; true)`, variable, ...parts);
  const simple = weighted(
    [10, form("~(~,~)", callee, t, t)],
    [6, form("~ = ~", variable, t)],
    [4, pick("!")],
    [3, form("note(~)", t)],
    [3, form("~(~)", pick("var", "nonvar", "atomic", "integer", "compound", "number"), variable)],
    [3, form("~ ~ ~", variable, pick("==", "\\==", "\\="), t)],
    [3, form("pick(~,[1,2,a])", t)],
    [4, form("~(~)", pick("low", "vowel", "marked"), term(0))],
    [1, form("ordered(~,~)", term(0), term(0))],
    [1, form("~(~,~)", pick("member", "memberchk"), term(0), pick('"abc"', "[1,2,3,a]"))],
    [1, form("between(1,2,~)", term(0))],
    [1, form("atom_concat(~,~,ab)", term(0), term(0))],
    [1, form("span(~,~,~)", t, pick('"aeb"', "[1,2,3]", "[a,E,b]"), t)],
    [2, form('join(~,~,"abc")', t, t)],
    [2, form("call(~(~),~)", callee, t, t)],
    [1, form("count(~,~)", pick("3", "700"), variable)],
    [1, pick("true", "fail")],
    [1, form("throw(ball(~))", constant)],
    [1, form("~(stored(~,~))", pick("assertz", "asserta", "retract"), constant, term(0))],
    [1, form("functor(g(~,1),~,~)", t, term(0), term(0))],
    [1, form("arg(~,g(~,~),~)", pick("1", "2", "3"), t, t, t)],
    ...isPortable ? [[3, form("safely(~ is ~)", variable, e)] as [number, fc.Arbitrary<string>]] : [
      [2, form("~ is ~", variable, e)],
      [3, guarded("~ is ~", variable, e)],
      [3, form("~ ~ ~", term(0), pick("<", "=<", "=:=", "=\\=", ">"), small)],
      [1, form("dif(~,~)", variable, t)],
      [1, form("freeze(~,~)", variable, pick("note(woken)", "pick(E,[1,2])", "fail", "D = 1"))],
    ] as [number, fc.Arbitrary<string>][],
  );
  if (depth === 0) return simple;
  const inner = body(level, depth - 1, 2, isPortable);
  return weighted(
    [14, simple],
    [3, form("(~ -> ~ ; ~)", inner, inner, inner)],
    [1, form("(~ -> ~)", inner, inner)],
    [1, form("(~ *-> ~ ; ~)", inner, inner, inner)],
    [2, form("(~ ; ~)", inner, inner)],
    [1, form("~((~))", pick("\\+", "once", "call", "ignore"), inner)],
    [1, form("catch((~),~,(~))", inner, pick("ball(_)", "ball(1)", "error(_,_)"), inner)],
    [1, form("findall(~,(~),~)", t, inner, variable)],
    [1, form("forall((~),(~))", inner, inner)],
    [1, form("once(setup_call_cleanup(true,(~),note(cleanup)))", inner)],
  );
}

function body(level: number, depth: number, most: number, isPortable: boolean) {
  return fc.array(goal(level, depth, isPortable), { minLength: 1, maxLength: most })
    .map((goals) => goals.join(", "));
}

function predicate(level: number, isPortable: boolean): fc.Arbitrary<string> {
  const head = form(`p${level}(~,~)`, term(2), term(2));
  const clause = weighted(
    [1, head],
    [4, form("~ :- ~", head, body(level, 2, 4, isPortable))],
    [2, form("~ :- ~, !, ~", head, goal(level, 1, isPortable), body(level, 1, 2, isPortable))],
  );
  return fc.array(clause, { minLength: 1, maxLength: 4 })
    .map((clauses) => clauses.map((text) => `${text}.\n`).join(""));
}

const FIXED = `
:- dynamic(stored/2).
stored(1, a). stored(2, b). stored(a, _).
pair(1, 2). pair(a, f(_)). pair(X, X). pair([H|_], H).
pick(X, [X|_]).
pick(X, [_|Xs]) :- pick(X, Xs).
join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
low(X) :- integer(X), X >= 0, X < 2, !.
low(a).
vowel(a). vowel(e). vowel(b).
marked(X) :- low(X) ; vowel(X), X \\== b.
ordered(X, Y) :- atomic(X), atomic(Y), ( X @< Y -> true ; X = Y, \\+ low(X) ).
span([X|Xs], [X|S0], S) :- marked(X), !, span(Xs, S0, S).
span([], S, S).
count(0, 0) :- !.
count(N, C) :- M is N - 1, count(M, B), C is B + 1.
safely(X is E) :- term_variables(E, []), numeric(E), catch(X is E, _, fail).
numeric(E) :- number(E), !.
numeric(E) :- acyclic_term(E), E =.. [F, A|As], \\+ pick(F, ['.', '[|]']), \\+ (pick(B, [A|As]), \\+ numeric(B)).
note(T) :- \\+ acyclic_term(T), !, write(cyclic), nl.
note(T) :- copy_term_nat(T, C), numbervars(C, 0, _), writeq(C), nl.
failure(error(E, _)) :- !, functor(E, Name, _), note(Name).
failure(Ball) :- note(Ball).
try(G) :- catch((G, note(G), fail ; true), Ball, failure(Ball)).
main :- pick(_, [1, 2, 3]), pick(P, [${Array.from({ length: PREDICATES }, (_, i) => `p${i}`)}]),
    pick(X-Y, [_-_, 1-_, Z-Z, "abc"-_, 2-2.5]), G =.. [P, X, Y], try(G), fail.
main.
`;

/** Programs whose `main/0` prints all that they do. */
export function programs({ isPortable }: { isPortable: boolean }): fc.Arbitrary<string> {
  const predicates = Array.from({ length: PREDICATES }, (_, i) => predicate(i, isPortable));
  return fc.tuple(...predicates).map((texts) => texts.join("") + FIXED);
}
