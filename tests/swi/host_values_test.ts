import assert from "node:assert/strict";
import fc from "fast-check";
import { type Data, dict, string, swi } from "../../lib/swi/mod.ts";
import {
  compound,
  fromJson,
  handle,
  isVariant,
  lazyList,
  out,
  Prolog,
  type PrologOptions,
  type Schema,
  to,
} from "../../mod.ts";
import { testAtScale } from "../support/prolog.ts";

function create(options: PrologOptions = {}): Prolog<Data> {
  return new Prolog({ ...options, dialect: swi });
}

interface User {
  name: string;
  visits: number;
}

const ada: User = { name: "Ada", visits: 3 };

Deno.test("swi values: a plain object is a dict wherever a value goes in", async () => {
  const pl = new Prolog({ dialect: swi });
  await pl.consult`
    greeting(User, Text) :- format(string(Text), "Hello, ~w: ~d", [User.name, User.visits]).
    known(${ada}).
    greets(Text) :- guest(User), greeting(User, Text).
  `;
  pl.define("fetched", [out], () => Promise.resolve(ada));
  pl.define("both", [out, out], () => [ada, [{ ada }]]);
  const queries = [
    pl.query`greeting(${{ name: "Ada", visits: 3 }}, Text)`,
    pl.query("member(_U, ?), greeting(_U, Text)", [[ada]]),
    pl.prepare<[User]>("greeting(?, Text)")([ada]),
    pl.query("known(_U), greeting(_U, Text)"),
    pl.query("fetched(_U), greeting(_U, Text)"),
    pl.query("both(_, [_D]), greeting(_D.ada, Text)"),
    pl.query`${lazyList([dict(ada)])} = [_U|_], greeting(_U, Text)`,
    pl.query("greets(Text)", [], { facts: [compound("guest", dict(ada))] }),
  ];
  for (const query of queries) assert.deepEqual(await query.once(), { Text: "Hello, Ada: 3" });
});

Deno.test("swi values: what is in an object", () => {
  const shown = (value: Data, options?: PrologOptions): unknown =>
    create(options).query`_D = ${value}, _D >:< t{}, format(string(A), "~q", [_D])`.onceSync().A;
  const mixed = { b: [null, true], a: "x", 10: 1.5, 9: string("s"), gone: undefined };
  assert.equal(shown(mixed), `t{'10':1.5,'9':"s",a:x,b:[null,true]}`);
  assert.equal(shown({ key: "x" }, { strings: "strings" }), 't{key:"x"}');
  assert.equal(shown({ key: "ab" }, { strings: "chars" }), "t{key:[a,b]}");
  assert.equal(shown(Object.assign(Object.create(null), { a: 1 })), "t{a:1}");
  assert.equal(shown({ functor: "f", arity: 1 }), "t{arity:1,functor:f}");
});

Deno.test("swi values: a dict comes out as a plain object", async () => {
  const pl = create();
  const text = 'D = [t{a:_{b:["s", x]}, 1:2.5, n:null}]';
  const expected = [{ a: { b: ["s", "x"] }, 1: 2.5, n: "null" }];
  assert.deepEqual(pl.query(text).onceSync().D, expected);
  const term = pl.query(text).scan({ D: to.term }).onceSync().D;
  assert.deepEqual(to.value(term), expected);
  assert.deepEqual(to.json(term), [{ ...expected[0], n: null }]);
  assert.ok(isVariant(fromJson(JSON.parse(JSON.stringify(term))), term));

  const seen: unknown[] = [];
  const named: Schema<unknown> = {
    "~standard": {
      version: 1,
      vendor: "test",
      validate: (value) => "a" in Object(value) ? { value } : { issues: [{ message: "no a" }] },
    },
  };
  pl.define("see", [to.value, to.list(named)], (a, b) => seen.push(a, b) > 0);
  await pl.query(`${text}, see(D, D)`).once();
  assert.deepEqual(seen, [expected, expected]);
  await assert.rejects(pl.query("see(1, [t{}])").once(), /no a/);
});

Deno.test("swi values: a dict that no object can stand for stays a term", () => {
  const { D } = create().query("D = t{1:a, '1':b}").onceSync();
  assert.equal(String(D), "t{1:a,'1':b}");
});

