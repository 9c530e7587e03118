/** Prints the statements of one function as TypeScript. */

import {
  type Callee,
  type Expression,
  type Int,
  type Label,
  type Operator,
  type Output,
  Real,
  State,
  type Test,
} from "../../lib/machine/engine_code.ts";

const INFIX: Partial<Record<Operator, string>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  divide: "/",
  remainder: "%",
  and: "&",
  or: "|",
  xor: "^",
  shiftLeft: "<<",
  shiftRight: ">>",
  shiftRightUnsigned: ">>>",
  equal: "===",
  notEqual: "!==",
  less: "<",
  lessOrEqual: "<=",
  both: "&&",
  either: "||",
};

const MATH: Partial<Record<Operator, string>> = {
  abs: "abs",
  floor: "floor",
  ceiling: "ceil",
  truncate: "trunc",
  sqrt: "sqrt",
};

/** The two busiest arrays are kept in variables. The others are read from the machine at each use. */
const CACHED = { heap: "m.heap", code: "m.engine.code.words" };
const ARRAYS = { trail: "m.trail", choices: "m.choices", entries: "m.engine.code.entries" };
const RELOAD = "\0reload";

export class JavaScriptWriter implements Output {
  readonly isWebAssembly = false;
  private readonly lines: string[] = [];
  private readonly cached = new Set<keyof typeof CACHED>();
  /** Whether each open label starts a loop, and whether anything jumps to it. */
  private readonly labels: { isLoop: boolean; isUsed: boolean }[] = [];
  private nextLocal: number;
  private indent = " ";
  /** False after a jump, where a statement would be dead code, which TypeScript refuses. */
  private isReachable = true;

  constructor(private readonly callee: Callee) {
    this.nextLocal = callee.parameters.length;
  }

  finish(): string {
    const { name, parameters, result } = this.callee;
    const cached = [...this.cached];
    const reload = cached.map((each) => `${each} = ${CACHED[each]};`).join(" ");
    return [
      `export function ${name}(${
        ["m: Machine", ...parameters.map((each) => `${each}: number`)].join(", ")
      })` +
      `: ${result === undefined ? "void" : "number"} {`,
      // V8 keeps a variable unboxed only if all that it is ever set to is known to be an integer.
      ...parameters.map((each) => ` ${each} |= 0;`),
      ...cached.map((each) => ` let ${each} = ${CACHED[each]};`),
      ...this.lines.map((line) => line.replace(RELOAD, reload)),
      "}",
    ].join("\n");
  }

  private line(text: string): void {
    if (this.isReachable) this.lines.push(this.indent + text);
  }

  comment(text: string): void {
    this.line(`// ${text}`);
  }

  /** Writes `body` one level in, and tells whether its end can be reached. */
  private nested(body: () => void): boolean {
    const { nextLocal, indent } = this;
    this.isReachable = true;
    this.indent += " ";
    body();
    const endIsReachable = this.isReachable;
    Object.assign(this, { nextLocal, indent, isReachable: true });
    return endIsReachable;
  }

  private nameOf(local: number): string {
    return this.callee.parameters[local] ?? `v${local}`;
  }

  private arrayOf({ area = "heap" }: Expression): string {
    if (area !== "heap" && area !== "code") return ARRAYS[area as keyof typeof ARRAYS];
    this.cached.add(area);
    return area;
  }

  private indexOf({ operator, left, value }: Expression): string {
    if (left === undefined) return String(value);
    const start = operator === "field" ? `(${this.text(left)} >>> 4)` : this.text(left);
    return value === 0 ? start : `${start} ${value < 0 ? "-" : "+"} ${Math.abs(value)}`;
  }

  private text(expression: Expression): string {
    const { operator, value } = expression;
    const [a, b] = [expression.left, expression.right].map((each) => each && this.text(each));
    const isReal = expression instanceof Real;
    switch (operator) {
      case "constant":
        return value < 0 ? `(${value})` : String(value);
      case "local":
        return this.nameOf(value);
      case "tagged":
        return b!;
      case "word":
      case "blockWord":
      case "field":
        if (expression.area === "state") return `m.${Object.keys(State)[value]}`;
        if (isReal) return `m.view.getFloat64(4 * (${this.indexOf(expression)}), true)`;
        return `${this.arrayOf(expression)}[${this.indexOf(expression)}]`;
      case "byte":
        return `m.bytes[${a}]`;
      case "length":
        return `${this.arrayOf(expression)}.length`;
      case "lowestBit":
        return `(31 - Math.clz32(${a} & -${a}))`;
      case "highestBit":
        return `(31 - Math.clz32(${a}))`;
      case "convert":
        return isReal ? a! : `(${a} | 0)`;
      case "below":
        return `(${a} >>> 0 < ${b} >>> 0)`;
      case "not":
        return `!${a}`;
    }
    if (operator in MATH) return `Math.${MATH[operator]}(${a})`;
    if (operator === "multiply" && !isReal) return `Math.imul(${a}, ${b})`;
    if (
      operator === "add" && expression.right!.isConstant && expression.right!.value < 0 && !isReal
    ) {
      return `(${a} - ${-expression.right!.value} | 0)`;
    }
    const wraps = !isReal && ["add", "subtract", "divide", "remainder"].includes(operator);
    return `(${a} ${INFIX[operator]} ${b}${wraps ? " | 0" : ""})`;
  }

