/**
 * Instructions that choose the clauses which a call may match, and try them in turn.
 *
 * A predicate of few clauses keeps its candidates as bits, and each argument that tells them apart
 * clears some. A larger one has a table of rows: `code/row_table.ts` has the layout.
 */

import { type Int, int, type IntLike } from "../builder/expressions.ts";
import {
  block,
  call,
  type Callee,
  type Destination,
  give,
  hold,
  loop,
  type Place,
  repeat,
  variable,
  when,
} from "../builder/statements.ts";
import { Tag } from "../data/cells.ts";
import {
  deref,
  dereference,
  field,
  hasTag,
  isSimple,
  isSmall,
  isText,
  isVariable,
  splitText,
} from "./cells.ts";
import { beginTrial, trialOfClause, undoTrial } from "./choices.ts";
import {
  type Control,
  instruction,
  type Operands,
  type Paths,
  selecting,
  transfer,
} from "./definition.ts";
import { callHost, Host } from "./host.ts";
import { code, Path, Register, Starts } from "./layout.ts";
import { unifyWithSimple } from "./unification.ts";

const { STRUCT, LIST } = Tag;
const { CLAUSE } = Register;

/** The words of a hash table in the code. Its pairs of key and value follow; the key 0 is free. */
export const KeyTable = { SHIFT: 0, OTHERWISE: 1, PAIRS: 2 } as const;
export const KEY_MULTIPLIER = 0x9e3779b1 | 0;

/** The value for `key` in the table at the address `table`. A free pair always ends the search. */
export function probe(table: Int, key: Int): Int {
  const slot = key.mul(KEY_MULTIPLIER).shru(code.at(table.add(KeyTable.SHIFT)));
  const at = variable(table.add(slot.shl(1)).add(KeyTable.PAIRS));
  const value = variable(code.at(table.add(KeyTable.OTHERWISE)));
  loop((again) => {
    const found = hold(code.at(at));
    when(found.eq(key), () => value.set(code.at(at.add(1))), () => {
      at.set(at.add(2));
      again.jumpIf(found.ne(0));
    });
  });
  return value;
}

/** Gives `found` the key of a bound cell, as `principalKey` has it, or runs `ifList`. */
function findKey(paths: Paths, cell: Int, found: (key: Int) => void, ifList: () => void): void {
  const header = (): void => {
    const key = hold(field(cell, STRUCT));
    paths.assume(key, 1 << Tag.HEADER);
    found(key);
  };
  const askHost = (): void => found(call(Host.rareKey, cell));
  when(hasTag(cell, LIST), paths.path(Path.LIST, ifList), () => {
    when(hasTag(cell, STRUCT), paths.path(Path.STRUCTURE, header), () => {
      when(isSimple(cell), paths.path(Path.SIMPLE, () => found(cell)), () => {
        when(isText(cell), paths.path(Path.TEXT, ifList), paths.path(Path.OTHER, askHost));
      });
    });
  });
}

function keyOf(paths: Paths, cell: Int): Int {
  const key = variable(LIST);
  findKey(paths, cell, (found) => key.set(found), () => {});
  return key;
}

/** Runs `use` with the clauses, as bits, that a bound cell may match. */
function withCandidates(
  control: Control,
  cell: Int,
  { lists, table }: { lists: Int; table: Operands["table"] },
  use: (candidates: Int) => void,
): void {
  control.fork((found) => {
    control.fork(
      (foundKey) => findKey(control, cell, foundKey, () => found(lists)),
      (key) => table.lookUp(key, found),
    );
  }, use);
}

function alternativesOf(control: Control): Place {
  return control.register(Register.ALTERNATIVES);
}

function keepOnly(control: Control, candidates: Int): void {
  alternativesOf(control).set(alternativesOf(control).and(candidates));
}

/** Goes to a clause, which `rest` come after. `prepare` runs first, unless that is not compiled. */
function tryClause(
  control: Control,
  clauses: Operands["clauses"],
  [position, rest]: readonly Int[],
  prepare?: () => void,
): void {
  const [index, others] = [hold(position), hold(rest)];
  clauses.jump(index, () => {
    prepare?.();
    control.register(CLAUSE).set(index);
    alternativesOf(control).set(others);
    const trial = trialOfClause(control);
    when(others.ne(0), () => beginTrial(control, trial), () => {
      for (const register of Object.values(trial)) control.discard(register);
    });
  });
}

