/** Writing terms (ISO 8.14.2). */

import { type Cell, extension, iso, type Machine } from "../../machine/mod.ts";
import { emit } from "./services.ts";
import { expectBoundStream, expectOutput, withOptionalStream } from "./stream_arguments.ts";
import { CANONICAL, type Style, styleOf, termText, WRITE, WRITEQ } from "./term_text.ts";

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

withOptionalStream(
  iso.control,
  "output",
  "write_term(+Stream, @Term, +Options)",
  "Writes Term to Stream as Options say.",
  (machine, stream, term, options) => {
    expectBoundStream(stream);
    return write(machine, stream, term, styleOf(machine, options));
  },
);

withOptionalStream(
  extension.control,
  "output",
  "print(+Stream, @Term)",
  "Writes Term to Stream as writeq/1 does.",
  (machine, stream, term) => write(machine, stream, term, WRITEQ),
);
