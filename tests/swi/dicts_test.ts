import assert from "node:assert/strict";
import fc from "fast-check";
import { testAtScale } from "../support/prolog.ts";
import { createSwi, testSwiCases } from "./support.ts";

testSwiCases("dicts", [
  ["is_dict(t{a:1}, T)", "T = t"],
  ["is_dict([a=1])", "false"],
  ["get_dict(b, t{a:1, b:2}, V)", "V = 2"],
  ["get_dict(c, t{a:1}, _)", "false"],
  ["get_dict(1000000000000, t{1000000000000:a, 1:b}, V)", "V = a"],
  ["findall(_K-_V, get_dict(_K, t{b:1, 7:2, a:3}, _V), L)", "L = [7-2,a-3,b-1]"],
  ["get_dict(_, t{}, _)", "false"],
  ["get_dict(a, [a=1], _)", "type_error(dict,[a=1])"],
  ["get_dict(a, _, _)", "instantiation_error"],
  ['get_dict("a", t{a:1}, _)', "type_error('dict-key',\"a\")"],
  ["get_dict_ex(b, t{a:1}, _)", "existence_error(key,b,t{a:1})"],
  ["get_dict(a, t{a:1}, V, D, 2)", "V = 1, D = t{a:2}"],
  ["put_dict(b, t{a:1, c:3}, 2, D)", "D = t{a:1,b:2,c:3}"],
  ["put_dict(_, t{}, 1, _)", "instantiation_error"],
  ["put_dict(n{b:0, d:4}, t{a:1, b:2, e:5}, D)", "D = t{a:1,b:0,d:4,e:5}"],
  ["put_dict([a=1, b-2, c:3, d(4)], t{}, D)", "D = t{a:1,b:2,c:3,d:4}"],
  [
    "put_dict(n{a:0, c:0, d:0, e:0, f:0}, t{b:1, c:1, g:1}, D)",
    "D = t{a:0,b:1,c:0,d:0,e:0,f:0,g:1}",
  ],
  ["put_dict([a=1, a=2], t{}, _)", "duplicate_key(a)"],
  ["put_dict([oak], t{}, _)", "type_error('key-value',oak)"],
  ["put_dict(oak, t{}, _)", "type_error('dict-data',oak)"],
  ["del_dict(b, t{a:1, b:2, c:3}, V, D)", "V = 2, D = t{a:1,c:3}"],
  ["del_dict(b, t{a:1}, _, _)", "false"],
  ["dict_pairs(t{b:1, a:2}, T, P)", "T = t, P = [a-2,b-1]"],
  ["dict_pairs(D, t, [b-1, a-2])", "D = t{a:2,b:1}"],
  ["dict_pairs(_, t, [a=1])", "type_error(pair,a=1)"],
  ["dict_create(D, t, [b=1, a(2)])", "D = t{a:2,b:1}"],
  ["dict_same_keys(_D, t{a:1}), _D =@= _{a:_}", "true"],
  ["dict_same_keys(t{a:1}, t{b:1})", "false"],
  ["T{a:A} :< t{a:1, b:2}", "T = t, A = 1"],
  ["_{c:_} :< t{a:1}", "false"],
  ["_{a:A, c:3} >:< t{a:1, b:2}", "A = 1"],
  ["u{} >:< t{}", "false"],
  ["select_dict(_{a:A}, t{a:1, b:2}, _R), _R =@= _{b:2}", "A = 1"],
  ["D = t{a:1}, ( b_set_dict(a, D, 2), fail ; true )", "D = t{a:1}"],
  ["D = t{a:1}, ( nb_set_dict(a, D, f(2)), fail ; true )", "D = t{a:f(2)}"],
  ["D = t{a:1}, put_dict(b, D, 2, E), b_set_dict(a, E, 0)", "D = t{a:1}, E = t{a:0,b:2}"],
  ["option(a(A), t{a:1}), option(b(B), t{a:1}, 2)", "A = 1, B = 2"],
  ["nb_link_dict(b, t{a:1}, 2)", "existence_error(key,b,t{a:1})"],
]);

