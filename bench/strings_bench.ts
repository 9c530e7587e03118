/**
 * Lists of characters, packed beside unpacked, and how their time grows with their length:
 * `deno run -A bench/strings_bench.ts [SIZES] [NAMES]`, as in `1000,100000 throw,findall`.
 *
 * A figure is the best of several samples. The first call on a large text also pays for the memory
 * that the process has not touched yet, which says nothing of the operation.
 *
 * @module
 */

import { chars, Prolog, to, type Value } from "../mod.ts";

const SIZES = (Deno.args[0] ?? "1000,100000,10000000").split(",").map(Number);
const NAMES = Deno.args[1]?.split(",");
if (!SIZES.every((size, i) => Number.isInteger(size) && size > (SIZES[i - 1] ?? 0))) {
  throw new RangeError(`The sizes must be whole numbers that go up, but are ${Deno.args[0]}`);
}

/** A sample repeats a small operation until it has covered so many characters. */
const LEAST_WORK = 100_000;
/** Samples are taken until they have lasted so long, and there are at least so many. */
const SAMPLING_MS = 150;
const LEAST_SAMPLES = 3;

const PROGRAM = String.raw`
  form(packed, Text, Text).
  form(cells, Text, List) :- cells(Text, List).

  cells([], []).
  cells([C|Cs], [C|Ds]) :- cells(Cs, Ds).

  % The first answer comes when the lists are ready, and each later one after a sample.
  measured(Name, Form, Atom, Times) :-
      atom_chars(Atom, Text), form(Form, Text, List),
      atom_chars(Atom, Again), form(Form, Again, Twin),
      garbage_collect,
      ( true ; repeat, forall(between(1, Times, _), operation(Name, List, Twin)) ).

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

function check(holds: boolean): void {
  if (!holds) throw new Error("The benchmark's goal failed");
}

/** The least time of `sample`, in nanoseconds for each of the `characters` that it covers. */
function bestTime(characters: number, sample: () => boolean): number {
  const times: number[] = [];
  const stop = performance.now() + SAMPLING_MS;
  while (times.length < LEAST_SAMPLES || performance.now() < stop) {
    const start = performance.now();
    check(sample());
    times.push(performance.now() - start);
  }
  return 1e6 * times.reduce((a, b) => Math.min(a, b)) / characters;
}

/** Gives the nanoseconds for each character of a text of about `size`. */
type Measure = (size: number) => number;

function operation(name: string, form: string, line?: string): Measure {
  return (size) => {
    const [text, times] = [textOf(size, line), Math.ceil(LEAST_WORK / size)];
    using query = prolog.query("measured(?, ?, ?, ?)", [name, form, text, times]);
    const answers = query[Symbol.iterator]();
    check(!answers.next().done);
    return bestTime(times * text.length, () => !answers.next().done);
  };
}

/** A whole query, which is given what `valueOf` makes of the text. */
function queryOn(goal: string, valueOf: (text: string) => Value): Measure {
  return (size) => {
    const text = textOf(size);
    const value = valueOf(text);
    return bestTime(text.length, () => prolog.query(goal, [value]).holdsSync());
  };
}

function toHost(form: string): Measure {
  return (size) => {
    const text = textOf(size);
    const goal = "atom_chars(?, _Text), form(?, _Text, List), repeat";
    using query = prolog.query(goal, [text, form]).scan({ List: to.text });
    const answers = query[Symbol.iterator]();
    return bestTime(text.length, () => answers.next().value?.List.length === text.length);
  };
}

function bothForms(measureOf: (form: string) => Measure): Record<string, Measure> {
  return { cells: measureOf("cells"), packed: measureOf("packed") };
}

function bothPlanes(goal: string): Record<string, Measure> {
  return {
    "below U+FFFF": queryOn(goal, (text) => text),
    "beyond U+FFFF": queryOn(goal, (text) => text.replaceAll("é", "🌳")),
  };
}

const GROUPS: Record<string, Record<string, Measure>> = {
  ...Object.fromEntries(
    Object.entries(OPERATIONS).map((
      [name, [, line]],
    ) => [name, bothForms((form) => operation(name, form, line))]),
  ),
  "sub_atom search": bothPlanes("\\+ sub_atom(?, _, _, _, summer)"),
  "sub_atom walk": bothPlanes("walk(?, 0)"),
  "from the host": {
    cells: queryOn("? = [_|_]", (text) => [...text]),
    packed: queryOn("? = [_|_]", chars),
  },
  "to the host": bothForms(toHost),
};

const unknown = NAMES?.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown !== undefined) throw new RangeError(`No operation is called ${unknown}`);

interface Row {
  readonly name: string;
  readonly variant: string;
  /** For each size. */
  readonly times: readonly number[];
}

/** How many times as long ten times the text takes, between a size and the one before it. */
function growth({ times }: Row, i: number): number {
  return 10 * (times[i] / times[i - 1]) ** (1 / Math.log10(SIZES[i] / SIZES[i - 1]));
}

function printLine(label: string, cells: readonly string[]): void {
  console.log(label.padEnd(32) + cells.map((cell) => cell.padStart(12)).join(""));
}

const labels = SIZES.map((size) => size.toLocaleString("en"));
const steps = SIZES.map((_, i) => i).slice(1);

console.log("Nanoseconds for each character, and then the growth for ten times the text\n");
printLine("", [...labels, ...steps.map(() => "growth")]);
const rows: Row[] = [];
for (const name of NAMES ?? Object.keys(GROUPS)) {
  for (const [variant, measure] of Object.entries(GROUPS[name])) {
    const row = { name, variant, times: SIZES.map(measure) };
    rows.push(row);
    printLine(`${name}, ${variant}`, [
      ...row.times.map((time) => time.toFixed(3)),
      ...steps.map((i) => growth(row, i).toFixed(1)),
    ]);
  }
}

console.log();
for (const i of steps) {
  const sorted = rows.toSorted((a, b) => growth(a, i) - growth(b, i));
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)!];
  console.log(
    `From ${labels[i - 1]} to ${labels[i]}, ten times the text takes ` +
      `${growth(median, i).toFixed(1)} times as long in the median, and at worst ` +
      `${growth(worst, i).toFixed(1)} (${worst.name}, ${worst.variant}).`,
  );
}
for (const [i, size] of SIZES.entries()) {
  const logs = rows.flatMap((row, at) =>
    row.variant === "packed" ? [Math.log(rows[at - 1].times[i] / row.times[i])] : []
  );
  const gain = Math.exp(logs.reduce((a, b) => a + b, 0) / Math.max(1, logs.length));
  const text = textOf(size);
  const [cells, packed] = ["cells", "packed"].map((form) => {
    const goal = "atom_chars(?, _Text), form(?, _Text, _List), term_size(_List, Words)";
    const { Words } = prolog.query(goal, [text, form]).scan({ Words: to.integer }).onceSync();
    return (4 * Words / text.length).toFixed(2);
  });
  console.log(
    `At ${labels[i]}, packed text is ${gain.toFixed(1)} times as fast as cells in the geometric ` +
      `mean, and takes ${packed} bytes a character for their ${cells}.`,
  );
}