function tryFirst(
  control: Control,
  clauses: Operands["clauses"],
  among: Int,
  prepare?: () => void,
): void {
  control.split(hold(among), (candidates) => {
    control.backtrack.jumpIf(candidates.eq(0));
    if (candidates.isConstant && candidates.value === 0) return;
    const rest = candidates.and(candidates.sub(1));
    tryClause(control, clauses, [candidates.lowestBit(), rest], prepare);
  });
}

/** Among the candidates of {@link SWITCH}, this bit says that other arguments should be looked at. */
export const NEEDS_NARROWING = 1 << 27;

/**
 * Chooses among all the clauses by one argument, and goes straight to the first if that is enough.
 * `value` gets the argument dereferenced, which spares the clause doing so again.
 */
export const SWITCH = /* @__PURE__ */ instruction(
  "SWITCH",
  {
    term: "source",
    value: "target",
    all: "constant",
    lists: "constant",
    table: "table",
    clauses: "clauses",
  },
  (control, operands) => {
    const { term, value, all, clauses } = operands;
    const cell = deref(control, term);
    const choose = (candidates: Int): void =>
      when(
        candidates.lt(NEEDS_NARROWING),
        () => tryFirst(control, clauses, candidates, () => value.set(cell)),
        () => alternativesOf(control).set(candidates.xor(NEEDS_NARROWING)),
      );
    when(isVariable(cell), () => alternativesOf(control).set(all), () => {
      withCandidates(control, cell, operands, choose);
    });
    value.set(cell);
  },
);

/** Which part of an argument an instruction looks at. */
export const Depth = {
  WHOLE: 0,
  /** The first argument of a compound, such as the head of a list. */
  FIRST: 1,
  /** The same for packed text only, since `nb_setarg/3` may change any other compound. */
  FIRST_OF_TEXT: 2,
} as const;

/** That part, dereferenced. If it is unbound or there is none, this goes to `unknown`. */
function lookAt(paths: Paths, term: Int, depth: Int, unknown: Destination, which?: number): Int {
  const cell = variable(deref(paths, term, which));
  when(depth.ne(Depth.WHOLE), () => {
    const whole = hold(cell);
    when(isText(whole), paths.path(Path.INSIDE_TEXT, () => splitText(paths, whole, cell)), () => {
      unknown.jumpIf(depth.eq(Depth.FIRST_OF_TEXT));
      when(hasTag(whole, LIST), () => cell.set(field(whole, LIST)), () => {
        unknown.jumpUnless(hasTag(whole, STRUCT));
        cell.set(field(whole, STRUCT, 1));
      });
      dereference(paths, cell, Path.RIGHT);
    });
  });
  unknown.jumpIf(isVariable(cell));
  return cell;
}

/** Rules out more clauses by another argument. */
export const NARROW = /* @__PURE__ */ selecting(/* @__PURE__ */ instruction(
  "NARROW",
  { term: "source", depth: "constant", lists: "constant", table: "table" },
  (control, operands) =>
    block((unknown) => {
      const cell = lookAt(control, operands.term, operands.depth, unknown);
      withCandidates(control, cell, operands, (candidates) => keepOnly(control, candidates));
    }),
));

/** Keeps the clauses whose guards allow the order of two terms, if those are small integers. */
export const NARROW_BY_ORDER = /* @__PURE__ */ selecting(/* @__PURE__ */ instruction(
  "NARROW_BY_ORDER",
  {
    left: "source",
    leftDepth: "constant",
    right: "source",
    rightDepth: "constant",
    less: "constant",
    equal: "constant",
    greater: "constant",
  },
  (control, { left, leftDepth, right, rightDepth, less, equal, greater }) =>
    block((unknown) => {
      const [a, b] = [[left, leftDepth], [right, rightDepth]].map(([term, depth], side) =>
        term.isConstant ? term : lookAt(control, term, depth, unknown, [Path.TERM, Path.LEFT][side])
      );
      when(isSmall(a).and(isSmall(b)).not(), control.path(Path.MISMATCH, () => unknown.jump()));
      const keep = (candidates: Int) => () => keepOnly(control, candidates);
      when(a.lt(b), keep(less), () => when(a.eq(b), keep(equal), keep(greater)));
    }),
));

