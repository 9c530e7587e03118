/** Pseudo-random numbers, the same on every platform for a given seed. Not for secrets. */

import { add, fromBigInt, type Numeric, subtract, toFloat } from "../arithmetic/mod.ts";
import {
  argumentOf,
  type ArithmeticFunction,
  type Builtin,
  type Cell,
  domainError,
  expectList,
  extension,
  formalError,
  impureFunction,
  instantiationError,
  isInteger,
  isVariable,
  keyOf,
  knownAtom,
  knownFunctor,
  listItems,
  type Machine,
  makeFloat,
  makeList,
  makeNumber,
  measureList,
  NIL,
  typeError,
} from "../machine/mod.ts";
import { Float } from "../term/mod.ts";
import { expectInteger, expectNumber } from "./arguments.ts";
import { itemAt } from "./lists/packed.ts";

const SEED = knownFunctor("seed", 1);
const RANDOM = knownAtom("random");

function rotate(word: number, bits: number): number {
  return word << bits | word >>> 32 - bits;
}

/** Blackman and Vigna's xoshiro128**. */
class RandomGenerator {
  private readonly state = new Int32Array(4);

  constructor() {
    this.seedAtRandom();
  }

  seedAtRandom(): void {
    crypto.getRandomValues(this.state);
    // A state of all zeros would stay so.
    this.state[0] |= 1;
  }

  seed(seed: bigint): void {
    const digits = seed.toString(16);
    let hash = 0;
    for (let word = 0; word < 4; word++) {
      for (let i = 0; i < digits.length; i++) {
        hash = Math.imul(hash + digits.charCodeAt(i) + word, 0x9e3779b1);
        hash = Math.imul(hash ^ hash >>> 16, 0x85ebca6b);
        hash ^= hash >>> 13;
      }
      this.state[word] = hash;
    }
    this.state[0] |= 1;
  }

