import assert from "node:assert/strict";
import { chars, compound, handle, parseTerm, PrologError, PrologSyntaxError } from "../../mod.ts";

const messages = `
oops(1) => Uncaught exception: oops(1)
error(instantiation_error, (is)/2) => Instantiation error in is/2: a variable is unbound where a value is needed
error(uninstantiation_error(s), _) => Uninstantiation error: expected an unbound variable, but found s
error(type_error(atom, "ab"), m:p/1) => Type error in m:p/1: expected an atom, but found "ab"
error(type_error(evaluable, a/0), _) => Type error: a/0 is not an arithmetic function
error(domain_error(not_less_than_zero, -1), _) => Domain error: expected a number that is not negative, but found -1
error(domain_error(write_option, x), _) => Domain error: expected a write option, but found x
error(domain_error(between(1,3), 4), _) => Domain error: expected a number from 1 to 3, but found 4
error(domain_error(oneof([a,b]), c), _) => Domain error: expected one of [a, b], but found c
error(existence_error(procedure, p/1), p/1) => Existence error: unknown procedure p/1
error(existence_error(source_sink, 'a.pl'), open/4) => Existence error in open/4: the file 'a.pl' does not exist
error(permission_error(modify, static_procedure, p/1), _) => Permission error: cannot modify the static procedure p/1 (it is built in, or not declared dynamic)
error(permission_error(input, past_end_of_stream, s), _) => Permission error: cannot read past the end of the stream s
error(permission_error(output, binary_stream, s), _) => Permission error: cannot write text to the binary stream s
error(permission_error(input, stream, s), _) => Permission error: cannot read from the stream s
error(permission_error(open, source_sink, alias(a)), _) => Permission error: the alias a is already in use
error(permission_error(open, source_sink, f), context(open/4, 'use --allow-read')) => Permission error in open/4: cannot open the file f (use --allow-read)
error(representation_error(character_code), _) => Representation error: the value is not a character code
error(representation_error(max_arity), _) => Representation error: the limit max_arity is exceeded
error(evaluation_error(zero_divisor), (/)/2) => Evaluation error in (/)/2: division by zero
error(resource_error(memory), []) => Resource error: not enough memory
error(syntax_error(illegal_number), position(f, 2, 3)) => Syntax error at f:2:3: illegal number
error(format('too few arguments'), format/2) => Format error in format/2: too few arguments
error(io_error(write, s), _) => I/O error: cannot write s
error(mine(1), 'see the log') => Error: mine(1) (see the log)
`.trim().split("\n").map((line) => line.split(" => "));

for (const [ball, message] of messages) {
  Deno.test(`${ball} in words`, () => {
    assert.equal(new PrologError(parseTerm(ball)).message, message);
  });
}

Deno.test("a host error gives the host's message", () => {
  const ball = compound("error", compound("host_error", handle(new RangeError("too far"))), []);
  assert.equal(new PrologError(ball).message, "Host error: RangeError: too far");
});

Deno.test("a message is short however large the ball is", () => {
  for (const culprit of [chars("x".repeat(1e6)), "x".repeat(1e6), new Array(1e5).fill(10)]) {
    assert.ok(new PrologError(compound("ball", culprit)).message.length < 300);
  }
});

Deno.test("a syntax error puts its caret under the column", () => {
  const place = { reason: "bad_token", source: "a.pl", line: 3 };
  const error = new PrologSyntaxError({ ...place, column: 4, lineText: "\té x" });
  assert.equal(error.message, "Syntax error at a.pl:3:4: bad token\n\té x\n\t  ^");
  assert.equal(String(error.term), "error(syntax_error(bad_token),position('a.pl',3,4))");

  const lineText = `${"a".repeat(500)}!${"b".repeat(500)}`;
  const { excerpt } = new PrologSyntaxError({ ...place, column: 501, lineText });
  const [line, caret] = excerpt.split("\n");
  assert.ok(line.length < 130);
  assert.equal(line[caret.indexOf("^")], "!");
});
