// A case is a text without its final dot, and the term in functional notation or the error's cause.

import assert from "node:assert/strict";
import { readAll, standard, withOperators } from "./helpers.ts";

const raw = String.raw;

function table(topic: string, cases: [string, string][], syntax = standard) {
  Deno.test(topic, () => {
    for (const [text, expected] of cases) {
      assert.equal(readAll(`${text} .\n`, syntax)[0], expected, text);
    }
  });
}

table("ISO 6.4.1: layout and comments", [
  ["\t\f\v\r\n\u00a0\u3000oak", "oak"],
  ["/* a /* b */ oak % c\n", "oak"],
  ["oak % c\r+ elm", "+(oak,elm)"],
  ["/*/ oak */ elm", "elm"],
  ["f(+/*, */)", "f(+/*,*/)"],
  ["oak /* open", "!unterminated_comment"],
]);

table("ISO 6.4.2: names", [
  ["oak_Tree9", "oak_Tree9"],
  ["f(!, ;, [], {}, [ ], { /**/ })", "f(!,;,[],{},[],{})"],
  ["f(.., ?, #&, .)", "f(..,?,#&,'.')"],
  ["'it''s'", raw`'it\'s'`],
  [raw`'\a\b\f\n\r\t\v\\\"'`, raw`'\a\b\f\n\r\t\v\\"'`],
  [raw`'\x6f\\141\k'`, "oak"],
  [raw`'\x1F333\'`, "🌳"],
  [raw`'\0\'`, raw`'\0\'`],
  ["'o\\\na\\\r\n\\\rk'", "oak"],
  [raw`'\z'`, "!undefined_escape"],
  [raw`'\8\ '`, "!undefined_escape"],
  [raw`'\x\ '`, "!undefined_escape"],
  [raw`'\u00e9'`, "!undefined_escape"],
  [raw`'\x6f'`, "!unterminated_escape"],
  [raw`'\x110000\'`, "!illegal_character_code"],
  ["'a\tb'", "!control_character_in_quotes"],
  ["'a\nb'", "!unterminated_quoted"],
  ["`oak`", "!back_quoted_string"],
  ["f(__proto__, constructor)", "f(__proto__,constructor)"],
]);

table("Unicode", [
  ["дуб(Ёлка, 樫, बलूत, 𐐨𐐩, 𐐀)", "дуб(Ёлка,樫,बलूत,𐐨𐐩,𐐀)"],
  ["che\u0302ne", "che\u0302ne"],
  ["f(→)", "f(→)"],
  ["0'🌳", "127795"],
  ["f(‘oak’)", "!typographic_quote"],
  ["f(“oak”)", "!typographic_quote"],
  ["f(\0)", "!illegal_character"],
  ["f(\ud800)", "!illegal_character"],
]);

table("ISO 6.4.4: integers", [
  ["007", "7"],
  ["f(0b101, 0o17, 0xfF)", "f(5,15,255)"],
  ["999999999999999 + 9007199254740993", "+(999999999999999,9007199254740993)"],
  ["0x10000000000000000", "18446744073709551616"],
  [raw`f(0'a, 0' , 0''', 0'", 0'%, 0'., 0'\n, 0'\\, 0'\x41\)`, "f(97,32,39,34,37,46,10,92,65)"],
  ["9'rem'4", "rem(9,4)"],
  ["0'\\\n*'4", "*(0,4)"],
  ["0xor 4", "xor(0,4)"],
  ["1rem 4", "rem(1,4)"],
  ["0''", "!operator_expected"],
  ["0X1", "!operator_expected"],
  ["00x1", "!operator_expected"],
  ["0b12", "!operator_expected"],
  ["1_000", "!operator_expected"],
  [raw`0'\q`, "!undefined_escape"],
  ["1" + "0".repeat(21_000_000), "!integer_too_large"],
]);

table("ISO 6.4.5: floats, and rationals", [
  ["f(1.5, 1.5e2, 1.5E+2, 15.0e-1)", "f(1.5,150.0,150.0,1.5)"],
  ["1.0e-999", "0.0"],
  ["1.0e999", "!float_too_large"],
  ["1e5", "!operator_expected"],
  ["1.0e", "!operator_expected"],
  ["1.e5", "!operator_expected"],
  ["f(2r6, -1r2, 4r2)", "f(1r3,-1r2,2)"],
  ["1r0", "!zero_denominator"],
]);

table("ISO 6.3.4.1: negative numbers", [
  ["f(-7, - 7, '-'7, - /**/ 7.5, -0'a, -0, -0.0)", "f(-7,-7,-7,-7.5,-97,0,-0.0)"],
  ["f(-(7), - (7), +7)", "f(-(7),-(7),+(7))"],
  ["- - 7", "-(-7)"],
  ["a -7", "-(a,7)"],
  ["a - -7", "-(a,-7)"],
  ["-7 ^ 2", "^(-7,2)"],
  ["-a ^ 2", "-(^(a,2))"],
]);

