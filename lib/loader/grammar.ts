/**
 * Translates grammar rules (ISO/IEC 13211-3).
 *
 * A body is translated between two states: the list before it and the list after it. The result
 * differs from the standard's translation in two ways, which only make it faster:
 *
 * - Leading terminals go into the head, where indexing sees them. `a --> [x], b` becomes
 *   `a([x|S0], S) :- b(S0, S)`.
 * - A part that consumes nothing, such as `!` or `{}//1`, passes its state on without a
 *   unification.
 *
 * The final state is still unified last, so every rule is steadfast.
 */

import {
  addressOfArgument,
  argumentOf,
  argumentsOf,
  type Builtin,
  type Cell,
  cellAt,
  COLON,
  COMMA,
  CUT,
  EQUALS,
  extension,
  instantiationError,
  internal,
  isAcyclic,
  isCallable,
  isCons,
  isText,
  isVariable,
  keyName,
  keyOf,
  knownFunctor,
  listItems,
  type Machine,
  makeCompound,
  makeIndicator,
  makeList,
  type Module,
  NECK,
  newAddress,
  NIL,
  packText,
  permissionError,
  pushClosure,
  pushGoal,
  readsAsCodes,
  representationError,
  SEMICOLON,
  setCellAt,
  stringOf,
  stripModule,
  textOfRun,
  textTail,
  TRUE,
  typeError,
} from "../machine/mod.ts";
import {
  BAR,
  BLOCK,
  consumesNothing,
  isConditional,
  isNonTerminal,
  isTerminals,
  NEGATION,
} from "./grammar_parts.ts";
import { pushPlan } from "./grammar_plan.ts";
import { rulesOf } from "./rules.ts";

export const GRAMMAR_RULE: Cell = knownFunctor("-->", 2);
const PHRASE = knownFunctor("phrase", 3);

/** A sequence that is yet to be translated, and the word of the heap that its goal goes in. */
interface PendingSequence {
  readonly items: readonly Cell[];
  readonly before: Cell;
  readonly after: Cell;
  readonly destination: number;
}

class GrammarTranslator {
  private readonly pending: PendingSequence[] = [];
  /** A finite body has fewer parts than the heap has words, unless it shares some. */
  private partsUntilCheck: number;

  constructor(private readonly machine: Machine, private readonly whole: Cell) {
    this.partsUntilCheck = machine.top;
  }

  /** The members of a conjunction, however it is bracketed. */
  itemsOf(body: Cell): Cell[] {
    const { machine } = this;
    const items: Cell[] = [];
    const rest = [body];
    while (rest.length > 0) {
      const part = rest.pop()!;
      this.countPart(items.length);
      if (keyOf(machine, part) !== COMMA) items.push(part);
      else rest.push(argumentOf(machine, part, 1), argumentOf(machine, part, 0));
    }
    return items;
  }

  countPart(held: number): void {
    const { machine } = this;
    machine.spend(8);
    if (--this.partsUntilCheck < 0) machine.engine.budget.ensure(16 * held);
    else if (this.partsUntilCheck === 0 && !isAcyclic(machine, this.whole)) {
      throw representationError(machine, "acyclic_term");
    }
  }

  /** The goal for `items` between two states. */
  translate(items: readonly Cell[], before: Cell, after: Cell): Cell {
    const { machine, pending } = this;
    const root = newAddress(machine);
    pending.push({ items, before, after, destination: root });
    while (pending.length > 0) {
      const task = pending.pop()!;
      const goal = this.#sequence(task);
      setCellAt(machine, task.destination, goal);
    }
    return cellAt(machine, root);
  }

