import assert from "node:assert/strict";
import {
  chars,
  codes,
  compound,
  escapeText,
  float,
  handle,
  list,
  Operators,
  type OperatorType,
  parseTerm,
  PrologError,
  quoteAtom,
  variable,
  type WriteOptions,
} from "../../mod.ts";

const raw = String.raw;

// A term in functional notation, and what writeq/1 makes of it.
const standard = [
  ["+(1,*(2,3))", "1+2*3"],
  ["*(+(1,2),3)", "(1+2)*3"],
  ["-(-(1,2),3)", "1-2-3"],
  ["-(1,-(2,3))", "1-(2-3)"],
  ["^(^(a,b),c)", "(a^b)^c"],
  ["=(=(a,b),c)", "(a=b)=c"],
  [":-(h,;(','(a,b),->(c,d)))", "h:-a,b;c->d"],
  ["f(','(a,b),:-(c))", "f((a,b),(:-c))"],
  ["f(=(a,b),\\+(c))", "f(a=b,\\+c)"],
  ["'.'(;(a,b),:-(c,d))", "[(a;b)|(c:-d)]"],
  ["{}(','(x,y))", "{x,y}"],
  ["{}(x,y)", "{}(x,y)"],
  ["[](x)", "[](x)"],
  ["'.'(x)", "'.'(x)"],
  ["'|'(x,y)", "x|y"],
  ["'|'(x,y,z)", "'|'(x,y,z)"],
  ["is(X,mod(7,2))", "X is 7 mod 2"],
  ["rem(+(a,b),+(c,d))", "(a+b)rem (c+d)"],
  [":(m,/(p,2))", "m:p/2"],
  ["-(7)", "- (7)"],
  ["-(-7)", "- -7"],
  ["-(-(7))", "- - (7)"],
  ["-(0.0)", "- (0.0)"],
  ["-(2r3)", "- (2r3)"],
  ["-(-(x))", "- -x"],
  ["-(^(7,3))", "- (7^3)"],
  ["^(-(7),3)", "(- (7))^3"],
  ["^(-7,3)", "-7^3"],
  ["-(3,-7)", "3- -7"],
  ["-(g(x))", "-g(x)"],
  ["+(7)", "+7"],
  ["\\+(;(a,b))", "\\+ (a;b)"],
  ["=(x,\\+(y))", "x=(\\+y)"],
  ["=(x,\\(y))", "x= \\y"],
  ["-(*)", "- (*)"],
  ["=(<,>)", "(<)=(>)"],
  ["/(mod,2)", "(mod)/2"],
  ["g(+,:-,',','|',;)", "g(+,:-,',','|',;)"],
  ["'.'(:-,:-)", "[:-|:-]"],
  ["/(#,@)", "# / @"],
  ["dynamic(/(p,1))", "dynamic p/1"],
  ["table(-(a))", "table (-a)"],
  ["table(+(-1,2))", "table (-1+2)"],
  ["g('$VAR'(1),'$VAR'(51),'$VAR'(-3),'$VAR'('N'))", "g(B,Z1,'$VAR'(-3),'$VAR'('N'))"],
  ["g('','a b','A','_a','1a','/*x','.',[],{},!)", "g('','a b','A','_a','1a','/*x','.',[],{},!)"],
  ["g('été','日本','Été','→','a→')", "g(été,日本,'Été',→,'a→')"],
  [raw`'\a\b\t\n\v\f\r\\\''`, raw`'\a\b\t\n\v\f\r\\\''`],
  [raw`'\x0\\x1b\\x7f\\xa0\\x202e\'`, raw`'\0\\33\\177\\xa0\\x202e\'`],
  ['"ab"', "[a,b]"],
  ["-123456789012345678901234567890", "-123456789012345678901234567890"],
];

for (const [text, expected] of standard) {
  Deno.test(`ISO 7.10.5: ${text} is written ${expected}`, () => {
    assert.equal(String(parseTerm(text)), expected);
  });
}

const operators = ([
  [50, "fy", "pre"],
  [50, "yf", "post"],
  [50, "yfx", "left"],
  [50, "xfy", "right"],
  [50, "fy", "both"],
  [50, "yf", "both"],
  [50, "xfx", "Q"],
  [50, "xf", "e"],
] as [number, OperatorType, string][])
  .reduce((table, definition) => table.with(...definition), Operators.standard);