table("ISO 6.3.3 and 6.3.5: compounds, lists and braces", [
  ["'a b'(1, 2)", "'a b'(1,2)"],
  ["[ ](1) + {}(1, 2)", "+([](1),{}(1,2))"],
  ["f((a, b))", "f((a,b))"],
  [";(a, b)", ";(a,b)"],
  ["[a, b | [c | T]]", "[a,b,c|T]"],
  ["'.'(a, [])", "[a]"],
  ["{a :- b}", "{:-(a,b)}"],
  ['"a""b" + ""', `+([a,'"',b],[])`],
  ["f()", "!term_expected"],
  ["f(a,)", "!term_expected"],
  ["[|a]", "!term_expected"],
  ["f (a)", "!operator_expected"],
  ["F(a)", "!operator_expected"],
  ["f(a)(b)", "!operator_expected"],
  ["f(a|b)", "!unexpected_separator"],
  ["[a|b|c]", "!unexpected_separator"],
  ["f(a]", "!unbalanced_bracket"],
  ["a)", "!unbalanced_bracket"],
  ["{a", "!unbalanced_bracket"],
  ["f(a :- b)", "!operator_priority_clash"],
  ["[a ; b]", "!operator_priority_clash"],
  ["f(:- a)", "!operator_priority_clash"],
]);

table("ISO 6.3.4: operators", [
  ["a :- b, c ; d -> e", ":-(a,;((b,c),->(d,e)))"],
  ["1 - 2 - 3 * 4", "-(-(1,2),*(3,4))"],
  ["a ^ b ^ c", "^(a,^(b,c))"],
  [raw`\+ a = b, c`, raw`\+(=(a,b)),c`],
  [raw`\+ (a, b)`, raw`\+((a,b))`],
  [raw`\+(a, b)`, raw`\+(a,b)`],
  ["a=(b)", "=(a,b)"],
  ["- =(a, b)", "-(=(a,b))"],
  ["- (a) ^ b", "-(^(a,b))"],
  ["-(a) ^ b", "^(-(a),b)"],
  ["a | b", "'|'(a,b)"],
  ["a = b = c", "!operator_priority_clash"],
  ["2 ** 3 ** 4", "!operator_priority_clash"],
  [raw`a = \+ b`, "!operator_priority_clash"],
  [":- :- a", "!operator_priority_clash"],
]);

table("ISO 6.3.1.3: an operator as an atom", [
  ["mod", "mod"],
  ["f(-, :-, [* | +], {-})", "f(-,:-,[*|+],{-})"],
  ["(-) = (mod)", "=(-,mod)"],
  ["- (-)", "-(-)"],
  ["a = -", "!operator_as_operand"],
  ["a = '*'", "!operator_as_operand"],
  ["mod / 2", "!operator_as_operand"],
  ["(-, a)", "!operator_as_operand"],
  ["- -", "!operator_as_operand"],
]);

table("operators that the standard lacks may be plain operands", [
  [":- dynamic a/1, b/2", ":-(dynamic((/(a,1),/(b,2))))"],
  [":- dynamic table/1", ":-(dynamic(/(table,1)))"],
  [":- dynamic xor/3", ":-(dynamic(/(xor,3)))"],
  [":- meta_predicate ^(?, 0)", ":-(meta_predicate(^(?,0)))"],
  ["X == table, a", "==(X,table),a"],
  ["table - 1 = X", "=(-(table,1),X)"],
  ["table=(a)", "=(table,a)"],
  [raw`\+ table`, raw`\+(table)`],
  ["f(rdiv/2, - xor, ',' = '|')", "f(/(rdiv,2),-(xor),=(',','|'))"],
]);

table(
  "ISO 6.3.4.2: associativity at one priority",
  [
    ["pre pre 1 post post", "pre(pre(post(post(1))))"],
    ["1 left 2 left 3", "left(left(1,2),3)"],
    ["1 right 2 left 3", "right(1,left(2,3))"],
    ["1 left 2 post", "post(left(1,2))"],
    ["pre 1 left 2", "pre(left(1,2))"],
    ["1 last + 2", "+(last(1),2)"],
    ["1 left 2 right 3", "!operator_priority_clash"],
    ["1 left pre 2", "!operator_priority_clash"],
    ["1 last last", "!operator_priority_clash"],
    ["first first 1", "!operator_priority_clash"],
    ["a | b", "!unexpected_separator"],
  ],
  withOperators(
    "50 fy pre",
    "50 fx first",
    "50 yf post",
    "50 xf last",
    "50 yfx left",
    "50 xfy right",
    "0 xfy |",
  ),
);

table("double_quotes is codes", [['"a🌳"', "[97,127795]"]], { ...standard, doubleQuotes: "codes" });
table("double_quotes is atom", [['"a b"', "'a b'"]], { ...standard, doubleQuotes: "atom" });

table("ISO 8.14.5: character conversion leaves quoted characters alone", [
  ["f(a & 'a&b' & \"&\" & 0'&)", "f(a,'a&b',[&],38)"],
  ["f(~a&~, '~', ~b')", "f('a&',~,b)"],
  ["f(🌳 & '🌳' & q & 'q' & 0'q)", "f(t,🌳,𐐨,q,113)"],
], {
  ...standard,
  charConversions: new Map([["&", ","], ["~", "'"], ["🌳", "t"], ["q", "𐐨"]]),
});