testSwiCases("functions on dicts", [
  ["X = t{a:u{b:1}}.a.b", "X = 1"],
  ["_ = t{a:1}.b", "existence_error(key,b,t{a:1})"],
  ["findall(_K, _ = t{a:1, b:2}._K, L)", "L = [a,b]"],
  ["_ = t{a:1}.get(b)", "false"],
  ["X = t{a:1}.get(b, 2)", "X = 2"],
  ["X = t{a:u{b:1}}.get(a/b)", "X = 1"],
  ["findall(_X, _X = t{a:u{b:1, c:2}}.get(a/_, 0), L)", "L = [1,2]"],
  ["X = t{a:u{}}.get(a/b, 0)", "X = 0"],
  ["'.'(t{a:u{b:1}}, get(a/b, 0), 0)", "false"],
  ["_ = t{a:1}.get(a/b)", "type_error(dict,1)"],
  ["X = t{a:1}.put(b, 2).put(_{a:0})", "X = t{a:0,b:2}"],
  ["X = t{a:u{b:1}}.put(a/c, 2)", "X = t{a:u{b:1,c:2}}"],
  ["t{a:1}.put(a/b/c, 2) =@= t{a:_{b:_{c:2}}}", "true"],
  [
    "\\+ \\+ catch((_P = _P/b, _ = t{}.get(_P)), error(type_error('dict-key', _), _), true)",
    "true",
  ],
  ["_L = [a=1], X = _L.a", "X = 1"],
  ["_D = oak, _ = _D.a", "type_error(dict,oak)"],
  ["_ = _D.a", "instantiation_error"],
  ["_ = _{}.area()", "instantiation_error"],
  ["_ = shape{}.area()", "existence_error(procedure,shape:area/2)"],
]);

const program = String.raw`
  age(Person, Person.age).
  adults(People, Names) :- findall(N, (member(P, People), P.age >= 18, N = P.name), Names).
  ages(People, Ages) :- setof(A, P^(member(P, People), A is P.age + 1), Ages).
  run(Task) :- Task.goal.
  shifted(By, Xs, Ys) :- maplist(plus(By.x), Xs, Ys).
  greeting(Person) --> [hello, Person.name], { Person.age > 1 }.
  kind(P, Kind), P.age < 18 => Kind = child.
  kind(P, Kind) => Kind = P.name.
  P.doubled() := t{x:X} :- X is 2 * P.x.
  P.scaled(F) := P.put(x, X) :- X is F * P.x.
  circle:C.diameter() := C.r + C.r.
  :- dynamic(seen/1).
  :- D = t{a:7}, assertz(seen(D.a)).
  goal_expansion(twice(X, Y), Y is 2 * X).
  twice_x(P, Y) :- twice(P.x, Y).
  term_expansion(field(Name), (field(Name, D, V) :- V = Dot)) :- Dot =.. ['.', D, Name].
  field(x).
`;

const PEOPLE = "[p{name:ada, age:36}, p{name:bo, age:9}, p{name:cy, age:20}]";