  private newLocal(initial: string): number {
    this.line(`let ${this.nameOf(this.nextLocal)}: number = ${initial};`);
    return this.nextLocal++;
  }

  simplify<E>(expression: E): E {
    return expression;
  }

  declare(_type: unknown, initial: Expression): number {
    return this.newLocal(this.text(initial));
  }

  assign(place: Expression, value: Expression): void {
    if (place instanceof Real && place.operator === "word") {
      this.line(`m.view.setFloat64(4 * (${this.indexOf(place)}), ${this.text(value)}, true);`);
    } else this.line(`${this.text(place)} = ${this.text(value)};`);
  }

  when(test: Test, _isRare: boolean, then: () => void, otherwise?: () => void): void {
    if (!this.isReachable) return;
    this.line(`if (${this.text(test)}) {`);
    const ends = [this.nested(then), true];
    if (otherwise !== undefined) {
      this.line("} else {");
      const start = this.lines.length;
      ends[1] = this.nested(otherwise);
      if (this.lines.length === start) this.lines.pop();
    }
    this.line("}");
    this.isReachable = ends.includes(true);
  }

  private labelled(isLoop: boolean, body: (label: Label) => void): void {
    if (!this.isReachable) return;
    const start = this.lines.length;
    const label = { isLoop, isUsed: false };
    const number = this.labels.push(label) - 1;
    const endIsReachable = this.nested(() => {
      body(number);
      if (isLoop) this.line("break;");
    });
    this.labels.pop();
    const opening = (label.isUsed ? `l${number}: ` : "") + (isLoop ? "for (;;) {" : "{");
    this.lines.splice(start, 0, this.indent + opening);
    this.line("}");
    this.isReachable = endIsReachable || (label.isUsed && !isLoop);
  }

  block(body: (end: Label) => void): void {
    this.labelled(false, body);
  }

  loop(body: (start: Label) => void): void {
    this.labelled(true, body);
  }

  whileTrue(test: Test, body: () => void): void {
    if (!this.isReachable) return;
    this.line(`while (${this.text(test)}) {`);
    this.nested(body);
    this.line("}");
  }

  private jumpText(label: Label): string {
    this.labels[label].isUsed ||= this.isReachable;
    return `${this.labels[label].isLoop ? "continue" : "break"} l${label};`;
  }

  jump(label: Label): void {
    this.line(this.jumpText(label));
    this.isReachable = false;
  }

  jumpIf(test: Test, _isRare: boolean, label: Label): void {
    this.line(`if (${this.text(test)}) ${this.jumpText(label)}`);
  }

  select(index: Int, cases: readonly (() => void)[]): void {
    this.line(`switch (${this.text(index)}) {`);
    const ends = cases.map((body, number) => {
      this.line(number === cases.length - 1 ? "default: {" : `case ${number}: {`);
      const endIsReachable = this.nested(() => {
        body();
        this.line("break;");
      });
      this.line("}");
      return endIsReachable;
    });
    this.line("}");
    this.isReachable = ends.includes(true);
  }

  call(callee: Callee, args: readonly Expression[]): number {
    const name = callee.define === undefined ? `host.${callee.name}` : callee.name;
    const text = `${name}(${["m", ...args.map((each) => this.text(each))].join(", ")})`;
    const local = callee.result === undefined
      ? -1
      : this.newLocal(callee.result === "int" ? `${text} | 0` : text);
    if (callee.result === undefined) this.line(`${text};`);
    if (callee.mayMoveAreas) this.line(RELOAD);
    return local;
  }

  return(value?: Expression): void {
    this.line(value === undefined ? "return;" : `return ${this.text(value)};`);
    this.isReachable = false;
  }
}
