/** What is known of the values of some variables, at one point in a function. */

import { Tags } from "../machine/engine_code.ts";

/** A variable that may have more constants than this is taken to have any value. */
export const MAX_CONSTANTS = 6;

let lastIdentity = 0;

export class Value {
  /**
   * @param tags A bit for each value that its low four bits may have.
   * @param constants All that it may be, if those are few.
   * @param identity Variables with the same identity are equal, so what is learnt holds for all.
   */
  constructor(
    readonly tags: number = Tags.ANY,
    readonly constants: readonly number[] | undefined = undefined,
    readonly identity: number = ++lastIdentity,
  ) {}

  static among(constants: readonly number[], identity?: number): Value {
    let tags = 0;
    for (const each of constants) tags |= 1 << (each & 15);
    return new Value(tags, constants.length > MAX_CONSTANTS ? undefined : constants, identity);
  }

  withTags(tags: number): Value {
    const constants = this.constants?.filter((each) => (tags >> (each & 15) & 1) !== 0);
    return new Value(this.tags & tags, constants, this.identity);
  }

  /** What is known where a path with this value meets one with `other`. */
  meet(other: Value): Value {
    const identity = this.identity === other.identity ? this.identity : undefined;
    const { constants } = this;
    if (constants === undefined || other.constants === undefined) {
      return new Value(this.tags | other.tags, undefined, identity);
    }
    const added = other.constants.filter((each) => !constants.includes(each));
    return Value.among(constants.concat(added), identity);
  }
}

export class Facts {
  /**
   * @param values By the number of each variable. One that holds nothing of use has none.
   * @param hasEffects Whether anything has been done that must not be done twice.
   */
  constructor(readonly values: (Value | undefined)[] = [], public hasEffects: boolean = false) {}

  copy(): Facts {
    return new Facts(this.values.slice(), this.hasEffects);
  }

  /** Gives all the variables that are equal to `value` what that says of them. */
  learn(value: Value): void {
    const { values } = this;
    for (let i = 0; i < values.length; i++) {
      if (values[i]?.identity === value.identity) values[i] = value;
    }
  }

  /** Keeps only what holds on the path of `other` too. */
  meet(other: Facts): void {
    const { values } = this;
    for (let i = Math.max(values.length, other.values.length) - 1; i >= 0; i--) {
      const a = values[i];
      const b = other.values[i];
      if (a !== b) values[i] = a === undefined || b === undefined ? new Value() : a.meet(b);
    }
    this.hasEffects ||= other.hasEffects;
  }
}