  /** 32 bits, unsigned. */
  #word(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 0;
  }

  /** Strictly between 0 and 1. */
  fraction(): number {
    return ((this.#word() >>> 12) * 2 ** 32 + this.#word() + 0.5) / 2 ** 52;
  }

  /** From 0 up to a `bound` of at most 2^32. Drawing again, rather than dividing, has no bias. */
  index(bound: number): number {
    if (bound === 1) return 0;
    for (const spareBits = Math.clz32(bound - 1);;) {
      const value = this.#word() >>> spareBits;
      if (value < bound) return value;
    }
  }

  /** From 0 up to any positive `bound`. */
  below(bound: number | bigint): Numeric {
    if (bound <= 2 ** 32) return this.index(Number(bound));
    const digits = bound.toString(16);
    for (;;) {
      const drawn = ["0x", this.index(parseInt(digits[0], 16) + 1).toString(16)];
      for (let left = digits.length - 1; left > 0; left -= 8) {
        drawn.push(this.#word().toString(16).padStart(8, "0").slice(0, left));
      }
      const value = BigInt(drawn.join(""));
      if (value < bound) return fromBigInt(value);
    }
  }
}

/** The instance has one generator, but an isolated query has its own. */
export function generatorOf(machine: Machine): RandomGenerator {
  return machine.databaseView.services.get(RandomGenerator);
}

/** From `low` up to, but not including, `high`; `undefined` if there is none. */
function drawInteger(machine: Machine, low: Numeric, high: Numeric): Numeric | undefined {
  const count = subtract(high, low) as number | bigint;
  return count > 0 ? add(low, generatorOf(machine).below(count)) : undefined;
}

function unifyDrawn(machine: Machine, cell: Cell, low: Numeric, high: Numeric): boolean {
  const value = drawInteger(machine, low, high);
  return value !== undefined && machine.unify(cell, makeNumber(machine, value));
}

export const randomFunctions = (): ArithmeticFunction[] => [
  impureFunction("random_float", 0, (machine) => new Float(generatorOf(machine).fraction())),

  impureFunction("random", 1, (machine, bound) => {
    if (typeof bound === "object") throw typeError(machine, "integer", makeNumber(machine, bound));
    const value = drawInteger(machine, 0, bound);
    if (value === undefined) throw formalError(machine, "evaluation_error", "undefined");
    return value;
  }),
];

export const randomBuiltins = (): Builtin[] => [
  extension.deterministic(
    "set_random(+Option)",
    "With seed(Integer), starts a repeatable sequence of random numbers; with seed(random), an unpredictable one.",
    (machine, option) => {
      if (isVariable(option)) throw instantiationError();
      if (keyOf(machine, option) !== SEED) throw domainError(machine, "random_option", option);
      const seed = argumentOf(machine, option, 0);
      if (seed === RANDOM) generatorOf(machine).seedAtRandom();
      else generatorOf(machine).seed(BigInt(expectInteger(machine, seed)));
      return true;
    },
  ),

  extension.deterministic(
    "random(-X)",
    "X is a random float strictly between 0 and 1.",
    (machine, x) => machine.unify(x, makeFloat(machine, generatorOf(machine).fraction())),
  ),

  extension.deterministic(
    "random_between(+Low, +High, -X)",
    "X is a random integer from Low to High. Fails if there is none.",
    (machine, low, high, x) =>
      unifyDrawn(machine, x, expectInteger(machine, low), add(expectInteger(machine, high), 1)),
  ),

  extension.deterministic(
    "random_integer(+Low, +High, -X)",
    "X is a random integer from Low up to, but not including, High. Fails if there is none.",
    (machine, low, high, x) =>
      unifyDrawn(machine, x, expectInteger(machine, low), expectInteger(machine, high)),
  ),

  extension.deterministic(
    "random(+Low, +High, -X)",
    "As random_integer/3 if Low and High are integers; otherwise X is a random float between them.",
    (machine, low, high, x) => {
      const least = expectNumber(machine, low);
      const most = expectNumber(machine, high);
      if (isInteger(machine, low) && isInteger(machine, high)) {
        return unifyDrawn(machine, x, least, most);
      }
      const share = generatorOf(machine).fraction();
      const value = (1 - share) * toFloat(least) + share * toFloat(most);
      return toFloat(least) < toFloat(most) && machine.unify(x, makeFloat(machine, value));
    },
  ),

  extension.deterministic(
    "maybe",
    "Succeeds half of the time.",
    (machine) => generatorOf(machine).index(2) === 0,
  ),

  extension.deterministic(
    "maybe(+Probability)",
    "Succeeds with a Probability from 0 to 1.",
    (machine, probability) => {
      const value = toFloat(expectNumber(machine, probability));
      if (value < 0 || value > 1) throw domainError(machine, "probability", probability);
      return generatorOf(machine).fraction() < value;
    },
  ),

  extension.deterministic(
    "random_member(-Item, +List)",
    "Item is a random element of List. Fails if List is empty.",
    (machine, item, list) => {
      const length = expectList(machine, list);
      return length > 0 &&
        machine.unify(
          item,
          itemAt(machine, machine.deref(list), generatorOf(machine).index(length)),
        );
    },
  ),

  extension.deterministic(
    "random_select(-Item, +List, -Rest)",
    "Item is a random element of List, and Rest has the others. Fails if List is empty.",
    (machine, item, list, rest) => {
      const items = listItems(machine, list);
      if (items.length === 0) return false;
      const [chosen] = items.splice(generatorOf(machine).index(items.length), 1);
      return machine.unify(item, chosen) && machine.unify(rest, makeList(machine, items));
    },
  ),

  extension.deterministic(
    "random_permutation(?List, ?Shuffled)",
    "Shuffled has the elements of List in a random order. One of the two must be a list.",
    (machine, list, shuffled) => {
      const isBackward = isVariable(list) && measureList(machine, shuffled).tail === NIL;
      const items = listItems(machine, isBackward ? shuffled : list);
      const generator = generatorOf(machine);
      for (let i = items.length - 1; i > 0; i--) {
        const other = generator.index(i + 1);
        [items[i], items[other]] = [items[other], items[i]];
      }
      return machine.unify(isBackward ? list : shuffled, makeList(machine, items));
    },
  ),
];
