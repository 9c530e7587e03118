/** The interpreter: a loop round a case for each instruction, which reads its operands from the code. */

import { FunctionWriter } from "../../lib/compiler/mod.ts";
import {
  BACKTRACK,
  block,
  type Branch,
  call,
  code,
  CODE_MASK,
  codeFor,
  type Control,
  type Definition,
  type Destination,
  Entry,
  Exit,
  FIRST_INSTRUCTION,
  give,
  hold,
  Host,
  instructionSet,
  type Int,
  int,
  type IntLike,
  ITEM_SIZES,
  type List,
  loop,
  type OperandKind,
  type Operands,
  PartKind,
  type PartOperand,
  Path,
  type Place,
  popChoice,
  probe,
  publish,
  rarely,
  Reason,
  Register,
  repeat,
  select,
  Starts,
  Tiering,
  variable,
  when,
} from "../../lib/machine/engine_code.ts";
import { JavaScriptWriter } from "./javascript_writer.ts";

class Interpreter implements Control {
  readonly mayWake = true;
  readonly backtrack: Destination = new Exit(() => this.goTo(int(FIRST_INSTRUCTION)));
  private next!: Destination;
  /** The one way out, on which `pc` has the reason. V8 optimises JavaScript only for what has run. */
  private leaving!: Destination;
  /** In WebAssembly: the first word of the instruction, with the paths that it has taken. */
  private firstWord: Place | undefined = undefined;

  constructor(
    readonly top: Place,
    readonly frame: Place,
    private readonly pc: Place,
    private readonly writer: FunctionWriter | JavaScriptWriter,
  ) {}

  path(bit: number, body?: () => void): Branch {
    return () => {
      this.firstWord?.set(this.firstWord.or(bit));
      body?.();
    };
  }

  assume(): void {}

  discard(): void {}

  fork(find: (found: (value: Int) => void) => void, use: (value: Int) => void): void {
    const result = variable(0);
    block((done) =>
      find((value) => {
        result.set(value);
        done.jump();
      })
    );
    use(result);
  }

  split(value: Int, use: (value: Int) => void): void {
    use(value);
  }

  leave(reason: IntLike): void {
    this.pc.set(reason);
    this.leaving.jump();
  }

  register(number: number): Place {
    return code.at(number);
  }

  spillArguments(): void {}

  call(link: Int): void {
    this.goTo(code.at(link.add(Entry.ADDRESS)));
  }

  callWithSpilled(link: Int): void {
    this.call(link);
  }

  proceed(): void {
    this.goTo(codeFor(this.frame, Entry.ADDRESS, new Exit(() => this.leave(Reason.FRAME))));
  }

  private goTo(address: Int): void {
    this.pc.set(address);
    this.next.jump();
  }

  write(): void {
    block((leaving) => {
      this.leaving = leaving;
      this.writeLoop();
    });
    publish(this);
    give(this.pc);
  }

  private writeLoop(): void {
    const { pc } = this;
    const cases = instructionSet().definitions.map((each) => () => this.writeCase(each));
    if (this.writer instanceof JavaScriptWriter) {
      return loop((next) => {
        this.next = next;
        select(code.at(pc).and(CODE_MASK), cases);
      });
    }
    const firstWord = this.firstWord = variable(0);
    const previous = variable(Register.UNUSED);
    loop((next) => {
      this.next = next;
      // One store here notes the paths of every instruction.
      code.at(previous).set(firstWord);
      previous.set(pc);
      firstWord.set(code.inBlock(pc).or(Path.RAN));
      select(firstWord.and(CODE_MASK), cases);
    });
  }

  private writeCase(definition: Definition): void {
    const { pc } = this;
    if (this.writer instanceof JavaScriptWriter) this.writer.comment(definition.name);
    if (definition === BACKTRACK) return this.goTo(popChoice(this, Entry.ADDRESS));
    const operands: Record<string, Operands[OperandKind]> = {};
    let end: Int = pc.add(1);
    for (const [name, kind] of Object.entries(definition.fields)) {
      const itemSize = ITEM_SIZES[kind];
      if (itemSize === undefined) {
        operands[name] = this.operand(kind, end);
        end = end.add(kind === "tiering" ? Tiering.SIZE : 1);
      } else {
        const length = hold(code.inBlock(end));
        operands[name] = this.list(kind, end.add(1), length, itemSize);
        end = end.add(1).add(length.mul(itemSize));
      }
    }
    definition.expand(this, operands);
    if (!definition.endsBlock) this.goTo(end);
  }

  private operand(kind: OperandKind, at: Int): Operands[OperandKind] {
    const word = code.inBlock(at);
    switch (kind) {
      case "source":
      case "target":
      case "boundTarget":
      case "smallTarget":
        return code.at(word);
      case "label":
        return new Exit(() => this.goTo(word));
      case "tree":
        return { address: hold(word) };
      case "suspension":
        return { number: word, spillRegisters(): void {} };
      case "tiering":
        return { enter: () => this.countEntry(at) };
      case "table":
        return { lookUp: (key, body) => body(probe(hold(word), key)) };
      case "clauses":
        return {
          address: word,
          jump: (index: Int, prepare?: () => void) => {
            prepare?.();
            this.goTo(code.at(word.add(index).add(Starts.FIRST)));
          },
        };
      default:
        return word;
    }
  }

  private list(kind: OperandKind, first: Int, length: Int, size: number): Operands[OperandKind] {
    const listOf = <Item>(item: (at: Int) => Item): List<Item> => ({
      length,
      forEach: (body) =>
        repeat(length, (index) => {
          const offset = size === 1 ? index : index.mul(size);
          body(item(this.pc.add(offset).add(first.right!.value)), index);
        }),
    });
    const operandAt = (at: Int): Place => code.at(code.at(at));
    if (kind === "parts") return listOf((at) => partAt(at));
    if (kind === "moves") return listOf((at) => [operandAt(at), operandAt(at.add(1))] as const);
    return listOf(operandAt);
  }

  private countEntry(tiering: Int): void {
    const { writer } = this;
    if (!(writer instanceof FunctionWriter)) return;
    const slot = hold(code.at(tiering.add(Tiering.SLOT)));
    when(slot.ne(0), () => writer.tailCallSlot(slot, this));
    const countdown = code.at(tiering.add(Tiering.COUNTDOWN));
    const left = hold(countdown.sub(1));
    countdown.set(left);
    rarely(left.eq(0), () => call(Host.noteHot));
  }
}

function partAt(at: Int): PartOperand {
  return ({ known, fresh, inner }) => {
    const word = hold(code.at(at));
    const payload = word.shr(PartKind.BITS);
    const is = (kind: number) => word.and(kind).ne(0);
    when(is(PartKind.FRESH), () => fresh(code.at(payload)), () => {
      if (inner === undefined) known(code.at(payload));
      else when(is(PartKind.INNER), () => inner(payload), () => known(code.at(payload)));
    });
  };
}

export function writeInterpreter(
  writer: FunctionWriter | JavaScriptWriter,
  [top, frame, address]: Int[],
): void {
  new Interpreter(variable(top), variable(frame), variable(address), writer).write();
}
