/**
 * Lists of characters, packed beside unpacked: `deno bench -A bench/strings_bench.ts`.
 *
 * Each group runs one operation at one size, with cells as its baseline. Sizes may follow `--`, as
 * in `-- 1000,100000`; `--filter` picks operations by name.
 *
 * @module
 */

import { chars, Prolog, to, type Value } from "../mod.ts";

const SIZES = (Deno.args[0] ?? "1000,100000,10000000").split(",").map(Number);

/** An iteration repeats a small operation until it has covered so many characters. */
const LEAST_WORK = 100_000;
/** The largest size takes a second or so, and needs neither warming up nor many samples. */
const LARGE = 1_000_000;

const PROGRAM = String.raw`
  form(packed, Text, Text).
  form(cells, Text, List) :- cells(Text, List).

  cells([], []).
  cells([C|Cs], [C|Ds]) :- cells(Cs, Ds).

  % The first answer comes when the lists are ready, and the second when the work is done.
  measured(Name, Form, Atom, Times) :-
      atom_chars(Atom, Text), form(Form, Text, List),
      atom_chars(Atom, Again), form(Form, Again, Twin),
      garbage_collect,
      ( true ; forall(between(1, Times, _), operation(Name, List, Twin)) ).

  count(_, N0, N) :- N is N0 + 1.

  records(N0, N) --> fields(_), "\n", !, { N1 is N0 + 1 }, records(N1, N).
  records(N, N) --> [].

  fields([Field|Fields]) --> field(Field), ( "," -> fields(Fields) ; { Fields = [] } ).

  field(Field) --> "\"", !, quoted(Field).
  field([C|Cs]) --> [C], { C \== (','), C \== '\n' }, !, field(Cs).
  field([]) --> [].

  quoted([]) --> "\"", !.
  quoted([C|Cs]) --> [C], quoted(Cs).

  values --> value(_), "\n", !, values.
  values --> [].

  value(object(Members)) --> "{", !, members(Members).
  value(array(Items)) --> "[", !, items(Items).
  value(string(Cs)) --> "\"", !, quoted(Cs).
  value(true) --> "true", !.
  value(null) --> "null", !.
  value(N) --> digits([D|Ds]), { number_chars(N, [D|Ds]) }.

  members([Key-Value|Members]) -->
      "\"", quoted(Key), ":", value(Value), ( "," -> members(Members) ; "}", { Members = [] } ).

  items([Item|Items]) --> value(Item), ( "," -> items(Items) ; "]", { Items = [] } ).

  digits([D|Ds]) --> [D], { D @>= '0', D @=< '9' }, !, digits(Ds).
  digits([]) --> [].

  walk(Atom, At) :- sub_atom(Atom, At, 1, _, _) -> Next is At + 1, walk(Atom, Next) ; true.
`;

const PROSE = "Hornbeam keeps its brown leaves in winter, as a café hedge should. ";
const CSV = 'Carpinus betulus,"hard, pale wood",25,Europe\n';
const JSON_LINE = '{"name":"Carpinus","height":25,"range":["Europe","Asia"],"hardy":true}\n';

/** A goal on the list `L` and its twin `M`, and the line that they repeat. */
const OPERATIONS: Record<string, readonly [goal: string, line?: string]> = {
  "unify": ["L = M"],
  "compare": ["compare(=, L, M)"],
  "length": ["length(L, _)"],
  "nth0": ["length(L, N), I is N - 1, nth0(I, L, _)"],
  "memberchk": ["\\+ memberchk(!, L)"],
  "ground": ["ground(L)"],
  "atom_chars": ["atom_chars(_, L)"],
  "append": ["append(L, M, _)"],
  "reverse": ["reverse(L, _)"],
  "copy_term": ["append(L, _, Open), copy_term(Open, _)"],
  "findall": ["findall(L, true, _)"],
  "assertz": ["assertz(kept(L)), retract(kept(M))"],
  "throw": ["catch(throw(L), _, true)"],
  "member": ["\\+ member(!, L)"],
  "sort": ["msort(L, _)"],
  "maplist": ["maplist(char_code, L, _)"],
  "foldl": ["foldl(count, L, 0, _)"],
  "split_string": ['split_string(L, " ", ",.", _)'],
  "CSV grammar": ["phrase(records(0, _), L)", CSV],
  "JSON grammar": ["phrase(values, L)", JSON_LINE],
};

