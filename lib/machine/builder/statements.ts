/**
 * The statements of the small language that instructions are written in.
 *
 * Calling one of these functions writes the statement to the current {@link Output}. So a definition
 * reads like the code that it stands for, and TypeScript's own `if`, loops and functions act as its
 * macros.
 */

import {
  type AreaName,
  type Expression,
  Int,
  int,
  type IntLike,
  Real,
  real,
  type RealLike,
  type Test,
} from "./expressions.ts";

export type ValueType = "int" | "real";

/** A function that the engine's code can call. */
export interface Callee {
  readonly name: string;
  /** Their names, which all stand for integers unless {@link takesReals}. */
  readonly parameters: readonly string[];
  readonly takesReals?: boolean;
  readonly result?: ValueType;
  /** Whether the heap or the code may be another array when it returns. */
  readonly mayMoveAreas?: boolean;
  /** Whether it changes nothing, so that it does no harm to call it again. */
  readonly isPure?: boolean;
  /** Writes the body of a routine. Without one, it is a function of the host. */
  readonly define?: (...parameters: Int[]) => void;
}

/** The end of a block, or the start of a loop. Only its `Output` knows what it holds. */
export type Label = number;

export interface Output {
  readonly isWebAssembly: boolean;
  /** The same value, as a constant if what has been written so far proves it to be one. */
  simplify<E extends Int | Test>(expression: E): E;
  /** Makes a local variable, which lasts until the end of the statement that it is made in. */
  declare(type: ValueType, initial: Expression): number;
  assign(place: Expression, value: Expression): void;
  when(test: Test, isRare: boolean, then: () => void, otherwise?: () => void): void;
  block(body: (end: Label) => void): void;
  loop(body: (start: Label) => void): void;
  /** A loop of the commonest kind, if the language has a form for that. */
  whileTrue?(test: Test, body: () => void): void;
  jump(label: Label): void;
  jumpIf(test: Test, isRare: boolean, label: Label): void;
  /** Runs the case whose position is `index`. There must be one. */
  select(index: Int, cases: readonly (() => void)[]): void;
  /** Gives the number of a new local variable that holds the result, if there is one. */
  call(callee: Callee, args: readonly Expression[]): number;
  return(value?: Expression): void;
}

let output: Output;

/** Has the statements of `body` written to `target`. */
export function writeTo(target: Output, body: () => void): void {
  const outer = output;
  output = target;
  try {
    body();
  } finally {
    output = outer;
  }
}

export function isWebAssembly(): boolean {
  return output.isWebAssembly;
}

/** A local variable, or a word of an area. */
export class Place extends Int {
  set(value: IntLike): void {
    output.assign(this, int(value));
  }
}

export class RealPlace extends Real {
  set(value: RealLike): void {
    output.assign(this, real(value));
  }
}

export function localPlace(number: number): Place {
  return new Place("local", undefined, undefined, number);
}

export function variable(initial: IntLike): Place {
  return localPlace(output.declare("int", int(initial)));
}

export function realVariable(initial: RealLike): RealPlace {
  return new RealPlace("local", undefined, undefined, output.declare("real", real(initial)));
}

/** The value that `expression` has now. An expression by itself is worked out at each use. */
export function hold(expression: Int): Int {
  const simple = output.simplify(expression);
  return simple.isConstant ? simple : variable(simple);
}

export class Area {
  constructor(readonly name: AreaName) {}

  at(index: IntLike): Place {
    return this.#word(Place, "word", int(index));
  }

  /**
   * The word at `index`, in a block that is only read, or is being filled from its start to its end.
   * An access may then take in the next word too, which lets two words share a check of bounds.
   */
  inBlock(index: IntLike): Place {
    return this.#word(Place, "blockWord", int(index));
  }

  /** The double in the two words from `index`. */
  realAt(index: IntLike): RealPlace {
    return this.#word(RealPlace, "word", int(index));
  }

  get length(): Int {
    return new Int("length", undefined, undefined, 0, this.name);
  }

