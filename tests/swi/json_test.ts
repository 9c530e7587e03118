import assert from "node:assert/strict";
import fc from "fast-check";
import { to } from "../../mod.ts";
import { testAtScale } from "../support/prolog.ts";
import { createSwi, testSwiCases } from "./support.ts";

const reading = (text: string, options = ""): string =>
  `atom_json_dict('${text}', D, [default_tag(j)${options && ", "}${options}])`;

testSwiCases("reading JSON", [
  [reading('{"b":[1,2.5,"x"],"a":null,"1":true}'), `D = j{'1':true,a:null,b:[1,2.5,"x"]}`],
  [reading('{"a":"x"}', "value_string_as(atom)"), "D = j{a:x}"],
  [reading('{"is":"oak","in":{"is":1}}', "tag(is)"), "D = oak{in:j{is:1}}"],
  [reading("[null,true,false]", "null(n), true(t), false(f)"), "D = [n,t,f]"],
  [reading('{"a":[1,],}'), "D = j{a:[1]}"],
  [reading("[01,1.,-0,1E2] and more"), "D = [1,1,0,100.0]"],
  [reading('"a\\n\\\\tb"'), 'D = "a\\n\\tb"'],
  [reading(" ", "end_of_file(done)"), "D = done"],
  [reading('{"a":1,"a":2}'), "duplicate_key(a)"],
  [reading(""), "syntax_error(json(unexpected_end_of_file))"],
  [reading("[1 2]"), "syntax_error(json(illegal_array))"],
  [reading('{"a":1'), "syntax_error(json(illegal_object))"],
  [reading("{a:1}"), "syntax_error(json(illegal_json))"],
  [reading('"a'), "syntax_error(json(eof_in_string))"],
  [reading("nul"), "syntax_error(json(json_expected(null)))"],
  [reading("1-2"), "syntax_error(illegal_number)"],
  [reading("1", "value_string_as(codes)"), "type_error(oneof([atom,string]),codes)"],
  [`atom_json_term('{"a":["x",null]}', T, [])`, "T = json([a=[x,@(null)]])"],
  [`atom_json_term('"x"', T, [string(codes)])`, "T = [120]"],
  [
    'open_string("1 [2]\\"a\\nb\\"x", _S), json_read_dict(_S, A), json_read(_S, B), json_read(_S, C), get_char(_S, D)',
    "A = 1, B = [2], C = 'a\\nb', D = x",
  ],
  ['open_string("", _S), json_read(_S, _)', "syntax_error(json(unexpected_end_of_file))"],
  ['is_json_term(json([a=[1,x,"s",@(true)]]))', "true"],
  ["is_json_term(json([a-1]))", "false"],
  ["is_json_term(none(1), [null(none(1))])", "true"],
]);

const writing = (term: string, options: string, text: string) =>
  [`json_write_dict(current_output, ${term}, [${options}])`, "true", text] as const;

testSwiCases("writing JSON", [
  writing('_{b:"x", a:[1,2], c:_{}}', "", '{"a": [1, 2 ], "b":"x", "c": {}}'),
  writing("[[],[_{a:null}]]", "", '[ [],  [ {"a":null} ] ]'),
  writing("_{a:1, b:2}", "width(16)", '{"a":1, "b":2}'),
  writing("_{a:1, b:2}", "width(15)", '{\n  "a":1,\n  "b":2\n}'),
  writing("[[1,2],[]]", "width(5), step(4)", "[\n    [\n\t1,\n\t2\n    ],\n    [\n    ]\n]"),
  writing("[[1],2]", "width(7), tab(2), indent(1)", "[\n\t  [1 ],\n\t 2\n ]"),
  writing("[123456789,123456789]", "width(0)", "[123456789, 123456789 ]"),
  writing("oak{age:4}", "tag(is)", '{"is":"oak", "age":4}'),
  writing('[a,"</b>\\n",1r4,#(f(x))]', "", '["a", "<\\/b>\\n", 0.25, "f(x)" ]'),
  writing("[none,null]", "null(none)", '[null, "null" ]'),
  writing("f('A')", "serialize_unknown(true)", `"f('A')"`),
  writing('json([a=1,b-2,c(3),"d"=4])', "", '{"a":1, "b":2, "c":3, "d":4}'),
  ["write(x), json_write(current_output, [true,@(true)])", "true", 'x ["true", true ]'],
  ["atom_json_dict(S, _{1:2}, [as(string)])", 'S = "{\\"1\\":2}"'],
  ["atom_json_dict(_, [f(x)], [])", "type_error(json_term,f(x))"],
  ["atom_json_dict(_, [_], [])", "instantiation_error"],
  ["atom_json_dict(_, json([oak]), [])", "type_error(pair,oak)"],
  ["atom_json_dict(_, 1, [step(0)])", "type_error(positive_integer,0)"],
  [
    "\\+ \\+ catch((_L = [_L], atom_json_dict(_, _L, [])), error(type_error(acyclic_term, _), _), true)",
    "true",
  ],
]);

Deno.test("swi JSON: any value comes back the same, at any width", () => {
  using pl = createSwi();
  const run = pl.prepare("atom_json_dict(?, _D, []), atom_json_dict(Text, _D, [width(?)])");
  fc.assert(
    fc.property(fc.json(), fc.nat(80), (text, width) => {
      const { Text } = run([text, width]).scan({ Text: to.atom }).onceSync();
      assert.deepEqual(JSON.parse(Text), JSON.parse(text));
    }),
    { seed: 1 },
  );
});

testAtScale(
  "swi JSON: depth takes no stack, and a text that outgrows the limit is an error",
  () => {
    using pl = createSwi({ memoryLimit: 64 << 20 });
    const deep = `${'{"a":['.repeat(30_000)}${"]}".repeat(30_000)}`;
    const copy = pl.query`atom_json_dict(${deep}, _D, []), atom_json_dict(T, _D, [width(0)])`;
    assert.equal(copy.scan({ T: to.text }).onceSync().T.replaceAll(" ", ""), deep);
    const doubled =
      "length(_L, 60), foldl([_,X,[X,X]]>>true, _L, 1, _T), atom_json_dict(_, _T, [])";
    assert.throws(() => pl.query(doubled).holdsSync(), /memory/);
  },
);
