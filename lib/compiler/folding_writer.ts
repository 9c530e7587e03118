/**
 * A writer that follows what its statements prove. It leaves out the tests that can only come out
 * one way, and the code that nothing reaches.
 *
 * It works in one pass. Every jump but a loop's goes forwards, so when a block ends, the facts of
 * all the jumps to its end are in. A loop starts by forgetting what may change inside it.
 */

import {
  type Callee,
  type Expression,
  fold,
  type Int,
  int,
  type Label,
  type LabelDestination,
  type Place,
  Real,
  Tags,
  Test,
  test,
  type ValueType,
} from "../machine/engine_code.ts";
import { Facts, Value } from "./facts.ts";
import { FunctionWriter, type Hint } from "./function_writer.ts";

/** The words of the machine's state come first among the variables, and then the locals. */
const STATE_WORDS = 16;
/** Stands for the facts at a label where none are wanted. */
const REACHED = /* @__PURE__ */ new Facts();

function variableOf({ operator, area, value }: Expression): number | undefined {
  return operator === "local" ? STATE_WORDS + value : area === "state" ? value : undefined;
}

export class FoldingWriter extends FunctionWriter {
  /** None while the code can't be reached. */
  private facts: Facts | undefined = new Facts();
  /** By label: what holds on all the jumps to it so far. */
  readonly #incoming: (Facts | undefined)[] = [];
  readonly #wantsFacts: boolean[] = [];
  /** The locals which it counts as an effect to change. */
  #guarded: readonly number[] = [];
  #loopDepth = 0;

  get isReachable(): boolean {
    return this.facts !== undefined;
  }

  get hasEffects(): boolean {
    return this.facts?.hasEffects ?? false;
  }

  /** Has {@link hasEffects} tell of what happens from here, to memory or to `places`. */
  watchEffects(places: readonly Place[]): void {
    this.#guarded = places.map(({ value }) => value);
    this.facts!.hasEffects = false;
  }

  /** Forgets all but that `places` have values. */
  startAfresh(places: readonly Place[]): void {
    this.facts = new Facts();
    for (const place of places) this.facts.values[variableOf(place)!] = new Value();
  }

  holdsValue(place: Place): boolean {
    return this.facts?.values[variableOf(place)!] !== undefined;
  }

  /** V8 would otherwise keep the local's old value alive, for the paths that do set it. */
  discard(place: Place): void {
    if (this.facts === undefined) return;
    this.assign(place, int(0));
    this.facts.values[variableOf(place)!] = undefined;
  }

  assume(cell: Int, tags: number): void {
    const value = this.#storedValue(cell);
    if (value !== undefined) this.facts!.learn(value.withTags(tags));
  }