  /** A constant part of the index is kept apart, since a processor adds that for nothing. */
  #word<T>(
    Kind: new (...args: ConstructorParameters<typeof Place>) => T,
    operator: "word" | "blockWord",
    index: Int,
  ): T {
    if (index.isConstant) return new Kind(operator, undefined, undefined, index.value, this.name);
    const hasOffset = index.operator === "add" && index.right!.isConstant;
    if (!hasOffset) return new Kind(operator, index, undefined, 0, this.name);
    return new Kind(operator, index.left, undefined, index.right!.value, this.name);
  }
}

/** One side of a {@link when}: some statements, or a jump that is seldom taken. */
export type Branch = (() => void) | Destination;

export function follow(branch: Branch | undefined): void {
  if (typeof branch === "function") branch();
  else branch?.jump();
}

function choose(condition: Test, isRare: boolean, then: Branch, otherwise?: Branch): void {
  const test = output.simplify(condition);
  if (test.isConstant) follow(test.value === 1 ? then : otherwise);
  else if (typeof then !== "function") {
    if (then !== otherwise) then.jumpIf(test, true);
    follow(otherwise);
  } else if (typeof otherwise === "object") {
    otherwise.jumpUnless(test, true);
    then();
  } else output.when(test, isRare, then, otherwise);
}

export function when(test: Test, then: Branch, otherwise?: Branch): void {
  choose(test, false, then, otherwise);
}

/** As {@link when}, and the code for `then` is kept out of the way of the usual path. */
export function rarely(test: Test, then: Branch, otherwise?: Branch): void {
  choose(test, true, then, otherwise);
}

/** Somewhere to jump to. */
export abstract class Destination {
  abstract jump(): void;

  jumpIf(test: Test, isRare = false): void {
    choose(test, isRare, () => this.jump());
  }

  jumpUnless(test: Test, isRare = false): void {
    this.jumpIf(test.not(), isRare);
  }
}

export class LabelDestination extends Destination {
  constructor(readonly label: Label) {
    super();
  }

  jump(): void {
    output.jump(this.label);
  }

  override jumpIf(condition: Test, isRare = false): void {
    const test = output.simplify(condition);
    if (!test.isConstant) output.jumpIf(test, isRare, this.label);
    else if (test.value === 1) this.jump();
  }
}

/** A destination that is reached by running some statements, which must not come to their end. */
export class Exit extends Destination {
  constructor(readonly jump: () => void) {
    super();
  }
}

export function block(body: (end: Destination) => void): void {
  output.block((label) => body(new LabelDestination(label)));
}

/** Runs `body` once, and again each time that it jumps to `again`. */
export function loop(body: (again: Destination) => void): void {
  output.loop((label) => body(new LabelDestination(label)));
}

export function whileTrue(test: Test, body: () => void): void {
  if (output.whileTrue !== undefined) return output.whileTrue(test, body);
  loop((again) =>
    when(test, () => {
      body();
      again.jump();
    })
  );
}

/** Runs `body` for each index from 0 up to `count`. */
export function repeat(count: Int, body: (index: Int) => void): void {
  const index = variable(0);
  whileTrue(index.lt(count), () => {
    body(index);
    index.set(index.add(1));
  });
}

export function select(position: Int, cases: readonly (() => void)[]): void {
  const index = output.simplify(position);
  if (index.isConstant) cases[index.value]();
  else output.select(index, cases);
}

function operands(args: readonly (Expression | number)[]): Expression[] {
  return args.map((each) => typeof each === "number" ? int(each) : each);
}

export function call(callee: Callee, ...args: (Expression | number)[]): Int {
  return localPlace(output.call(callee, operands(args)));
}

export function callForReal(callee: Callee, ...args: (Expression | number)[]): Real {
  return new Real("local", undefined, undefined, output.call(callee, operands(args)));
}

export function give(value?: Expression | number): void {
  output.return(typeof value === "number" ? int(value) : value);
}
