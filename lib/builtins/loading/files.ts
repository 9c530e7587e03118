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
import { findSource, readSource, statFile } from "../../streams/mod.ts";
import { expectText } from "../arguments.ts";
import { streamTable } from "../io/mod.ts";
import { currentLoad, Reading } from "./load.ts";
import type { Source } from "./sources.ts";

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

export function fileText(machine: Machine, path: string): string {
  const { files, textLimit } = streamTable(machine.engine);
  return readSource(files, path, textLimit);
}

/** Starts on a file that is part of `source`. */
export function readFile(
  machine: Machine,
  path: string,
  source: Source,
  text: string = fileText(machine, path),
): Reading {
  source.files.set(path, modificationTime(machine, path));
  return new Reading({ text, source: path }, path);
}
