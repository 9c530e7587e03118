import { MemoryFiles } from "../../mod.ts";
import { type Case, type CaseOptions, checkCase } from "../support/prolog.ts";

/** What each case finds in its file system. */
export function sampleFiles() {
  return new MemoryFiles({
    "empty": "",
    "word": "oak",
    "wide": "é🌳",
    "terms": "tree(oak, X, Y, X, _Z, _). 'a b' + \"c\".\n% no more\n",
    "broken": "one.\ntwo three.\nfour.",
    "lines": "oak\r\nelm\n\nyew",
    "bytes": new Uint8Array([0, 255, 7]),
    "latin": new Uint8Array([0x61, 0xe9, 0x62]),
    "utf16": new Uint8Array([0xff, 0xfe, 0x61, 0, 0x2e, 0]),
    "folder/inner": "",
  });
}

/** Like `testCases`, with the sample files afresh for each. The first stream opened is number 3. */
export function testFileCases(topic: string, cases: readonly Case[], options?: CaseOptions) {
  for (const each of cases) {
    Deno.test(`${topic}: ${each[0]} gives ${each[1]}`, () => {
      checkCase(each, { files: sampleFiles(), ...options });
    });
  }
}

/** Cases that succeed, each a goal and what it prints. */
export function printing(cases: readonly (readonly [goal: string, output: string])[]): Case[] {
  return cases.map(([goal, output]) => [goal, "true", output]);
}
