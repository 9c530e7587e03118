import { exhausted } from "./errors.ts";

/** Bounds the text that an instance's streams hold together, in UTF-16 units. */
export class TextAllowance {
  readonly #limit: number;
  #taken = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  take(units: number): void {
    if (this.#taken + units > this.#limit) {
      throw exhausted("memory", `streams would hold more than ${this.#limit} characters`);
    }
    this.#taken += units;
  }

  giveBack(units: number): void {
    this.#taken -= units;
  }
}