  #sequence({ items, before, after }: PendingSequence): Cell {
    const { machine } = this;
    const goals: Cell[] = [];
    let state = before;
    items.forEach((item, index) => {
      const key = keyOf(machine, item);
      if (key === CUT) goals.push(CUT);
      else if (key === BLOCK) goals.push(argumentOf(machine, item, 0));
      else if (key === NEGATION) goals.push(this.#negation(argumentOf(machine, item, 0), state));
      else if (!consumesNothing(key)) {
        const next = index === items.length - 1 ? after : machine.newVariable();
        goals.push(this.#consumer(item, key, state, next));
        state = next;
      }
    });
    if (state !== after) goals.push(makeCompound(machine, EQUALS, [state, after]));
    if (goals.length === 0) return TRUE;
    // Left alone before a `;`, the `->` in `[], (a -> b)` or `{a -> b}` would gain an else branch.
    if (goals.length === 1 && isConditional(keyOf(machine, goals[0]))) {
      if (items.length > 1 || !isConditional(keyOf(machine, items[0]))) goals.push(TRUE);
    }
    return goals.reduceRight((rest, goal) => makeCompound(machine, COMMA, [goal, rest]));
  }

  /** Has the goal for `items` become an argument of `compound`. */
  #defer(compound: Cell, index: number, items: Cell[], before: Cell, after: Cell): void {
    this.pending.push({ items, before, after, destination: addressOfArgument(compound, index) });
  }

  /**
   * The state after `items`: `before` itself if they consume nothing, and otherwise a new variable.
   */
  #stateAfter(items: Cell[], before: Cell): Cell {
    const { machine } = this;
    const isStill = items.every((item) => consumesNothing(keyOf(machine, item)));
    return isStill ? before : machine.newVariable();
  }

  #negation(body: Cell, state: Cell): Cell {
    const items = this.itemsOf(body);
    const goal = makeCompound(this.machine, NEGATION, [TRUE]);
    this.#defer(goal, 0, items, state, this.#stateAfter(items, state));
    return goal;
  }

  #consumer(item: Cell, key: Cell, before: Cell, after: Cell): Cell {
    const { machine } = this;
    if (isVariable(item)) return makeCompound(machine, PHRASE, [item, before, after]);
    if (isCons(item)) return makeCompound(machine, EQUALS, [before, prepend(machine, item, after)]);
    const literal = stringOf(machine, item);
    if (literal !== undefined) {
      return makeCompound(machine, EQUALS, [before, packText(machine, literal, after, true)]);
    }
    if (!isCallable(item)) throw typeError(machine, "callable", item);
    if (isNonTerminal(machine, item)) return withStates(machine, item, before, after);

    const [left, right] = argumentsOf(machine, item);
    const goal = makeCompound(machine, key === BAR ? SEMICOLON : key, [left, TRUE]);
    const first = key === COLON ? [] : this.itemsOf(left);
    const middle = isConditional(key) ? this.#stateAfter(first, before) : before;
    this.#defer(goal, 1, this.itemsOf(right), middle, after);
    if (key !== COLON) this.#defer(goal, 0, first, before, isConditional(key) ? middle : after);
    return goal;
  }
}

export function withStates(machine: Machine, nonTerminal: Cell, before: Cell, after: Cell): Cell {
  const args = [...argumentsOf(machine, nonTerminal), before, after];
  const name = keyName(machine, keyOf(machine, nonTerminal));
  return makeCompound(machine, machine.symbols.functor(name, args.length), args);
}

/** The list of `terminals` followed by `tail`. Text stays packed, but for a lone character. */
export function prepend(machine: Machine, terminals: Cell, tail: Cell): Cell {
  const isRun = isText(terminals) && textTail(machine, terminals) === NIL;
  if (isRun && argumentOf(machine, terminals, 1) !== NIL) {
    return packText(machine, textOfRun(machine, terminals), tail, readsAsCodes(terminals));
  }
  return makeList(machine, listItems(machine, terminals), tail);
}

/** The goal that holds if `body` describes the list `before` up to its suffix `after`. */
function translateGrammarBody(
  machine: Machine,
  body: Cell,
  before: Cell,
  after: Cell,
): Cell {
  const translator = new GrammarTranslator(machine, body);
  return translator.translate(translator.itemsOf(body), before, after);
}