/** Goes to the first of the candidates. If there are others, it begins a trial. */
export const TRY_CLAUSE = /* @__PURE__ */ selecting(/* @__PURE__ */ transfer(
  "TRY_CLAUSE",
  { clauses: "clauses" },
  (control, { clauses }) => tryFirst(control, clauses, alternativesOf(control)),
));

/** Follows the failure of a clause that has pushed no choice point. */
export const UNDO_CLAUSE = /* @__PURE__ */ selecting(
  /* @__PURE__ */ instruction("UNDO_CLAUSE", {}, (control) => {
    control.backtrack.jumpIf(alternativesOf(control).eq(0));
    undoTrial(control, trialOfClause(control));
  }),
);

/** Stands in for each clause that has no instructions yet. */
export const MAKE_CLAUSE = /* @__PURE__ */ selecting(
  /* @__PURE__ */ transfer(
    "MAKE_CLAUSE",
    { site: "site", clauses: "clauses" },
    (control, { site, clauses }) => {
      const index = hold(control.register(CLAUSE));
      // Compiled code comes here for every clause that it lacks, whether or not that has been made.
      const startOf = (position: Int): Int => code.at(clauses.address.add(position));
      when(startOf(index.add(Starts.FIRST)).eq(startOf(int(Starts.MAKER))), () => {
        callHost(control, Host.assembleClause, site, index);
      });
      clauses.jump(index);
    },
  ),
  CLAUSE,
);

/** Unifies an argument with the atom or small integer that the present clause has in a table. */
export const UNIFY_COLUMN = /* @__PURE__ */ selecting(
  /* @__PURE__ */ instruction(
    "UNIFY_COLUMN",
    { term: "source", column: "data" },
    (control, { term, column }) => {
      const simple = hold(code.at(control.register(CLAUSE).add(column)));
      unifyWithSimple(control, term, simple, control.backtrack);
    },
  ),
  CLAUSE,
);

/** Takes the candidates from a choice point, which holds them as a small integer. */
export const RESTORE_CLAUSES = /* @__PURE__ */ instruction(
  "RESTORE_CLAUSES",
  { saved: "source" },
  (control, { saved }) => alternativesOf(control).set(saved.shr(4)),
);

/** The words of a table of rows. Its addresses are counted from its start. */
export const Rows = { COLUMNS: 0, KEYS: 1, ALL: 2, INDEXES: 3 } as const;
/** A list of rows has its length, and then their numbers, and this. */
export const END_OF_ROWS = -1;

/** Notes the key of a term, or 0 if it is unbound, for {@link FIND_ROWS} and {@link TRY_ROW}. */
export const NOTE_KEY = /* @__PURE__ */ instruction(
  "NOTE_KEY",
  { term: "source", depth: "constant", column: "constant" },
  (control, { term, depth, column }) => {
    const key = variable(0);
    block((unknown) => key.set(keyOf(control, lookAt(control, term, depth, unknown))));
    code.at(column.add(Register.KEYS)).set(key);
  },
);

function wordOf(rows: Int, offset: IntLike): Place {
  return code.at(rows.add(offset));
}

/**
 * The candidates of a predicate with rows are twice a place in a list, plus this if every row of
 * that list agrees with the call's keys.
 */
const IS_EXACT = 1;

