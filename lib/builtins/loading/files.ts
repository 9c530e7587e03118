/** Finding and reading the files that a program names. */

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
} from "../../machine/mod.ts";
import { findSource, openSource, statFile } from "../../streams/mod.ts";
import { expectText } from "../arguments.ts";
import { streamTable } from "../io/mod.ts";
import { currentLoad, type Load } from "./load.ts";
import { Reading } from "./reading.ts";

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
  throw domainError(machine, "source_sink", specification);
}

/** The file with this name, seen from the file that is being loaded. */
export function findFile(machine: Machine, name: string): string {
  return findSource(streamTable(machine.engine).files, name, currentLoad(machine)?.path);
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

/** Has `load` go on with `reading`, and come back afterwards to any that it is in. */
export function enterReading(load: Load, reading: Reading): void {
  const { path } = reading;
  load.readings.push(reading);
  if (path !== undefined) load.source.files.set(path, reading.status?.modified);
}
