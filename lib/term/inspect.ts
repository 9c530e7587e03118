/** How `console.log` shows the values of this folder. */

import type { WriteOptions } from "./writer.ts";

interface Writable {
  toString(options?: WriteOptions): string;
}

/** Makes a class's instances show as their text. Logging never throws, so a huge one is cut. */
export function inspectAsText(prototype: Writable): void {
  Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: Writable): string {
      return this.toString({ maxLength: 1_000_000, truncate: true });
    },
  });
}
