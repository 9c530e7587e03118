/** Writing terms (ISO 8.14.2). */

import { type Cell, extension, iso, type Machine, Step } from "../../machine/mod.ts";
import { expectListText } from "../arguments.ts";
import { pushStyledText, usesPortray } from "./print.ts";
import { emit } from "./services.ts";
import {
  expectBoundStream,
  expectOutput,
  makeStreamTerm,
  withOptionalStream,
} from "./stream_arguments.ts";
import {
  CANONICAL,
  clauseText,
  PRINT,
  type Style,
  styledText,
  styleOf,
  termText,
  WRITE,
  WRITEQ,
} from "./term_text.ts";

function write(machine: Machine, stream: Cell, term: Cell, style: Style): true {
  return emit(machine, expectOutput(machine, stream, "text"), termText(machine, term, style));
}

withOptionalStream(
  iso.deterministic,
  "output",
  "write(+Stream, @Term)",
  "Writes Term to Stream, with operators and without quotes.",
  (machine, stream, term) => write(machine, stream, term, WRITE),
);

withOptionalStream(
  iso.deterministic,
  "output",
  "writeq(+Stream, @Term)",
  "Writes Term to Stream, with the quotes that it needs to be read back.",
  (machine, stream, term) => write(machine, stream, term, WRITEQ),
);

withOptionalStream(
  iso.deterministic,
  "output",
  "write_canonical(+Stream, @Term)",
  "Writes Term to Stream, with quotes and without operators.",
  (machine, stream, term) => write(machine, stream, term, CANONICAL),
);

withOptionalStream(
  extension.deterministic,
  "output",
  "writeln(+Stream, @Term)",
  "Writes Term to Stream as write/1 does, and ends the line.",
  (machine, stream, term) =>
    emit(machine, expectOutput(machine, stream, "text"), termText(machine, term, WRITE) + "\n"),
);

const WRITE_TEXT = new Step(
  "print/2",
  (machine, stream, text) =>
    emit(machine, expectOutput(machine, stream, "text"), expectListText(machine, text, "chars")),
);

function writeStyled(machine: Machine, stream: Cell, term: Cell, style: Style): true {
  const output = expectOutput(machine, stream, "text");
  if (!usesPortray(machine, style)) return emit(machine, output, styledText(machine, term, style));
  const text = machine.newVariable();
  machine.pushFrame(WRITE_TEXT, makeStreamTerm(machine, output), text);
  return pushStyledText(machine, term, style, text);
}

withOptionalStream(
  iso.search,
  "output",
  "write_term(+Stream, @Term, +Options)",
  "Writes Term to Stream as Options say.",
  (machine, stream, term, options) => {
    expectBoundStream(stream);
    return writeStyled(machine, stream, term, styleOf(machine, options));
  },
);

withOptionalStream(
  extension.search,
  "output",
  "print(+Stream, @Term)",
  "Writes Term to Stream as writeq/1 does, but lets portray/1 write any part of it.",
  (machine, stream, term) => writeStyled(machine, stream, term, PRINT),
);

withOptionalStream(
  extension.deterministic,
  "output",
  "portray_clause(+Stream, @Clause)",
  "Writes Clause to Stream as source text, with a goal on each line and letters for variables.",
  (machine, stream, clause) =>
    emit(machine, expectOutput(machine, stream, "text"), clauseText(machine, clause, true)),
);