  #storedValue(expression: Expression): Value | undefined {
    const number = variableOf(expression);
    if (number === undefined || this.facts === undefined) return undefined;
    const { values } = this.facts;
    return number < STATE_WORDS ? values[number] ??= new Value() : values[number];
  }

  /** All that an integer may be, if those are few. */
  constantsOf(expression: Expression): readonly number[] | undefined {
    const { operator, left, right } = expression;
    if (operator === "constant") return [expression.value];
    if (right === undefined || operator === "field") {
      return this.#storedValue(expression)?.constants;
    }
    const lefts = this.constantsOf(left!);
    const rights = lefts && this.constantsOf(right);
    if (rights === undefined || (lefts!.length > 1 && rights.length > 1)) return undefined;
    const results: number[] = [];
    for (const a of lefts!) {
      for (const b of rights) {
        const result = fold(operator, a, b);
        if (result === undefined) return undefined;
        if (!results.includes(result | 0)) results.push(result | 0);
      }
    }
    return results;
  }

  tagsOf(expression: Expression): number {
    const { operator, left, right } = expression;
    if (operator === "constant") return 1 << (expression.value & 15);
    if (operator === "shiftLeft" && right!.isConstant && right!.value === 4) return 1;
    if (operator !== "add" || !right!.isConstant) {
      return this.#storedValue(expression)?.tags ?? Tags.ANY;
    }
    const shifted = this.tagsOf(left!) << (right!.value & 15);
    return (shifted | shifted >>> 16) & Tags.ANY;
  }

  #valueFor(expression: Expression): Value {
    if (expression instanceof Real || expression.left instanceof Real) return new Value();
    const stored = this.#storedValue(expression);
    if (stored !== undefined) return stored;
    const constants = this.constantsOf(expression);
    return constants === undefined ? new Value(this.tagsOf(expression)) : Value.among(constants);
  }

  override simplify<E extends Int | Test>(expression: E): E {
    if (expression.isConstant) return expression;
    if (expression instanceof Test) return this.#simplifyTest(expression) as E;
    const constants = expression.left instanceof Real ? undefined : this.constantsOf(expression);
    return constants?.length === 1 ? int(constants[0]) as E : expression;
  }

  #simplifyTest(condition: Test): Test {
    const { operator, left, right } = condition;
    if (operator === "not") return this.#simplifyTest(left as Test).not();
    if (operator === "both" || operator === "either") {
      const [a, b] = [this.#simplifyTest(left as Test), this.#simplifyTest(right as Test)];
      return operator === "both" ? a.and(b) : a.or(b);
    }
    if (left instanceof Real) return condition;
    if (operator === "tagged") {
      const tags = this.tagsOf(left!);
      const passing = tags & condition.value;
      return passing === 0 || passing === tags ? test(passing !== 0) : condition;
    }
    const outcomes = this.constantsOf(condition);
    if (outcomes?.length === 1) return test(outcomes[0] === 1);
    if (operator !== "equal" && operator !== "notEqual") return condition;
    if ((this.tagsOf(left!) & this.tagsOf(right!)) === 0) return test(operator === "notEqual");
    const identity = this.#storedValue(left!)?.identity;
    const isSame = identity !== undefined && identity === this.#storedValue(right!)?.identity;
    return isSame ? test(operator === "equal") : condition;
  }

  /** What a test's coming out as `outcome` says of its left operand, if anything. */
  #lessonOf(
    { operator, left, right, value }: Expression,
    outcome: boolean,
  ): Value | undefined {
    const known = left instanceof Real ? undefined : this.#storedValue(left!);
    if (known === undefined) return undefined;
    if (operator === "tagged") return known.withTags(outcome ? value : ~value);
    if (!right!.isConstant) return undefined;
    if (operator === (outcome ? "equal" : "notEqual")) {
      return Value.among([right!.value], known.identity);
    }
    const rest = known.constants?.filter((each) => fold(operator, each, right!.value) === +outcome);
    return rest && Value.among(rest, known.identity);
  }

  override declare(type: ValueType, initial: Expression): number {
    if (this.facts === undefined) return 0;
    const value = this.#valueFor(initial);
    const local = super.declare(type, initial);
    this.facts.values[STATE_WORDS + local] = value;
    return local;
  }

  override assign(place: Expression, expression: Expression): void {
    const { facts } = this;
    if (facts === undefined) return;
    const number = variableOf(place);
    if (number === undefined) facts.hasEffects = true;
    else {
      const value = this.#valueFor(expression);
      const isLocal = number >= STATE_WORDS;
      if (isLocal && this.#loopDepth > 0 && !this.inUse.includes(place.value)) {
        throw new Error("A loop in an instruction sets a register");
      }
      if (facts.values[number]?.identity === value.identity) return;
      facts.hasEffects ||= !isLocal || this.#guarded.includes(place.value);
      facts.values[number] = value;
    }
    super.assign(place, expression);
  }

  override call(callee: Callee, args: readonly Expression[]): number {
    const { facts } = this;
    if (facts === undefined) return 0;
    if (!callee.isPure) {
      facts.hasEffects = true;
      facts.values.fill(undefined, 0, STATE_WORDS);
    }
    const local = super.call(callee, args);
    if (local >= 0) facts.values[STATE_WORDS + local] = new Value();
    return local;
  }

  protected override open(opcode: number): Label {
    const label = super.open(opcode);
    this.#incoming[label] = undefined;
    this.#wantsFacts[label] = true;
    return label;
  }

  /** A block after which nothing need be known, which saves keeping track. */
  openPlainBlock(): LabelDestination {
    const end = this.openBlock();
    this.#wantsFacts[end.label] = false;
    return end;
  }

  /** The caller must {@link startAfresh}. */
  override openLoop(): LabelDestination {
    const start = super.openLoop();
    this.#wantsFacts[start.label] = false;
    return start;
  }

  closeLoop(): void {
    this.#incoming[this.depth] = undefined;
    this.closeBlock();
  }

  override closeBlock(): void {
    const incoming = this.#incoming[this.depth];
    super.closeBlock();
    if (incoming === REACHED) this.facts = new Facts();
    else if (this.facts === undefined) this.facts = incoming;
    else if (incoming !== undefined) this.facts.meet(incoming);
  }

  override block(body: (end: Label) => void): void {
    if (this.facts !== undefined) super.block(body);
  }

  override loop(body: (start: Label) => void): void {
    const { facts } = this;
    if (facts === undefined) return;
    facts.hasEffects = true;
    facts.values.fill(undefined, 0, STATE_WORDS);
    for (const local of this.inUse) facts.values[STATE_WORDS + local] = new Value();
    const { label } = this.openLoop();
    this.#loopDepth++;
    this.inScope(() => body(label));
    this.#loopDepth--;
    this.closeLoop();
  }

  #noteJump(label: Label, lesson?: Value): void {
    if (!this.#wantsFacts[label]) return void (this.#incoming[label] = REACHED);
    const facts = this.facts!.copy();
    if (lesson !== undefined) facts.learn(lesson);
    const earlier = this.#incoming[label];
    if (earlier === undefined) this.#incoming[label] = facts;
    else earlier.meet(facts);
  }

  override jump(label: Label): void {
    if (this.facts === undefined) return;
    this.#noteJump(label);
    super.jump(label);
    this.facts = undefined;
  }

  override jumpIf(condition: Test, isRare: boolean, label: Label): void {
    if (this.facts !== undefined) super.jumpIf(condition, isRare, label);
  }

  protected override branchOnComparison(
    condition: Expression,
    wanted: boolean,
    label: Label,
    hint: Hint,
  ): void {
    super.branchOnComparison(condition, wanted, label, hint);
    this.#noteJump(label, this.#wantsFacts[label] ? this.#lessonOf(condition, wanted) : undefined);
    const lesson = this.#lessonOf(condition, !wanted);
    if (lesson !== undefined) this.facts!.learn(lesson);
  }

  override when(condition: Test, isRare: boolean, then: () => void, otherwise?: () => void): void {
    if (this.facts !== undefined) super.when(condition, isRare, then, otherwise);
  }

  override select(index: Int, cases: readonly (() => void)[]): void {
    if (this.facts !== undefined) super.select(index, cases);
  }

  override jumpThroughTable(index: Int, labels: readonly Label[]): void {
    if (this.facts === undefined) return;
    for (const label of new Set(labels)) this.#noteJump(label);
    super.jumpThroughTable(index, labels);
    this.facts = undefined;
  }
}