/** The clause for a dereferenced `Head --> Body`. */
export function translateGrammarRule(machine: Machine, rule: Cell): Cell {
  const translator = new GrammarTranslator(machine, rule);
  let head = argumentOf(machine, rule, 0);
  let pushback: Cell | undefined = undefined;
  if (keyOf(machine, head) === COMMA) [head, pushback] = argumentsOf(machine, head);
  const qualifiers: Cell[] = [];
  for (; keyOf(machine, head) === COLON; head = argumentOf(machine, head, 1)) {
    translator.countPart(qualifiers.push(argumentOf(machine, head, 0)));
  }
  if (isVariable(head)) throw instantiationError();
  if (!isCallable(head)) throw typeError(machine, "callable", head);
  if (!isNonTerminal(machine, head)) {
    const indicator = makeIndicator(machine, keyOf(machine, head));
    throw permissionError(machine, "define", "dcg_nonterminal", indicator);
  }

  const items = translator.itemsOf(argumentOf(machine, rule, 1));
  const firstOther = items.findIndex((item) => !isTerminals(item));
  const others = firstOther < 0 ? [] : items.splice(firstOther);
  const after = machine.newVariable();
  const end = pushback === undefined ? after : machine.newVariable();
  const start = others.length === 0 ? end : machine.newVariable();
  const before = items.reduceRight((tail, terminals) => prepend(machine, terminals, tail), start);

  let body = translator.translate(others, start, end);
  if (pushback !== undefined) {
    const putBack = makeCompound(machine, EQUALS, [after, prepend(machine, pushback, end)]);
    body = body === TRUE ? putBack : makeCompound(machine, COMMA, [body, putBack]);
  }
  head = qualifiers.reduceRight(
    (term, qualifier) => makeCompound(machine, COLON, [qualifier, term]),
    withStates(machine, head, before, after),
  );
  return makeCompound(machine, NECK, [head, body]);
}

/** `term` itself, unless it is a grammar rule or `Module:Rule`. */
function translateIfGrammarRule(machine: Machine, term: Cell): Cell {
  const key = keyOf(machine, term);
  if (key !== GRAMMAR_RULE && key !== COLON) return term;
  const translate = rulesOf(machine).translateGrammarRule ?? translateGrammarRule;
  if (key === GRAMMAR_RULE) return translate(machine, term);
  const [qualifier, rule] = argumentsOf(machine, term);
  if (keyOf(machine, rule) !== GRAMMAR_RULE) return term;
  return makeCompound(machine, COLON, [qualifier, translate(machine, rule)]);
}

/** What a load in `module` makes of a term that no hook expands. Most stay as they are. */
export function asClause(machine: Machine, term: Cell, module: Module): Cell {
  term = translateIfGrammarRule(machine, term);
  term = rulesOf(machine).rewriteClause?.(machine, term, module) ?? term;
  return machine.engine.features.ruleForm?.toClause(machine, term) ?? term;
}

// Calling a grammar.

/** Looks at the first cell only: a grammar may call `phrase/3` at every step along a list. */
function expectListStart(machine: Machine, list: Cell): void {
  if (!isCons(list) && list !== NIL && !isVariable(list)) throw typeError(machine, "list", list);
}

function phrase(machine: Machine, qualified: Cell, list: Cell, rest: Cell): boolean {
  const { term: body, module } = stripModule(machine, qualified, machine.context);
  if (isVariable(body)) throw instantiationError();
  expectListStart(machine, list);
  expectListStart(machine, rest);
  if (isNonTerminal(machine, body)) return pushClosure(machine, body, [list, rest], module);
  return pushPlan(machine, body, list, rest, module) ||
    pushGoal(machine, translateGrammarBody(machine, body, list, rest), module);
}

export const grammarBuiltins = (): Builtin[] => [
  extension.control(
    "phrase(:Body, ?List)",
    "The grammar body Body describes List.",
    (machine, body, list) => phrase(machine, body, list, NIL),
    { metaMode: "//" },
  ),

  extension.control(
    "phrase(:Body, ?List, ?Rest)",
    "The grammar body Body describes List up to its suffix Rest.",
    phrase,
    { metaMode: "//" },
  ),

  internal.deterministic(
    "$as_clause(+Rule, ?Clause)",
    "Clause is the translation of a grammar rule.",
    (machine, rule, clause) => machine.unify(clause, asClause(machine, rule, machine.context)),
  ),
];