Deno.test("swi values: JSON data goes round unchanged", () => {
  const pl = create({ strings: "strings" });
  fc.assert(
    fc.property(fc.json(), (text) => {
      const data = { value: JSON.parse(text, (_, value) => value === 0 ? 0 : value) };
      assert.deepEqual(pl.query`D = ${data}`.scan({ D: to.json }).onceSync().D, data);
    }),
    { seed: 1 },
  );
});

Deno.test("swi values: no key touches a prototype", () => {
  const pl = create();
  const text = '{"__proto__":{"admin":1},"constructor":{"prototype":{"admin":1}},"toString":1}';
  const query = () => pl.query`D = ${JSON.parse(text)}`;
  const copies = [
    query().onceSync().D,
    query().scan({ D: to.json }).onceSync().D,
    to.value(query().scan({ D: to.term }).onceSync().D),
  ];
  for (const copy of copies) {
    assert.equal(JSON.stringify(copy), text);
    assert.equal(Object.getPrototypeOf(copy), Object.prototype);
    assert.ok(!("admin" in Object(copy)));
  }
  assert.equal(pl.query`_ = ${{}}.get(constructor)`.holdsSync(), false);
});

Deno.test("swi values: infinities and NaN go in and out", () => {
  const query = () => create().query`A is max(1, ${Infinity}), B = ${{ x: NaN }}, C is -inf`;
  assert.deepEqual(query().onceSync(), { A: Infinity, B: { x: NaN }, C: -Infinity });
  const { C } = query().scan({ C: to.term }).onceSync();
  assert.equal(to.number(C), -Infinity);
  assert.ok(fromJson(JSON.parse(JSON.stringify(C))).equals(C));
  assert.throws(() => new Prolog().query`A = ${Infinity}`.onceSync(), /use a finite number/);
});

Deno.test("swi values: what is refused says where it is", () => {
  const pl = create();
  const loop: { next: unknown[] } = { next: [] };
  loop.next.push(loop);
  const refusals: [unknown, RegExp][] = [
    [loop, /parameter 1, at \.next\[0\], to a term: it contains itself/],
    [{ a: [{ when: new Date(0) }] }, /at \.a\[0\]\.when, .* instance of Date; use a plain object/],
    [{ run() {} }, /at \.run, to a term: it is a function/],
    [[null], /it is null/],
  ];
  for (const [value, message] of refusals) {
    assert.throws(() => pl.query("_ = ?", [value as Data]).holdsSync(), message);
  }
  assert.throws(() => pl.assert([dict({})]), /make it an argument/);
  assert.throws(() => pl.query(dict({})).holdsSync(), /make it a parameter/);
  // @ts-expect-error: a Map is not plain
  assert.throws(() => dict(new Map()), /it takes a plain object/);
  assert.throws(() => pl.query("D = t{self:[D]}").onceSync(), /cyclic/);
  assert.ok(pl.query`is_dict(${{ map: handle(new Map()) }})`.holdsSync());
});

Deno.test("swi values: under ISO an object is refused, with a word about the dialect", () => {
  // @ts-expect-error: only the dialect takes objects
  assert.throws(() => new Prolog().query`_ = ${ada}`.holdsSync(), /json\(value\).*dialect: swi/);
});

testAtScale("swi values: depth takes no stack, and sharing is kept", () => {
  const pl = create();
  let deep: Data = {};
  for (let i = 0; i < 50_000; i++) deep = { inner: [deep] };
  let depth = 0;
  type Level = { inner?: [Level] };
  for (let level = pl.query`D = ${deep}`.onceSync().D as Level; level.inner; depth++) {
    level = level.inner[0];
  }
  assert.equal(depth, 50_000);

  let shared: Data = { leaf: 1 };
  for (let i = 0; i < 100; i++) shared = { left: shared, right: shared };
  assert.deepEqual(Object.keys(pl.query`D = ${shared}`.onceSync().D!), ["left", "right"]);

  const endless = (): Data => ({
    get next() {
      return endless();
    },
  });
  assert.throws(() => pl.query`_ = ${endless()}`.holdsSync(), /nested without end/);
});