/** The candidates from the first row at `start` or after it that agrees with the noted keys; or 0. */
export const NEXT_ROW: Callee = {
  name: "nextRow",
  parameters: ["rows", "start"],
  result: "int",
  isPure: true,
  define(rows, start): void {
    const columns = hold(wordOf(rows, Rows.COLUMNS));
    const at = variable(start);
    loop((again) => {
      const row = hold(wordOf(rows, at));
      when(row.eq(END_OF_ROWS), () => give(0));
      const keys = hold(rows.add(wordOf(rows, Rows.KEYS)).add(row.mul(columns)));
      block((differs) => {
        repeat(columns, (column) => {
          const wanted = hold(code.at(column.add(Register.KEYS)));
          const key = hold(code.at(keys.add(column)));
          differs.jumpIf(wanted.ne(key).and(wanted.ne(0)).and(key.ne(0)));
        });
        give(at.shl(1));
      });
      at.set(at.add(1));
      again.jump();
    });
    give(0);
  },
};

function exactlyFrom(rows: Int, at: Int): Int {
  const candidates = variable(0);
  when(wordOf(rows, at).ne(END_OF_ROWS), () => candidates.set(at.shl(1).add(IS_EXACT)));
  return candidates;
}

/** As {@link NEXT_ROW}, in the shortest list that any of the noted keys leads to. */
export const FIRST_ROW: Callee = {
  name: "firstRow",
  parameters: ["rows"],
  result: "int",
  isPure: true,
  define(rows): void {
    const shortest = variable(wordOf(rows, Rows.ALL));
    const [keys, indexes] = [variable(0), variable(0)];
    repeat(wordOf(rows, Rows.COLUMNS), (column) => {
      const key = hold(code.at(column.add(Register.KEYS)));
      const index = hold(wordOf(rows, column.add(Rows.INDEXES)));
      when(key.ne(0), () => {
        keys.set(keys.add(1));
        when(index.ne(0), () => {
          indexes.set(indexes.add(1));
          const list = probe(hold(rows.add(index)), key);
          when(wordOf(rows, list).le(wordOf(rows, shortest)), () => shortest.set(list));
        });
      });
    });
    when(keys.le(1).and(keys.eq(indexes)), () => give(exactlyFrom(rows, shortest.add(1))));
    give(call(NEXT_ROW, rows, shortest.add(1)));
  },
};

/** What a table for {@link SWITCH_ROWS} gives for a key that no row has, or that several have. */
export const NO_ROW = -1;
export const SEVERAL_ROWS = -2;

/** As {@link SWITCH}: goes straight to the row, if one argument leaves only one. */
export const SWITCH_ROWS = /* @__PURE__ */ instruction(
  "SWITCH_ROWS",
  { term: "source", depth: "constant", table: "data", clauses: "clauses" },
  (control, { term, depth, table, clauses }) =>
    block((undecided) => {
      const row = probe(hold(table), keyOf(control, lookAt(control, term, depth, undecided)));
      undecided.jumpIf(row.eq(SEVERAL_ROWS));
      control.backtrack.jumpIf(row.eq(NO_ROW));
      tryClause(control, clauses, [row, int(0)]);
    }),
);

export const FIND_ROWS = /* @__PURE__ */ instruction(
  "FIND_ROWS",
  { rows: "data" },
  (control, { rows }) => {
    alternativesOf(control).set(call(FIRST_ROW, rows));
    control.backtrack.jumpIf(alternativesOf(control).eq(0));
  },
);

/** Goes to `exact` if a choice point's candidates need no keys to tell them. */
export const SKIP_KEYS = /* @__PURE__ */ selecting(/* @__PURE__ */ instruction(
  "SKIP_KEYS",
  { exact: "label" },
  (control, { exact }) => exact.jumpIf(alternativesOf(control).and(IS_EXACT).ne(0)),
));

/** As {@link TRY_CLAUSE}, for a table of rows. */
export const TRY_ROW = /* @__PURE__ */ selecting(/* @__PURE__ */ transfer(
  "TRY_ROW",
  { rows: "data", clauses: "clauses" },
  (control, { rows, clauses }) => {
    const at = hold(alternativesOf(control).shr(1));
    const rest = variable(0);
    when(
      alternativesOf(control).and(IS_EXACT).ne(0),
      control.path(Path.SIMPLE, () => rest.set(exactlyFrom(rows, at.add(1)))),
      control.path(Path.OTHER, () => rest.set(call(NEXT_ROW, rows, at.add(1)))),
    );
    tryClause(control, clauses, [wordOf(rows, at), rest]);
  },
));