const prolog = new Prolog();
prolog.consultSync(
  PROGRAM + Object.entries(OPERATIONS)
    .map(([name, [goal]]) => `operation('${name}', L, M) :- M = [_|_], ${goal}.`).join("\n"),
);

/** Whole lines, about `size` characters in all. */
function textOf(size: number, line = PROSE): string {
  return line.repeat(Math.max(1, Math.round(size / line.length)));
}

function bench(
  group: string,
  size: number,
  variants: Record<string, (context: Deno.BenchContext) => void>,
): void {
  for (const [index, [variant, fn]] of Object.entries(variants).entries()) {
    Deno.bench({
      name: `${group}: ${variant}`,
      group: `${group}, ${size.toLocaleString("en")} characters`,
      baseline: index === 0,
      ...size >= LARGE && { warmup: 0, n: 1 },
      fn,
    });
  }
}

function check(holds: boolean): void {
  if (!holds) throw new Error("The benchmark's goal failed");
}

for (const size of SIZES) {
  const times = Math.ceil(LEAST_WORK / size);
  for (const [name, [, line]] of Object.entries(OPERATIONS)) {
    const measure = (form: string) => (context: Deno.BenchContext) => {
      using query = prolog.query("measured(?, ?, ?, ?)", [name, form, textOf(size, line), times]);
      const answers = query[Symbol.iterator]();
      answers.next();
      context.start();
      check(!answers.next().done);
      context.end();
    };
    bench(times > 1 ? `${name} × ${times}` : name, size, {
      cells: measure("cells"),
      packed: measure("packed"),
    });
  }

  const text = textOf(size);
  const astral = text.replaceAll("é", "🌳");
  const holds = (goal: string, parameter: Value) => () =>
    check(prolog.query(goal, [parameter]).holdsSync());
  bench("sub_atom search", size, {
    "below U+FFFF": holds("\\+ sub_atom(?, _, _, _, summer)", text),
    "beyond U+FFFF": holds("\\+ sub_atom(?, _, _, _, summer)", astral),
  });
  bench("sub_atom walk", size, {
    "below U+FFFF": holds("walk(?, 0)", text),
    "beyond U+FFFF": holds("walk(?, 0)", astral),
  });

  const characters = [...text];
  bench("from the host", size, {
    "array of atoms": holds("? = [_|_]", characters),
    "chars()": holds("? = [_|_]", chars(text)),
  });

  const toHost = (form: string) => (context: Deno.BenchContext) => {
    const goal = "atom_chars(?, _Text), form(?, _Text, _List), ( List = [] ; List = _List )";
    using query = prolog.query(goal, [text, form]).scan({ List: to.text });
    const answers = query[Symbol.iterator]();
    answers.next();
    context.start();
    check(answers.next().value?.List.length === text.length);
    context.end();
  };
  bench("to the host", size, { cells: toHost("cells"), packed: toHost("packed") });

  const bytes = ["cells", "packed"].map((form) => {
    const goal = "atom_chars(?, _Text), form(?, _Text, _List), term_size(_List, Words)";
    const { Words } = prolog.query(goal, [text, form]).scan({ Words: to.integer }).onceSync();
    return `${form} ${(4 * Words / characters.length).toFixed(2)}`;
  });
  console.log(`Bytes per character at ${size.toLocaleString("en")}: ${bytes.join(", ")}`);
}
