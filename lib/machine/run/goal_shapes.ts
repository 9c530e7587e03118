/**
 * Gives instructions to the conjunctions and branches that `call/1` meets again and again.
 *
 * The **shape** of such a goal is the goal with a new variable for each argument of its plain
 * goals: `(p(_, _), \+ q(_))`. Once a shape has been called often, it becomes the rule
 * `call(Shape) :- Shape`, which belongs to no predicate and runs every goal of that shape.
 */

import { Body } from "../code/body.ts";
import { type Cell, deref, isAtom, Tag } from "../data/cells.ts";
import { argumentsOf, keyArity, keyOf, makeCompound } from "../data/compounds.ts";
import { isConnective } from "../data/control_constructs.ts";
import { flatten, Variables, WordBuffer } from "../data/flatten.ts";
import { ARROW, CALL, COLON, COMMA, TRUE } from "../data/known.ts";
import { Field } from "../database/clause_code.ts";
import type { Module } from "../database/module.ts";
import type { InlineForm } from "../database/properties.ts";
import type { Machine } from "../machine.ts";
import { pushRule } from "./clauses.ts";

const { STRUCT, ATOM } = Tag;

/** Making a rule costs about as much as taking a goal apart so many times. */
export const CALLS_BEFORE_RULE = 400;
const MOST_GOALS = 64;
const MOST_ARGUMENTS = 32;
const NODE_BYTES = 300;

/** The built-ins, besides the connectives, whose arguments become a part of a rule's own graph. */
const NESTING_FORMS: (InlineForm | undefined)[] = ["not", "once", "ignore", "forall"];
const UNSUITABLE = -1;

/** A node of a trie, whose paths are the keys of a shape's goals, each before those inside it. */
class Node {
  calls = 0;
  rule: Body | undefined = undefined;
  /** The child that was last looked for, and its key. */
  recent: Node = this;
  recentKey: Cell = 0;
  children: Map<Cell, Node> | undefined = undefined;

  /** How many of its key's arguments are goals: all or none. Or it is {@link UNSUITABLE}. */
  declare readonly goals: number;

  constructor(goals: number) {
    this.goals = goals;
  }
}

function goalsIn(machine: Machine, key: Cell, module: Module): number {
  if (isConnective(key)) return 2;
  const { database, symbols } = machine.engine;
  const arity = keyArity(machine, key);
  const isFrame = !isAtom(key) && symbols.procedures[key >>> 10] !== undefined;
  // A rule with a variable for the module would not let a cut through.
  if (isFrame || key === COLON || arity > MOST_ARGUMENTS) return UNSUITABLE;
  const form = database.builtinFor(database.predicate(module, key))?.properties.inline;
  return NESTING_FORMS.includes(form) ? arity : 0;
}

/** Scratch space: the goals that are still to be looked at. */
const pending = new Int32Array(MOST_GOALS);

export class GoalShapes {
  private readonly roots = new Map<Module, Node>();
  /** The count of `Dependencies.resets` that the rules are good for. */
  private resets = 0;

  /** Has `goal` run next as `call/1` would, if its shape has a rule. Tells whether it has. */
  push(machine: Machine, goal: Cell, module: Module): boolean {
    const { resets } = machine.engine.database.dependencies;
    if (this.resets !== resets) this.forget();
    this.resets = resets;
    const node = this.#find(machine, goal, module);
    if (node === undefined) return false;
    if (node.rule === undefined || node.rule.isOutdated) {
      if (++node.calls < CALLS_BEFORE_RULE) return false;
      node.calls = 0;
      node.rule = ruleFor(machine, shapeOf(machine, goal, module), module);
    }
    const at = machine.allocate(1);
    machine.heap[at] = goal;
    return pushRule(machine, node.rule, at, machine.choiceTop);
  }

  #find(machine: Machine, goal: Cell, module: Module): Node | undefined {
    let node = this.roots.get(module);
    if (node === undefined) this.roots.set(module, node = new Node(0));
    const { heap } = machine;
    for (let count = 0, depth = 0; count < MOST_GOALS; count++) {
      const tag = goal & 15;
      if (tag !== STRUCT && tag !== ATOM) break;
      const key = tag === ATOM ? goal : heap[goal >>> 4];
      node = node.recentKey === key ? node.recent : childOf(machine, node, key, module);
      if (node.goals === UNSUITABLE || depth + node.goals > MOST_GOALS) break;
      for (let i = node.goals; i > 0; i--) pending[depth++] = heap[(goal >>> 4) + i];
      if (depth === 0) return node;
      goal = deref(heap, pending[--depth]);
    }
    return undefined;
  }

  /** The symbol collector calls this, so shapes keep nothing alive and their memory is bounded. */
  forget(): void {
    if (this.roots.size > 0) this.roots.clear();
  }
}

/** Whether a rule is one of these, and so should be shown as no rule at all. */
export function isShapeRule({ predicate }: Body): boolean {
  return predicate.key === CALL && !predicate.definition.exists;
}

function childOf(machine: Machine, node: Node, key: Cell, module: Module): Node {
  let child = (node.children ??= new Map<Cell, Node>()).get(key);
  if (child === undefined) {
    node.children.set(key, child = new Node(goalsIn(machine, key, module)));
    machine.symbols.noteGrowth(NODE_BYTES);
  }
  node.recentKey = key;
  return node.recent = child;
}

/** The shape of a goal that has a node, as a rule's argument and as its body. */
function shapeOf(machine: Machine, goal: Cell, module: Module): [Cell, Cell] {
  const key = keyOf(machine, goal);
  if (isAtom(goal)) return [goal, goal];
  const hasGoals = goalsIn(machine, key, module) > 0;
  const parts = argumentsOf(machine, goal).map((argument) =>
    hasGoals ? shapeOf(machine, argument, module) : new Array<Cell>(2).fill(machine.newVariable())
  );
  // A rule drops a last `true`, which programs write so that the goal before it is no last call.
  if (key === COMMA && parts[1][1] === TRUE && machine.engine.database.reaches(module, "->/2")) {
    parts[1][1] = makeCompound(machine, ARROW, [TRUE, TRUE]);
  }
  const [head, body] = [0, 1].map((i) => makeCompound(machine, key, parts.map((part) => part[i])));
  return [head, body];
}

function ruleFor(machine: Machine, shape: [Cell, Cell], module: Module): Body {
  const { engine } = machine;
  const at = machine.allocate(2);
  machine.heap.set(shape, at);
  const buffer = new WordBuffer(engine.budget);
  try {
    buffer.allocate(Field.ARGUMENTS + 2);
    const variables = flatten(machine, at, 2, buffer, Field.ARGUMENTS, 0, Variables.NUMBERED);
    const record = buffer.words.slice(0, buffer.top);
    record[Field.SIZE] = record.length;
    record[Field.VARIABLES] = variables;
    return new Body(engine, engine.database.predicate(module, CALL), record);
  } finally {
    buffer.release();
  }
}
