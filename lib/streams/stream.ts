import { integer, structure, type Term } from "../term/mod.ts";
import type { Encoding } from "./encodings.ts";
import type { Position } from "./position.ts";

/** What reading does once the end has been read (ISO 7.10.2.11). */
export type EofAction = "error" | "eof_code" | "reset";

/** The properties that a stream is opened with. */
export interface StreamOptions {
  readonly mode: "read" | "write" | "append";
  readonly binary?: boolean;
  readonly eofAction?: EofAction;
  readonly reposition?: boolean;
  readonly encoding?: Encoding;
  /** For input, whether to look for a byte-order mark (the default); for output, to write one. */
  readonly bom?: boolean;
  readonly aliases?: readonly string[];
  readonly fileName?: string;
}

/** What input and output streams have in common. */
export abstract class BaseStream {
  /** Never reused within an instance, so a term for a closed stream stays one. */
  readonly id: number;
  readonly mode: "read" | "write" | "append";
  readonly binary: boolean;
  readonly reposition: boolean;
  readonly fileName: string | undefined;
  eofAction: EofAction;
  encoding: Encoding;
  closed = false;

  constructor(id: number, options: StreamOptions) {
    this.id = id;
    this.mode = options.mode;
    this.binary = options.binary ?? false;
    this.eofAction = options.eofAction ?? "eof_code";
    this.reposition = options.reposition ?? false;
    this.fileName = options.fileName;
    this.encoding = options.encoding ?? "utf8";
  }

  /** The term by which programs know the stream. */
  get term(): Term {
    return structure("$stream", [integer(this.id)]);
  }

  /** Where the next character or byte is read or written. */
  abstract get position(): Position;

  /** Moves to a position that the stream has had. Only for a stream with `reposition`. */
  abstract seek(position: Position): void;

  /** Releases what is behind the stream. It counts as closed even if this throws. */
  abstract close(): void;
}