const withOptions: [string, WriteOptions, string][] = [
  ["pre(post(a))", { operators }, "pre a post"],
  ["post(pre(a))", { operators }, "(pre a)post"],
  ["left(pre(a),b)", { operators }, "(pre a)left b"],
  ["left(right(a,b),c)", { operators }, "(a right b)left c"],
  ["right(a,left(b,c))", { operators }, "a right b left c"],
  ["both(both(a))", { operators }, "a both both"],
  ["-(post(3))", { operators }, "- (3 post)"],
  ["'Q'(0,'R')", { operators }, "0 'Q' 'R'"],
  ["e(2.0)-1", { operators }, "2.0 e-1"],
  ["1+2", { operators: Operators.bare }, "+(1,2)"],
  ["[1+2,{a}]", { ignoreOps: true }, "'.'(+(1,2),'.'({}(a),[]))"],
  ["'A b'('',' ')", { quoted: false }, "A b(, )"],
  ["'$VAR'(1)", { numberVars: false }, "'$VAR'(1)"],
  ["f(g(h(i)),j)", { maxDepth: 2 }, "f(g(...),j)"],
  ["[1,2,3,4,5]", { maxDepth: 3 }, "[1,2|...]"],
  ["[1,2]", { maxDepth: 3 }, "[1,2]"],
  ["1+2+3+4", { maxDepth: 2 }, "... + ... +4"],
  ["f(g(h))", { maxDepth: 0 }, "f(g(h))"],
  [raw`f("a\"'\n",[],[a|T],[a,1])`, { doubleQuotes: true }, raw`f("a\"'\n",[],[a|T],[a,1])`],
  ['"abcdefghijkl"', { doubleQuotes: true, maxDepth: 1 }, '"abcdefgh..."'],
  ["[104,105]-[h,i]", { doubleQuotes: "codes" }, '"hi"-[h,i]'],
  ["a:-b", { priority: 699 }, "(a:-b)"],
  ["-", { priority: 699 }, "(-)"],
  ["-", { priority: 999 }, "-"],
  ["h(A,[1,2]):-A=1+2,\\+b", { spacing: true }, "h(A, [1, 2]) :- A = 1+2, \\+ b"],
  ["f(a)mod 2", { spacing: true }, "f(a) mod 2"],
  ["f(abc,def)", { maxLength: 10 }, "f(abc,def)"],
  ["f(abc,def)", { maxLength: 5, truncate: true }, "f(abc..."],
];

for (const [text, options, expected] of withOptions) {
  Deno.test(`with ${Object.keys(options).join(" and ")}, ${text} is written ${expected}`, () => {
    assert.equal(parseTerm(text).toString(options), expected);
  });
}

Deno.test("floats have the shortest digits that read back, and a fraction", () => {
  const values = [1, -0, 0.1, 1e-4, 1e-5, 123456789012345, 1e15, 1.5e300, 5e-324];
  assert.equal(
    String(list(values.map((value) => float(value)))),
    "[1.0,-0.0,0.1,0.0001,1.0e-5,123456789012345.0,1.0e15,1.5e300,5.0e-324]",
  );
});

Deno.test("distinct variables get distinct names", () => {
  const [a, b, c, d] = ["X", "X", "X_1", "lower"].map((name) => variable(name));
  assert.equal(String(list([a, b, c, a, b])), "[X,X_2,X_1,X,X_2]");
  assert.match(String(d), /^_G\d+$/);
  assert.equal(list([a, d]).toString({ variableNames: new Map([[d, "X"]]) }), "[X_1,X]");
});

Deno.test("text past maxLength is a resource error", () => {
  assert.throws(
    () => chars("abcdef").toString({ maxLength: 8 }),
    (error) => error instanceof PrologError && /resource_error\(memory\)/.test(`${error.term}`),
  );
});

Deno.test("console.log shows a term as it is written", () => {
  assert.equal(Deno.inspect({ term: compound("f", "A", codes("a")) }), "{ term: f('A',[97]) }");
  assert.match(String(handle({})), /^<handle>\(\d+\)$/);
});

Deno.test("quoting escapes only the quote in use, and keeps lone surrogates", () => {
  assert.equal(escapeText("'\"`", "`"), "'\"\\`");
  assert.equal(quoteAtom("\ud800🌳"), raw`'\xd800\🌳'`);
});