for (const hooks of [true, false]) {
  const text = hooks ? program : program.replace(/^ *(goal_exp|term_exp|field\().*$/gm, "");
  testSwiCases(`functional notation, ${hooks ? "with" : "without"} hooks`, [
    ["age(p{age:3}, A)", "A = 3"],
    [`adults(${PEOPLE}, N)`, "N = [ada,cy]"],
    [`ages(${PEOPLE}, A)`, "A = [10,21,37]"],
    ["run(t{goal:(X = 1)})", "X = 1"],
    ["shifted(t{x:1}, [1,2], L)", "L = [2,3]"],
    ["phrase(greeting(p{name:ada, age:3}), L)", "L = [hello,ada]"],
    ["kind(p{age:3}, A), kind(p{age:30, name:cy}, B)", "A = child, B = cy"],
    ["X = t{x:2}.doubled().scaled(3)", "X = t{x:12}"],
    ["X is circle{r:2}.diameter()", "X = 4"],
    ["seen(X)", "X = 7"],
    ["\\+ _{}.get(a) = 1", "true"],
    ...hooks ? [["twice_x(t{x:2}, Y), field(x, t{x:5}, V)", "Y = 4, V = 5"] as const] : [],
  ], { program: text });
}

testSwiCases("the clauses of functional notation", [
  [
    'term_string(_T, "h(X.a) :- p(X.b.c), \\\\+ q(X.d)"), expand_term(_T, _C), ' +
    "_C =@= (h(_A) :- '.'(_X,a,_A), ('.'(_X,b,_B), '.'(_B,c,_E), p(_E)), \\+ ('.'(_X,d,_D), q(_D)))",
    "true",
  ],
  ['term_string(_T, "p(_{a:1}.a)"), expand_goal(_T, (_G, p(X))), call(_G)', "X = 1"],
  [
    'term_string(_T, "X.a"), _G = (_T, _G), expand_goal(_G, _)',
    "representation_error(acyclic_term)",
  ],
]);

Deno.test("swi dicts: a query is expanded anew when a declaration has changed", () => {
  using pl = createSwi({}, "quietly(G) :- catch(G, _, true).");
  const ask = () => pl.query("quietly(_ = t{}.a)").holdsSync();
  for (let i = 0; i < 3; i++) assert.throws(ask, /does not exist|key/);
  pl.consultSync(":- meta_predicate quietly(0).");
  assert.ok(ask());
});

Deno.test("swi dicts: a later clause sees what nb_set_dict/3 has changed", () => {
  using pl = createSwi(
    {},
    "p(D, _) :- nb_set_dict(k, D, 2), fail.  p(t{k:1}, one).  p(t{k:2}, two).",
  );
  const goal = "findall(_W, (between(1, 2000, _), p(t{k:1}, _W)), _L), sort(_L, S)";
  assert.deepEqual(pl.query(goal).onceSync(), { S: ["two"] });
});

Deno.test("swi dicts: puts and deletions agree with a Map, in small and large dicts", () => {
  using pl = createSwi(
    {},
    `change([put, K, V], D0, D) :- put_dict(K, D0, V, D), get_dict(K, D, V).
     change([del, K, _], D0, D) :- ( del_dict(K, D0, _, D) -> true ; D = D0 ).`,
  );
  const key = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.stringMatching(/^[a-g]{1,2}$/));
  const change = fc.tuple(fc.constantFrom("put", "put", "put", "del"), key, fc.nat());
  fc.assert(
    fc.property(fc.array(change, { maxLength: 400, size: "max" }), (changes) => {
      const model = new Map<string | number, number>();
      for (const [kind, key, value] of changes) {
        if (kind === "put") model.set(key, value);
        else model.delete(key);
      }
      const goal = pl.query`
        foldl(change, ${changes}, t{}, _D), findall([_K,_V], get_dict(_K, _D, _V), _Entries),
        msort(${[...model]}, _Entries)`;
      assert.ok(goal.holdsSync());
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("swi dicts: a forged dict gives answers or errors, and no crash", () => {
  using pl = createSwi();
  const forgeries = ["[t, 1]", "[t, 1, z, 2, a]", '[_, _, _, 1, f(x), 2, "s"]', "[t, 1, a, 2, a]"];
  const uses = [
    "get_dict(_, _D, _)",
    "get_dict(a, _D, _)",
    "put_dict(m, _D, 1, _)",
    "put_dict(_D, _D, _)",
    "del_dict(a, _D, _, _)",
    "dict_pairs(_D, _, _)",
    "select_dict(_D, _D, _)",
    "nb_set_dict(a, _D, 1)",
    "_ = _D.put(a/b, 1)",
    "atom_json_dict(_, _D, [])",
  ];
  for (const args of forgeries) {
    for (const use of uses) {
      const goal =
        `t{} =.. [_Name|_], _D =.. [_Name|${args}], ignore(catch(${use}, error(_, _), true))`;
      assert.equal(pl.query(`${goal}, D = _D`).allSync().length, 1, goal);
    }
  }
});

testAtScale("swi dicts: a long body and a deep argument expand without recursion", () => {
  using pl = createSwi();
  const count = 20_000;
  const deep = `${"f(".repeat(count)}D.a${")".repeat(count)}`;
  pl.consultSync(`long(D) :- ${"D.a = 1, ".repeat(count / 10)}nonvar(${deep}).`);
  assert.ok(pl.query("long(t{a:1})").holdsSync());
});

testSwiCases("library(dicts)", [
  ["dict_size(oak, _)", "type_error(dict,oak)"],
  ["dicts_same_tag([t{}, u{}], _)", "false"],
  ["dicts_same_keys([t{a:1}, t{b:1}], _)", "false"],
  ["dicts_to_same_keys([t{a:1}, t{b:2}], dict_no_fill, _)", "existence_error(key,b,t{a:1})"],
  ["dicts_join(k, [t{k:1, a:1}, t{k:1, a:2}], _)", "false"],
  ["dicts_join(k, [t{a:2}], _)", "existence_error(key,k,t{a:2})"],
  [
    "dicts_join(k, [t{k:1, a:1}, t{k:1, a:2}], [t{k:1, b:2}], L)",
    "L = [t{a:1,b:2,k:1},t{a:2,k:1}]",
  ],
  ["dicts_to_compounds(L, [a,b], dict_fill(0), [f(1,2)])", "L = [f{a:1,b:2}]"],
  ["mapdict([_,_A,_B,_A+_B]>>true, t{a:1}, t{a:2}, D)", "D = t{a:1+2}"],
]);
