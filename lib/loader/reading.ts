/** The texts that a load reads. */

import type { Meter } from "../arithmetic/mod.ts";
import { expectText, streamTable } from "../builtins/mod.ts";
import {
  argumentOf,
  type Cell,
  domainError,
  instantiationError,
  isAtom,
  isCons,
  isVariable,
  keyOf,
  type Machine,
  SLASH,
} from "../machine/mod.ts";
import { type ReadClause, type Syntax, TermReader } from "../reader/mod.ts";
import {
  type FileStatus,
  findSource,
  type InputStream,
  openSource,
  statFile,
  WouldBlock,
} from "../streams/mod.ts";
import { PrologSyntaxError, type Term } from "../term/mod.ts";
import { currentLoad, type Load } from "./load.ts";
import { rulesOf } from "./rules.ts";

// A text that is being read: a load's own, or one that it includes.

export interface TextRequest {
  /** A text, or the pieces of a template. */
  readonly text: string | readonly string[];
  readonly params?: readonly Term[];
  /** Its name in messages. Loading the same name again replaces its clauses. */
  readonly source?: string;
}

/** How much of a file is held at once, in UTF-16 units, unless one clause needs more. */
const WINDOW = 1 << 15;
/** A clause that ends this close to the end of the window is read again with more text. */
const MARGIN = 1 << 10;

/**
 * A file is read through a window that moves along it, so its size costs no memory. A clause that
 * meets the end of the window is read again in the next.
 */
export class Reading {
  readonly parameterCount: number;
  /** Its file, which other files are named relative to. */
  readonly path: string | undefined;
  /** About how many UTF-16 units it has. */
  readonly size: number;
  /** Whether there are no more clauses to take. */
  isClosed = false;

  private reader: TermReader;
  /** The open file, until the window has reached its end. */
  private file: InputStream | undefined = undefined;
  private windowStart = 0;
  private windowLength = 0;
  /** Where the reader was before the last clause. */
  private lastOffset = 0;
  private lastPlaceholders = 0;

  /** Of a file that it is given, it reads the first window now, and closes it in the end. */
  constructor(origin: TextRequest | InputStream, readonly status?: FileStatus) {
    if ("text" in origin) {
      const { text, params = [], source } = origin;
      this.reader = new TermReader(text, { source, params });
      this.parameterCount = params.length;
      this.size = typeof text === "string" ? text.length : 0;
    } else {
      this.file = origin;
      this.path = origin.fileName;
      this.reader = new TermReader("");
      this.parameterCount = 0;
      this.size = status?.size ?? 0;
      this.#moveWindow(origin, 0);
    }
  }

  /** How many UTF-16 units have been read. */
  get offset(): number {
    return this.windowStart + this.reader.offset;
  }

  get placeholders(): number {
    return this.reader.placeholders;
  }

  /** As {@link TermReader.next}. */
  next(syntax: Syntax, meter: Meter): ReadClause | undefined {
    while (!this.isClosed) {
      const { reader, file } = this;
      const start = this.lastOffset = reader.offset;
      this.lastPlaceholders = reader.placeholders;
      if (file === undefined) return reader.next(syntax, meter);
      try {
        const clause = reader.next(syntax, meter);
        if (reader.offset + MARGIN < this.windowLength) return clause;
      } catch (error) {
        const isCertain = reader.offset + MARGIN < this.windowLength;
        if (isCertain || !(error instanceof PrologSyntaxError)) throw error;
      }
      this.#moveWindow(file, start);
    }
  }

  /** Reads the last clause again, with other operators. */
  again(syntax: Syntax, meter: Meter): ReadClause | undefined {
    this.reader.rewind(this.lastOffset, this.lastPlaceholders);
    return this.next(syntax, meter);
  }

  /**
   * Moves the window to begin at `start`, and at least doubles the text that it holds from there.
   */
  #moveWindow(file: InputStream, start: number): void {
    const kept = this.windowLength - start;
    try {
      file.skip(start);
      const wanted = Math.max(2 * kept, WINDOW);
      while (this.file !== undefined && file.buffered.length < wanted) {
        if (!file.more()) this.file = undefined;
      }
    } catch (error) {
      this.close();
      throw error;
    }
    const text = file.buffered;
    const { line, column } = file.position;
    this.reader = new TermReader(text, { source: this.path, line, column: column + 1 });
    this.windowStart += start;
    this.windowLength = text.length;
    if (this.file === undefined) file.close();
  }

  close(): void {
    const { file } = this;
    this.isClosed = true;
    this.file = undefined;
    file?.close();
  }
}

// Finding and reading the files that a program names.

const MAX_SEGMENTS = 256;

/** The path that an atom, a string or a term such as `dcg/basics` stands for. */
export function expectPath(machine: Machine, specification: Cell): string {
  const segments: string[] = [];
  for (let rest = specification; segments.length < MAX_SEGMENTS;) {
    const hasMore = keyOf(machine, rest) === SLASH;
    const segment = hasMore ? argumentOf(machine, rest, 1) : rest;
    if (isVariable(segment)) throw instantiationError();
    if (!isAtom(segment) && !isCons(segment)) break;
    segments.unshift(expectText(machine, segment));
    if (!hasMore) return segments.join("/");
    rest = argumentOf(machine, rest, 0);
  }
  const path = rulesOf(machine).findAliased?.(machine, specification);
  if (path !== undefined) return path;
  throw domainError(machine, "source_sink", specification);
}

/** The file with this name, seen from the file that is being loaded. */
export function findFile(machine: Machine, name: string): string {
  const path = findSource(streamTable(machine.engine).files, name, currentLoad(machine)?.path);
  return rulesOf(machine).findElsewhere?.(machine, name, path) ?? path;
}

export function locateFile(machine: Machine, specification: Cell): string {
  return findFile(machine, expectPath(machine, specification));
}

export function modificationTime(machine: Machine, path: string): number | undefined {
  return statFile(streamTable(machine.engine).files, path)?.modified;
}

/** Starts on a file. It is for the caller to close. */
export function readFile(machine: Machine, path: string): Reading {
  const { files, textLimit } = streamTable(machine.engine);
  const status = statFile(files, path);
  return new Reading(openSource(files, path, textLimit), status);
}

/** The pipe that a query is waiting to load, which must be closed if the query is stopped. */
class AwaitedProgram {
  stream: InputStream | undefined = undefined;

  close(): void {
    const { stream } = this;
    this.stream = undefined;
    stream?.close();
  }
}

/**
 * As {@link readFile}, but a pipe is first read to its end, since a load can't wait in mid-clause.
 * Until then this has the query pause, and gives `undefined`.
 */
export function readFileWhenReady(machine: Machine, path: string): Reading | undefined {
  const { files, textLimit } = streamTable(machine.engine);
  const status = statFile(files, path);
  const awaited = machine.services.get(AwaitedProgram);
  if (awaited.stream?.fileName !== path) awaited.close();
  const stream = awaited.stream ??= openSource(files, path, textLimit, machine.supervisor?.canWait);
  try {
    while (stream.interactive && stream.more());
  } catch (error) {
    if (error instanceof WouldBlock) return void machine.pauseFor(error.ready);
    awaited.close();
    throw error;
  }
  awaited.stream = undefined;
  return new Reading(stream, status);
}

/** Has `load` go on with `reading`, and come back afterwards to any that it is in. */
export function enterReading(load: Load, reading: Reading): void {
  const { path } = reading;
  load.readings.push(reading);
  if (path !== undefined) load.source.files.set(path, reading.status?.modified);
}
