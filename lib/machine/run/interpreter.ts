// Generated from `instructions/` by `deno task interpreter`. Don't edit.
// deno-fmt-ignore-file
// deno-lint-ignore-file no-empty prefer-const

import type { Machine } from "../machine.ts";
import * as host from "./host_calls.ts";

export function interpret(m: Machine, top: number, frame: number, address: number): number {
 top |= 0;
 frame |= 0;
 address |= 0;
 let code = m.engine.code.words;
 let heap = m.heap;
 let v3: number = top;
 let v4: number = frame;
 let v5: number = address;
 l0: {
  l1: for (;;) {
   switch ((code[v5] & 127)) {
   case 0: {
    // ADD
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v8: number = (v7 - 1 | 0);
    let v9: number = (v6 + v8 | 0);
    if ((((v6 ^ v9) & (v8 ^ v9)) < 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = v9;
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 1: {
    // AND
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    code[code[v5 + 1]] = (v6 & v7);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 2: {
    // AVOID_KEY
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 === code[v5 + 2]) || (((v6 & 15) === 4) && (heap[(v6 >>> 4)] === code[v5 + 2])))) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 3: {
    // BACKTRACK
    let v6: number = (m.choiceTop - 3 | 0);
    let v7: number = m.choices[v6];
    let v8: number = m.choices[v6 + 1];
    let v9: number = m.choices[v6 + 2];
    if ((((m.fuel <= 0) || ((v8 < m.oldTop) || (v9 < m.oldTrailTop))) || (v6 < m.watchedTop))) {
     v5 = 0;
     break l0;
    }
    let v10: number = ((heap[(v7 >>> 4)] >>> 10) << 1);
    if (!(v10 < m.engine.code.entries.length)) {
     v5 = 0;
     break l0;
    }
    let v11: number = m.engine.code.entries[v10];
    if ((v11 === 0)) {
     v5 = 0;
     break l0;
    }
    let v12: number = m.trailTop;
    while ((v9 < v12)) {
     v12 = (v12 - 1 | 0);
     let v13: number = m.trail[v12];
     if ((v13 < 0)) {
      v12 = (v12 - 2 | 0);
      heap[(v13 ^ (-1))] = m.trail[v12 + 1];
     } else {
      heap[v13] = (v13 << 4);
     }
    }
    m.trailTop = v12;
    m.choiceTop = v6;
    m.boundary = v8;
    v3 = v8;
    v4 = v7;
    v5 = v11;
    continue l1;
   }
   case 4: {
    // BEGIN_TRIAL
    code[code[v5 + 1]] = v3;
    code[code[v5 + 2]] = m.trailTop;
    code[code[v5 + 3]] = m.boundary;
    m.boundary = v3;
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 5: {
    // BUILD
    let v6: number = code[v5 + 3];
    let v7: number = 0;
    while ((v7 < v6)) {
     let v8: number = code[(v5 + v7 | 0) + 4];
     if (((v8 & 1) !== 0)) {
      let v9: number = ((v3 + v7 | 0) << 4);
      heap[(v3 + v7 | 0)] = v9;
      code[(v8 >> 2)] = v9;
     } else {
      if (((v8 & 2) !== 0)) {
       heap[(v3 + v7 | 0)] = ((v3 << 4) + (v8 >> 2) | 0);
      } else {
       heap[(v3 + v7 | 0)] = code[(v8 >> 2)];
      }
     }
     v7 = (v7 + 1 | 0);
    }
    code[code[v5 + 1]] = ((v3 << 4) + code[v5 + 2] | 0);
    v3 = (v3 + v6 | 0);
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 6: {
    // CALL
    let v6: number = code[v5 + 3];
    let v7: number = 0;
    while ((v7 < v6)) {
     code[code[(v5 + (v7 << 1) | 0) + 4]] = code[code[(v5 + (v7 << 1) | 0) + 5]];
     v7 = (v7 + 1 | 0);
    }
    v5 = code[code[v5 + 1]];
    continue l1;
   }
   case 7: {
    // CALL_BUILTIN
    let v6: number = code[v5 + 3];
    let v7: number = 0;
    while ((v7 < v6)) {
     let v8: number = code[code[(v5 + v7 | 0) + 4]];
     while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
      v8 = heap[(v8 >>> 4)];
     }
     code[v7 + 80] = v8;
     v7 = (v7 + 1 | 0);
    }
    m.top = v3;
    m.frame = v4;
    let v8: number = host.callBuiltin(m, code[v5 + 1]) | 0;
    code = m.engine.code.words; heap = m.heap;
    v3 = m.top;
    if ((m.stopAt < v3)) {
     v5 = ((code[v5 + 1] << 3) | (4 - v8 | 0));
     break l0;
    }
    if ((v8 === 0)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 8: {
    // CALL_CLOSURE
    let v6: number = code[v5 + 5];
    let v7: number = code[code[v5 + 1]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    let v8: number = v7;
    let v9: number = code[v5 + 2];
    if ((((v8 & 15) === 4) && (heap[(v8 >>> 4)] === 10285))) {
     let v10: number = heap[(v8 >>> 4) + 1];
     while ((((v10 & 15) === 0) && (heap[(v10 >>> 4)] !== v10))) {
      v10 = heap[(v10 >>> 4)];
     }
     v9 = v10;
     if (!(((v9 & 15) === 5) || ((v9 & 15) === 9))) {
      v5 = code[v5 + 4];
      continue l1;
     }
     let v11: number = heap[(v8 >>> 4) + 2];
     while ((((v11 & 15) === 0) && (heap[(v11 >>> 4)] !== v11))) {
      v11 = heap[(v11 >>> 4)];
     }
     v8 = v11;
    }
    let v10: number = v8;
    let v11: number = 0;
    if (((v8 & 15) === 4)) {
     v10 = heap[(v8 >>> 4)];
     v11 = ((v10 >>> 4) & 63);
    } else {
     if (!((v8 & 15) === 5)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v12: number = (v6 + code[v5 + 3] | 0);
    let v13: number = ((Math.imul((v10 + v12 | 0), (-1640531535)) >>> 26) << 2);
    if ((((code[v13 + 1152] !== v10) || (code[v13 + 1153] !== v9)) || (code[v13 + 1154] !== v12))) {
     m.top = v3;
     m.frame = v4;
     let v14: number = host.linkClosure(m, v10, v9, v12) | 0;
     code = m.engine.code.words; heap = m.heap;
     v3 = m.top;
     code[v13 + 1155] = v14;
     code[v13 + 1152] = v10;
     code[v13 + 1153] = v9;
     code[v13 + 1154] = v12;
    }
    let v14: number = code[v13 + 1155];
    if ((v14 === 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v15: number = 0;
    while ((v15 < v6)) {
     code[v15 + 80] = code[code[(v5 + v15 | 0) + 6]];
     v15 = (v15 + 1 | 0);
    }
    let v16: number = 0;
    while ((v16 < v11)) {
     code[v16] = heap[((v8 >>> 4) + (v16 + 1 | 0) | 0)];
     v16 = (v16 + 1 | 0);
    }
    let v17: number = 0;
    while ((v17 < v6)) {
     code[(v11 + v17 | 0)] = code[v17 + 80];
     v17 = (v17 + 1 | 0);
    }
    v5 = code[v14];
    continue l1;
   }
   case 9: {
    // CALL_IN_HOST
    m.fuel = (m.fuel + code[v5 + 3] | 0);
    v5 = code[v5 + 1];
    break l0;
   }
   case 10: {
    // CALL_SEARCH
    let v6: number = code[v5 + 3];
    let v7: number = 0;
    while ((v7 < v6)) {
     let v8: number = code[code[(v5 + v7 | 0) + 4]];
     while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
      v8 = heap[(v8 >>> 4)];
     }
     code[v7 + 80] = v8;
     v7 = (v7 + 1 | 0);
    }
    m.fuel = (m.fuel - code[v5 + 2] | 0);
    m.top = v3;
    m.frame = v4;
    let v8: number = host.callSearch(m, code[v5 + 1]) | 0;
    code = m.engine.code.words; heap = m.heap;
    v3 = m.top;
    v4 = m.frame;
    if ((m.stopAt < v3)) {
     v5 = v8;
     break l0;
    }
    if ((v8 === 0)) {
     v5 = 1664;
     continue l1;
    }
    let v9: number = ((heap[(v4 >>> 4)] >>> 10) << 1);
    if (!(v9 < m.engine.code.entries.length)) {
     v5 = 1;
     break l0;
    }
    let v10: number = m.engine.code.entries[v9];
    if ((v10 === 0)) {
     v5 = 1;
     break l0;
    }
    v5 = v10;
    continue l1;
   }
   case 11: {
    // CHECK
    if ((m.stopAt < v3)) {
     v5 = ((code[v5 + 1] << 3) | 3);
     break l0;
    }
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 12: {
    // COMPARE
    let v6: number = code[v5 + 4];
    let v7: number = code[v5 + 5];
    let v8: number = code[v5 + 6];
    let v9: number = 2;
    l2: {
     l3: {
      let v10: number = 0;
      while ((v10 < v8)) {
       code[v10 + 80] = code[code[(v5 + v10 | 0) + 7]];
       v10 = (v10 + 1 | 0);
      }
      if ((code[v6 + 1] === 0)) break l3;
      let v11: number = evaluateNode(m, v6);
      if ((v11 !== v11)) break l3;
      if ((code[v7 + 1] === 0)) break l3;
      let v12: number = evaluateNode(m, v7);
      if ((v12 !== v12)) break l3;
      if ((v11 < v12)) {
       v9 = 1;
      }
      if ((v12 < v11)) {
       v9 = 4;
      }
      break l2;
     }
     let v10: number = 0;
     while ((v10 < v8)) {
      code[v10 + 80] = code[code[(v5 + v10 | 0) + 7]];
      v10 = (v10 + 1 | 0);
     }
     m.top = v3;
     m.frame = v4;
     let v11: number = host.compareNumbers(m, code[v5 + 3]) | 0;
     code = m.engine.code.words; heap = m.heap;
     v3 = m.top;
     v9 = v11;
     if ((v9 < 0)) {
      v5 = 0;
      break l0;
     }
    }
    if (((v9 & code[v5 + 1]) === 0)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    v5 = ((v5 + 7 | 0) + (v8 << 0) | 0);
    continue l1;
   }
   case 13: {
    // CONVERT_CHARACTER
    let v6: number = code[code[v5 + 2]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (!(((v6 & 15) === code[v5 + 3]) && ((v6 >>> 4) < 55296))) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = (v6 ^ 4);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 14: {
    // COUNT
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 5];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 5];
      continue l1;
     }
    }
    let v8: number = code[code[v5 + 4]];
    while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
     v8 = heap[(v8 >>> 4)];
    }
    if (((v8 & 15) === 0)) {
     if ((v7 < v6)) {
      v5 = 1664;
      continue l1;
     }
     if ((v6 < v7)) {
      let v9: number = v3;
      heap[v3] = code[v5 + 1];
      heap[v3 + 1] = v4;
      heap[v3 + 2] = (v6 + 16 | 0);
      heap[v3 + 3] = v7;
      heap[v3 + 4] = v8;
      let v10: number = ((v3 << 4) + 4 | 0);
      v3 = (v3 + 5 | 0);
      let v11: number = m.choiceTop;
      if ((m.choices.length < (v11 + 3 | 0))) {
       host.extendStacks(m);
      }
      m.choices[v11] = v10;
      m.choices[v11 + 1] = v9;
      m.choices[v11 + 2] = m.trailTop;
      m.choiceTop = (v11 + 3 | 0);
      m.boundary = v3;
     }
     let v9: number = (v8 >>> 4);
     if ((v9 < m.boundary)) {
      pushOnTrail(m, v9);
     }
     heap[(v8 >>> 4)] = v6;
    } else {
     if (!((v8 & 15) === 1)) {
      v5 = code[v5 + 5];
      continue l1;
     }
     if (((v8 < v6) || (v7 < v8))) {
      v5 = 1664;
      continue l1;
     }
    }
    v5 = (v5 + 6 | 0);
    continue l1;
   }
   case 15: {
    // CUT
    let v6: number = ((code[code[v5 + 1]] >> 4) + code[v5 + 2] | 0);
    if ((v6 < m.watchedTop)) {
     v5 = ((code[v5 + 3] << 3) | 3);
     break l0;
    }
    if ((v6 < m.choiceTop)) {
     m.choiceTop = v6;
    }
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 16: {
    // DIVIDE
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if ((v7 <= 1)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    code[code[v5 + 1]] = ((((v6 >> 4) / v8 | 0) << 4) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 17: {
    // DIVIDE_DOWN
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if ((v7 <= 1)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    let v9: number = ((v6 >> 4) % v8 | 0);
    if ((v9 < 0)) {
     v9 = (v9 + v8 | 0);
    }
    code[code[v5 + 1]] = (((((v6 >> 4) - v9 | 0) / v8 | 0) << 4) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 18: {
    // END_CLAUSE_TRIAL
    if ((code[64] !== 0)) {
     if ((m.trailTop !== code[67])) {
      if (((m.trailTop - 1 | 0) === code[67])) {
       if ((code[68] <= m.trail[code[67]])) {
        m.trailTop = code[67];
       }
      } else {
       let v6: number = m.trailTop;
       while (((code[67] < v6) && (code[68] <= m.trail[v6 - 1]))) {
        v6 = (v6 - 1 | 0);
       }
       m.trailTop = v6;
      }
     }
     m.boundary = code[68];
    }
    v5 = (v5 + 1 | 0);
    continue l1;
   }
   case 19: {
    // END_TRIAL
    if ((m.trailTop !== code[code[v5 + 1]])) {
     if (((m.trailTop - 1 | 0) === code[code[v5 + 1]])) {
      if ((code[code[v5 + 2]] <= m.trail[code[code[v5 + 1]]])) {
       m.trailTop = code[code[v5 + 1]];
      }
     } else {
      let v6: number = m.trailTop;
      while (((code[code[v5 + 1]] < v6) && (code[code[v5 + 2]] <= m.trail[v6 - 1]))) {
       v6 = (v6 - 1 | 0);
      }
      m.trailTop = v6;
     }
    }
    m.boundary = code[code[v5 + 2]];
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 20: {
    // ENTER
    let v6: number = code[v5 + 3];
    if (((m.stopAt < v3) || (m.fuel <= 0))) {
     v5 = v6;
     break l0;
    }
    m.fuel = (m.fuel - 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 21: {
    // ENTER_IN_LINE
    if ((code[code[v5 + 1] + 2] !== code[v5 + 2])) {
     v5 = code[v5 + 3];
     continue l1;
    }
    m.fuel = (m.fuel - 1 | 0);
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 22: {
    // EVALUATE
    let v6: number = code[v5 + 3];
    let v7: number = code[v5 + 4];
    l2: {
     l3: {
      let v8: number = 0;
      while ((v8 < v7)) {
       code[v8 + 80] = code[code[(v5 + v8 | 0) + 5]];
       v8 = (v8 + 1 | 0);
      }
      if ((code[v6 + 1] === 0)) break l3;
      let v9: number = evaluateNode(m, v6);
      if ((v9 !== v9)) break l3;
      if ((code[70] !== 0)) {
       heap[v3] = 1037;
       m.view.setFloat64(4 * (v3 + 1), v9, true);
       let v10: number = ((v3 << 4) + 12 | 0);
       v3 = (v3 + 3 | 0);
       code[code[v5 + 1]] = v10;
       break l2;
      }
      if (((v9 < (-134217728)) || (134217727 < v9))) {
       heap[v3] = 2061;
       m.view.setFloat64(4 * (v3 + 1), v9, true);
       let v10: number = ((v3 << 4) + 12 | 0);
       v3 = (v3 + 3 | 0);
       code[code[v5 + 1]] = v10;
       break l2;
      }
      code[code[v5 + 1]] = (((v9 | 0) << 4) + 1 | 0);
      break l2;
     }
     let v8: number = 0;
     while ((v8 < v7)) {
      code[v8 + 80] = code[code[(v5 + v8 | 0) + 5]];
      v8 = (v8 + 1 | 0);
     }
     m.top = v3;
     m.frame = v4;
     let v9: number = host.evaluate(m, code[v5 + 2]) | 0;
     code = m.engine.code.words; heap = m.heap;
     v3 = m.top;
     if ((v9 === 0)) {
      v5 = 0;
      break l0;
     }
     code[code[v5 + 1]] = v9;
    }
    v5 = ((v5 + 5 | 0) + (v7 << 0) | 0);
    continue l1;
   }
   case 23: {
    // EXPECT_CLOSURE
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 4)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    if ((((heap[(v6 >>> 4)] >>> 4) & 63) === 63)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    let v7: number = ((heap[(v6 >>> 4)] >>> 10) << 1);
    if (!(v7 < m.engine.code.entries.length)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    let v8: number = m.engine.code.entries[v7];
    if ((v8 === 0)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 24: {
    // FIND_ROWS
    let v6: number = firstRow(m, code[v5 + 1]) | 0;
    code[64] = v6;
    if ((code[64] === 0)) {
     v5 = 1664;
     continue l1;
    }
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 25: {
    // GET_ARGUMENT
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = (v6 >> 4);
    let v8: number = code[code[v5 + 3]];
    while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
     v8 = heap[(v8 >>> 4)];
    }
    if (!((v8 & 15) === 4)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    if (!((v7 - 1 | 0) >>> 0 < ((heap[(v8 >>> 4)] >>> 4) & 63) >>> 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = heap[((v8 >>> 4) + v7 | 0)];
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 26: {
    // GET_FUNCTOR
    let v6: number = code[code[v5 + 3]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 4)) {
     let v7: number = heap[(v6 >>> 4)];
     if ((((v7 >>> 4) & 63) === 63)) {
      v5 = code[v5 + 4];
      continue l1;
     }
     let v8: number = ((Math.imul(v7, (-1640531535)) >>> 25) << 1);
     if ((code[v8 + 1408] !== v7)) {
      let v9: number = host.functorName(m, v7) | 0;
      code[v8 + 1409] = v9;
      code[v8 + 1408] = v7;
     }
     let v9: number = code[v8 + 1409];
     code[code[v5 + 1]] = v9;
     code[code[v5 + 2]] = ((((v7 >>> 4) & 63) << 4) + 1 | 0);
    } else {
     if (!((v6 & 11) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
     code[code[v5 + 1]] = v6;
     code[code[v5 + 2]] = 1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 27: {
    // GET_PARTS
    let v6: number = code[code[v5 + 2]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (!((v6 & 15) === 4)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    let v7: number = heap[(v6 >>> 4)];
    let v8: number = ((v7 >>> 4) & 63);
    if ((15 < v8)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    let v9: number = v3;
    let v10: number = ((Math.imul(v7, (-1640531535)) >>> 25) << 1);
    if ((code[v10 + 1408] !== v7)) {
     let v11: number = host.functorName(m, v7) | 0;
     code[v10 + 1409] = v11;
     code[v10 + 1408] = v7;
    }
    let v11: number = code[v10 + 1409];
    heap[v9] = v11;
    let v12: number = 0;
    while ((v12 < v8)) {
     heap[v9 + 1] = (((v9 + 2 | 0) << 4) + 8 | 0);
     heap[v9 + 2] = heap[((v6 >>> 4) + (v12 + 1 | 0) | 0)];
     v9 = (v9 + 2 | 0);
     v12 = (v12 + 1 | 0);
    }
    heap[v9 + 1] = 17825861;
    code[code[v5 + 1]] = ((v3 << 4) + 8 | 0);
    v3 = (v9 + 2 | 0);
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 28: {
    // IS_AT_LEAST
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v7 <= v6)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 29: {
    // IS_AT_MOST
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v6 <= v7)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 30: {
    // IS_EQUAL
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v6 === v7)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 31: {
    // IS_GREATER
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v7 < v6)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 32: {
    // IS_LESS
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v6 < v7)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 33: {
    // IS_UNEQUAL
    let v6: number = code[code[v5 + 1]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 2]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!(v6 !== v7)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 34: {
    // JUMP
    v5 = code[v5 + 1];
    continue l1;
   }
   case 35: {
    // MAKE_CLAUSE
    let v6: number = code[65];
    if ((code[(code[v5 + 2] + (v6 + 2 | 0) | 0)] === code[code[v5 + 2] + 1])) {
     m.top = v3;
     m.frame = v4;
     host.assembleClause(m, code[v5 + 1], v6);
     code = m.engine.code.words; heap = m.heap;
     v3 = m.top;
    }
    v5 = code[(code[v5 + 2] + v6 | 0) + 2];
    continue l1;
   }
   case 36: {
    // MAKE_CLOSURE
    let v6: number = code[v5 + 3];
    heap[v3] = code[v5 + 2];
    heap[v3 + 1] = v4;
    let v7: number = 0;
    while ((v7 < v6)) {
     heap[(v3 + (v7 + 2 | 0) | 0)] = code[code[(v5 + v7 | 0) + 4]];
     v7 = (v7 + 1 | 0);
    }
    let v8: number = ((v3 << 4) + 4 | 0);
    v3 = (v3 + (v6 + 2 | 0) | 0);
    code[code[v5 + 1]] = v8;
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 37: {
    // MAKE_FROM_PARTS
    let v6: number = code[code[v5 + 2]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (!((v6 & 15) === 8)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    let v7: number = heap[(v6 >>> 4)];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    let v8: number = heap[(v6 >>> 4) + 1];
    while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
     v8 = heap[(v8 >>> 4)];
    }
    let v9: number = v8;
    let v10: number = 0;
    while ((((v9 & 15) === 8) && (v10 < 15))) {
     v10 = (v10 + 1 | 0);
     let v11: number = heap[(v9 >>> 4) + 1];
     while ((((v11 & 15) === 0) && (heap[(v11 >>> 4)] !== v11))) {
      v11 = heap[(v11 >>> 4)];
     }
     v9 = v11;
    }
    if ((v9 !== 17825861)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    if (!(((v7 & 15) === 5) && ((v10 - 1 | 0) >>> 0 < 15 >>> 0))) {
     v5 = code[v5 + 3];
     continue l1;
    }
    let v11: number = ((Math.imul((v7 + v10 | 0), (-1640531535)) >>> 25) << 1);
    if (((code[v11 + 1409] !== v7) || (((code[v11 + 1408] >>> 4) & 63) !== v10))) {
     m.top = v3;
     m.frame = v4;
     let v12: number = host.functorHeader(m, v7, v10) | 0;
     v3 = m.top;
     if ((v12 === 0)) {
      v5 = code[v5 + 3];
      continue l1;
     }
     code[v11 + 1408] = v12;
     code[v11 + 1409] = v7;
    }
    let v12: number = code[v11 + 1408];
    v9 = v6;
    let v13: number = 0;
    while ((v13 < v10)) {
     let v14: number = heap[(v9 >>> 4) + 1];
     while ((((v14 & 15) === 0) && (heap[(v14 >>> 4)] !== v14))) {
      v14 = heap[(v14 >>> 4)];
     }
     v9 = v14;
     heap[(v3 + v13 | 0) + 1] = heap[(v9 >>> 4)];
     v13 = (v13 + 1 | 0);
    }
    heap[v3] = v12;
    code[code[v5 + 1]] = ((v3 << 4) + 4 | 0);
    v3 = ((v3 + v10 | 0) + 1 | 0);
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 38: {
    // MAKE_SKELETON
    let v6: number = code[code[v5 + 3]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = (v6 >> 4);
    let v8: number = code[code[v5 + 2]];
    while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
     v8 = heap[(v8 >>> 4)];
    }
    if (!(((v8 & 15) === 5) && ((v7 - 1 | 0) >>> 0 < 15 >>> 0))) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v9: number = ((Math.imul((v8 + v7 | 0), (-1640531535)) >>> 25) << 1);
    if (((code[v9 + 1409] !== v8) || (((code[v9 + 1408] >>> 4) & 63) !== v7))) {
     m.top = v3;
     m.frame = v4;
     let v10: number = host.functorHeader(m, v8, v7) | 0;
     v3 = m.top;
     if ((v10 === 0)) {
      v5 = code[v5 + 4];
      continue l1;
     }
     code[v9 + 1408] = v10;
     code[v9 + 1409] = v8;
    }
    let v10: number = code[v9 + 1408];
    let v11: number = 0;
    while ((v11 < v7)) {
     heap[(v3 + v11 | 0) + 1] = (((v3 + v11 | 0) + 1 | 0) << 4);
     v11 = (v11 + 1 | 0);
    }
    heap[v3] = v10;
    code[code[v5 + 1]] = ((v3 << 4) + 4 | 0);
    v3 = ((v3 + v7 | 0) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 39: {
    // MARK
    code[code[v5 + 1]] = ((m.choiceTop << 4) + 1 | 0);
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 40: {
    // MAX
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v8: number = v7;
    if ((v7 < v6)) {
     v8 = v6;
    }
    code[code[v5 + 1]] = v8;
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 41: {
    // MIN
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v8: number = v7;
    if ((v6 < v7)) {
     v8 = v6;
    }
    code[code[v5 + 1]] = v8;
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 42: {
    // MODULO
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if ((v7 <= 1)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    let v9: number = ((v6 >> 4) % v8 | 0);
    if ((v9 < 0)) {
     v9 = (v9 + v8 | 0);
    }
    code[code[v5 + 1]] = ((v9 << 4) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 43: {
    // MOVE
    code[code[v5 + 1]] = code[code[v5 + 2]];
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 44: {
    // MULTIPLY
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if ((134217727 < Math.abs(((v6 >> 4) * (v7 >> 4))))) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = (Math.imul((v6 - 1 | 0), (v7 >> 4)) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 45: {
    // NARROW
    l2: {
     let v6: number = code[code[v5 + 1]];
     while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
      v6 = heap[(v6 >>> 4)];
     }
     let v7: number = v6;
     if ((code[v5 + 2] !== 0)) {
      let v8: number = v7;
      if (((v8 & 2) !== 0)) {
       let v9: number = m.bytes[(v8 >>> 2)];
       if ((128 <= v9)) {
        let v10: number = decode(m, (v8 >>> 2)) | 0;
        v9 = (v10 >>> 3);
       }
       v7 = ((v9 << 4) + (5 - ((v8 & 1) << 2) | 0) | 0);
      } else {
       if ((code[v5 + 2] === 2)) break l2;
       if (((v8 & 15) === 8)) {
        v7 = heap[(v8 >>> 4)];
       } else {
        if (!((v8 & 15) === 4)) break l2;
        v7 = heap[(v8 >>> 4) + 1];
       }
       while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
        v7 = heap[(v7 >>> 4)];
       }
      }
     }
     if (((v7 & 15) === 0)) break l2;
     let v8: number = 0;
     l3: {
      let v9: number = 0;
      l4: {
       if (((v7 & 15) === 8)) {
        v8 = code[v5 + 3];
        break l3;
       } else {
        if (((v7 & 15) === 4)) {
         let v10: number = heap[(v7 >>> 4)];
         v9 = v10;
         break l4;
        } else {
         if (((v7 & 11) === 1)) {
          v9 = v7;
          break l4;
         } else {
          if (((v7 & 2) !== 0)) {
           v8 = code[v5 + 3];
           break l3;
          } else {
           let v10: number = host.rareKey(m, v7) | 0;
           v9 = v10;
           break l4;
          }
         }
        }
       }
      }
      let v10: number = code[v5 + 4];
      let v11: number = ((v10 + ((Math.imul(v9, (-1640531535)) >>> code[v10]) << 1) | 0) + 2 | 0);
      let v12: number = code[v10 + 1];
      l4: for (;;) {
       let v13: number = code[v11];
       if ((v13 === v9)) {
        v12 = code[v11 + 1];
       } else {
        v11 = (v11 + 2 | 0);
        if ((v13 !== 0)) continue l4;
       }
       break;
      }
      v8 = v12;
      break l3;
     }
     code[64] = (code[64] & v8);
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 46: {
    // NARROW_BY_ORDER
    l2: {
     let v6: number = code[code[v5 + 1]];
     while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
      v6 = heap[(v6 >>> 4)];
     }
     let v7: number = v6;
     if ((code[v5 + 2] !== 0)) {
      let v8: number = v7;
      if (((v8 & 2) !== 0)) {
       let v9: number = m.bytes[(v8 >>> 2)];
       if ((128 <= v9)) {
        let v10: number = decode(m, (v8 >>> 2)) | 0;
        v9 = (v10 >>> 3);
       }
       v7 = ((v9 << 4) + (5 - ((v8 & 1) << 2) | 0) | 0);
      } else {
       if ((code[v5 + 2] === 2)) break l2;
       if (((v8 & 15) === 8)) {
        v7 = heap[(v8 >>> 4)];
       } else {
        if (!((v8 & 15) === 4)) break l2;
        v7 = heap[(v8 >>> 4) + 1];
       }
       while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
        v7 = heap[(v7 >>> 4)];
       }
      }
     }
     if (((v7 & 15) === 0)) break l2;
     let v8: number = code[code[v5 + 3]];
     while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
      v8 = heap[(v8 >>> 4)];
     }
     let v9: number = v8;
     if ((code[v5 + 4] !== 0)) {
      let v10: number = v9;
      if (((v10 & 2) !== 0)) {
       let v11: number = m.bytes[(v10 >>> 2)];
       if ((128 <= v11)) {
        let v12: number = decode(m, (v10 >>> 2)) | 0;
        v11 = (v12 >>> 3);
       }
       v9 = ((v11 << 4) + (5 - ((v10 & 1) << 2) | 0) | 0);
      } else {
       if ((code[v5 + 4] === 2)) break l2;
       if (((v10 & 15) === 8)) {
        v9 = heap[(v10 >>> 4)];
       } else {
        if (!((v10 & 15) === 4)) break l2;
        v9 = heap[(v10 >>> 4) + 1];
       }
       while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
        v9 = heap[(v9 >>> 4)];
       }
      }
     }
     if (((v9 & 15) === 0)) break l2;
     if (!(((v7 & 15) === 1) && ((v9 & 15) === 1))) {
      break l2;
     }
     if ((v7 < v9)) {
      code[64] = (code[64] & code[v5 + 5]);
     } else {
      if ((v7 === v9)) {
       code[64] = (code[64] & code[v5 + 6]);
      } else {
       code[64] = (code[64] & code[v5 + 7]);
      }
     }
    }
    v5 = (v5 + 8 | 0);
    continue l1;
   }
   case 47: {
    // NEW_VARIABLE
    let v6: number = (v3 << 4);
    heap[v3] = v6;
    code[code[v5 + 1]] = v6;
    v3 = (v3 + 1 | 0);
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 48: {
    // NOTE_KEY
    let v6: number = 0;
    l2: {
     let v7: number = code[code[v5 + 1]];
     while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
      v7 = heap[(v7 >>> 4)];
     }
     let v8: number = v7;
     if ((code[v5 + 2] !== 0)) {
      let v9: number = v8;
      if (((v9 & 2) !== 0)) {
       let v10: number = m.bytes[(v9 >>> 2)];
       if ((128 <= v10)) {
        let v11: number = decode(m, (v9 >>> 2)) | 0;
        v10 = (v11 >>> 3);
       }
       v8 = ((v10 << 4) + (5 - ((v9 & 1) << 2) | 0) | 0);
      } else {
       if ((code[v5 + 2] === 2)) break l2;
       if (((v9 & 15) === 8)) {
        v8 = heap[(v9 >>> 4)];
       } else {
        if (!((v9 & 15) === 4)) break l2;
        v8 = heap[(v9 >>> 4) + 1];
       }
       while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
        v8 = heap[(v8 >>> 4)];
       }
      }
     }
     if (((v8 & 15) === 0)) break l2;
     let v9: number = 8;
     if (((v8 & 15) === 8)) {
     } else {
      if (((v8 & 15) === 4)) {
       let v10: number = heap[(v8 >>> 4)];
       v9 = v10;
      } else {
       if (((v8 & 11) === 1)) {
        v9 = v8;
       } else {
        if (((v8 & 2) !== 0)) {
        } else {
         let v10: number = host.rareKey(m, v8) | 0;
         v9 = v10;
        }
       }
      }
     }
     v6 = v9;
    }
    code[code[v5 + 3] + 72] = v6;
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 49: {
    // OR
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    code[code[v5 + 1]] = (v6 | v7);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 50: {
    // ORDER
    let v6: number = code[code[v5 + 2]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    let v7: number = code[code[v5 + 3]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    let v8: number = ((v6 >> 4) - (v7 >> 4) | 0);
    if (!(((((v6 & 15) === 1) && ((v7 & 15) === 1)) || (v6 === v7)) || ((((v6 & 15) === 5) && ((v6 >>> 4) < 1114112)) && (((v7 & 15) === 5) && ((v7 >>> 4) < 1114112))))) {
     let v9: number = compare(m, v6, v7, v3, v4) | 0;
     v8 = v9;
    }
    if ((v8 < 0)) {
     code[code[v5 + 1]] = code[v5 + 4];
    } else {
     if ((v8 === 0)) {
      code[code[v5 + 1]] = code[v5 + 5];
     } else {
      code[code[v5 + 1]] = code[v5 + 6];
     }
    }
    v5 = (v5 + 7 | 0);
    continue l1;
   }
   case 51: {
    // POP_STATE
    if ((m.choiceTop === ((code[code[v5 + 1]] >> 4) + 3 | 0))) {
     m.choiceTop = (code[code[v5 + 1]] >> 4);
    }
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 52: {
    // PROCEED
    let v6: number = ((heap[(v4 >>> 4)] >>> 10) << 1);
    if (!(v6 < m.engine.code.entries.length)) {
     v5 = 1;
     break l0;
    }
    let v7: number = m.engine.code.entries[v6];
    if ((v7 === 0)) {
     v5 = 1;
     break l0;
    }
    v5 = v7;
    continue l1;
   }
   case 53: {
    // PROCEED_IN_HOST
    v5 = 1;
    break l0;
   }
   case 54: {
    // PUSH_CHOICE
    let v6: number = code[v5 + 3];
    code[code[v5 + 1]] = ((m.choiceTop << 4) + 1 | 0);
    let v7: number = v3;
    heap[v3] = code[v5 + 2];
    heap[v3 + 1] = v4;
    let v8: number = 0;
    while ((v8 < v6)) {
     heap[(v3 + (v8 + 2 | 0) | 0)] = code[code[(v5 + v8 | 0) + 4]];
     v8 = (v8 + 1 | 0);
    }
    let v9: number = ((v3 << 4) + 4 | 0);
    v3 = (v3 + (v6 + 2 | 0) | 0);
    let v10: number = m.choiceTop;
    if ((m.choices.length < (v10 + 3 | 0))) {
     host.extendStacks(m);
    }
    m.choices[v10] = v9;
    m.choices[v10 + 1] = v7;
    m.choices[v10 + 2] = m.trailTop;
    m.choiceTop = (v10 + 3 | 0);
    m.boundary = v3;
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 55: {
    // PUSH_CLAUSES
    let v6: number = code[v5 + 3];
    let v7: number = m.choiceTop;
    if ((code[64] !== 0)) {
     let v8: number = v3;
     heap[v3] = code[v5 + 2];
     heap[v3 + 1] = v4;
     let v9: number = 0;
     while ((v9 < v6)) {
      heap[(v3 + (v9 + 2 | 0) | 0)] = code[code[(v5 + v9 | 0) + 4]];
      v9 = (v9 + 1 | 0);
     }
     heap[(v3 + (v6 + 2 | 0) | 0)] = ((code[64] << 4) + 1 | 0);
     let v10: number = ((v3 << 4) + 4 | 0);
     v3 = (v3 + (v6 + 3 | 0) | 0);
     let v11: number = m.choiceTop;
     if ((m.choices.length < (v11 + 3 | 0))) {
      host.extendStacks(m);
     }
     m.choices[v11] = v10;
     m.choices[v11 + 1] = v8;
     m.choices[v11 + 2] = code[67];
     m.choiceTop = (v11 + 3 | 0);
     m.boundary = v3;
    }
    code[code[v5 + 1]] = ((v7 << 4) + 1 | 0);
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 56: {
    // PUSH_FRAME
    let v6: number = code[v5 + 2];
    heap[v3] = code[v5 + 1];
    heap[v3 + 1] = v4;
    let v7: number = 0;
    while ((v7 < v6)) {
     heap[(v3 + (v7 + 2 | 0) | 0)] = code[code[(v5 + v7 | 0) + 3]];
     v7 = (v7 + 1 | 0);
    }
    let v8: number = ((v3 << 4) + 4 | 0);
    v3 = (v3 + (v6 + 2 | 0) | 0);
    v4 = v8;
    v5 = ((v5 + 3 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 57: {
    // PUSH_STATE
    let v6: number = m.choiceTop;
    if ((m.choices.length < (v6 + 3 | 0))) {
     host.extendStacks(m);
    }
    m.choices[v6] = 52;
    m.choices[v6 + 1] = v3;
    m.choices[v6 + 2] = m.trailTop;
    m.choiceTop = (v6 + 3 | 0);
    m.boundary = v3;
    v5 = (v5 + 1 | 0);
    continue l1;
   }
   case 58: {
    // PUSH_TRIAL
    let v6: number = code[v5 + 4];
    code[code[v5 + 1]] = ((m.choiceTop << 4) + 1 | 0);
    let v7: number = v3;
    heap[v3] = code[v5 + 2];
    heap[v3 + 1] = v4;
    let v8: number = 0;
    while ((v8 < v6)) {
     heap[(v3 + (v8 + 2 | 0) | 0)] = code[code[(v5 + v8 | 0) + 5]];
     v8 = (v8 + 1 | 0);
    }
    let v9: number = ((v3 << 4) + 4 | 0);
    v3 = (v3 + (v6 + 2 | 0) | 0);
    let v10: number = m.choiceTop;
    if ((m.choices.length < (v10 + 3 | 0))) {
     host.extendStacks(m);
    }
    m.choices[v10] = v9;
    m.choices[v10 + 1] = v7;
    m.choices[v10 + 2] = code[code[v5 + 3]];
    m.choiceTop = (v10 + 3 | 0);
    m.boundary = v3;
    v5 = ((v5 + 5 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 59: {
    // REMAINDER
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if ((v7 <= 1)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    code[code[v5 + 1]] = ((((v6 >> 4) % v8 | 0) << 4) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 60: {
    // RESERVE
    if ((m.limit < (v3 + code[v5 + 1] | 0))) {
     m.top = v3;
     m.frame = v4;
     host.reserve(m, code[v5 + 1]);
     code = m.engine.code.words; heap = m.heap;
     v3 = m.top;
    }
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 61: {
    // RESTORE_CLAUSES
    code[64] = (code[code[v5 + 1]] >> 4);
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 62: {
    // RESUME
    let v6: number = code[v5 + 3];
    if ((m.stopAt < v3)) {
     v5 = 1;
     break l0;
    }
    let v7: number = 0;
    while ((v7 < v6)) {
     code[code[(v5 + v7 | 0) + 4]] = heap[((v4 >>> 4) + (v7 + 2 | 0) | 0)];
     v7 = (v7 + 1 | 0);
    }
    v4 = heap[(v4 >>> 4) + 1];
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 63: {
    // RETRY
    let v6: number = code[v5 + 3];
    if ((m.stopAt < v3)) {
     v5 = 1;
     break l0;
    }
    m.fuel = (m.fuel - 1 | 0);
    let v7: number = 0;
    while ((v7 < v6)) {
     code[code[(v5 + v7 | 0) + 4]] = heap[((v4 >>> 4) + (v7 + 2 | 0) | 0)];
     v7 = (v7 + 1 | 0);
    }
    v4 = heap[(v4 >>> 4) + 1];
    v5 = ((v5 + 4 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   case 64: {
    // RUN_CLOSURE
    let v6: number = code[code[v5 + 1]];
    let v7: number = heap[(v6 >>> 4)];
    let v8: number = (((v7 >>> 4) & 63) - 1 | 0);
    heap[v3] = v7;
    heap[v3 + 1] = v4;
    let v9: number = 0;
    while ((v9 < v8)) {
     heap[(v3 + (v9 + 2 | 0) | 0)] = heap[((v6 >>> 4) + (v9 + 2 | 0) | 0)];
     v9 = (v9 + 1 | 0);
    }
    let v10: number = ((v3 << 4) + 4 | 0);
    v3 = (v3 + (v8 + 2 | 0) | 0);
    v4 = v10;
    let v11: number = ((heap[(v4 >>> 4)] >>> 10) << 1);
    if (!(v11 < m.engine.code.entries.length)) {
     v5 = 1;
     break l0;
    }
    let v12: number = m.engine.code.entries[v11];
    if ((v12 === 0)) {
     v5 = 1;
     break l0;
    }
    v5 = v12;
    continue l1;
   }
   case 65: {
    // SHIFT_LEFT
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!((v7 >> 4) >>> 0 < 27 >>> 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    let v9: number = ((v6 - 1 | 0) << v8);
    if (((v9 >> v8) !== (v6 - 1 | 0))) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = (v9 + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 66: {
    // SHIFT_RIGHT
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    if (!((v7 >> 4) >>> 0 < 27 >>> 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    let v8: number = (v7 >> 4);
    code[code[v5 + 1]] = ((((v6 >> 4) >> v8) << 4) + 1 | 0);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 67: {
    // SKIP_KEYS
    if (((code[64] & 1) !== 0)) {
     v5 = code[v5 + 1];
     continue l1;
    }
    v5 = (v5 + 2 | 0);
    continue l1;
   }
   case 68: {
    // SOFT_CUT
    let v6: number = (code[code[v5 + 1]] >> 4);
    if ((v6 < m.watchedTop)) {
     v5 = ((code[v5 + 2] << 3) | 3);
     break l0;
    }
    if (((v6 + 3 | 0) === m.choiceTop)) {
     m.choiceTop = v6;
    } else {
     if ((v6 < m.choiceTop)) {
      m.choices[v6] = 52;
     }
    }
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 69: {
    // STORE_SOLUTION
    m.top = v3;
    m.frame = v4;
    host.storeSolution(m, code[code[v5 + 1]], code[code[v5 + 2]]);
    v3 = m.top;
    if ((m.stopAt < v3)) {
     v5 = 0;
     break l0;
    }
    v5 = 1664;
    continue l1;
   }
   case 70: {
    // SUBTRACT
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v8: number = (v7 - 1 | 0);
    let v9: number = (v6 - v8 | 0);
    if ((((v6 ^ v8) & (v6 ^ v9)) < 0)) {
     v5 = code[v5 + 4];
     continue l1;
    }
    code[code[v5 + 1]] = v9;
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 71: {
    // SWITCH
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     code[64] = code[v5 + 3];
    } else {
     let v7: number = 0;
     l2: {
      let v8: number = 0;
      l3: {
       if (((v6 & 15) === 8)) {
        v7 = code[v5 + 4];
        break l2;
       } else {
        if (((v6 & 15) === 4)) {
         let v9: number = heap[(v6 >>> 4)];
         v8 = v9;
         break l3;
        } else {
         if (((v6 & 11) === 1)) {
          v8 = v6;
          break l3;
         } else {
          if (((v6 & 2) !== 0)) {
           v7 = code[v5 + 4];
           break l2;
          } else {
           let v9: number = host.rareKey(m, v6) | 0;
           v8 = v9;
           break l3;
          }
         }
        }
       }
      }
      let v9: number = code[v5 + 5];
      let v10: number = ((v9 + ((Math.imul(v8, (-1640531535)) >>> code[v9]) << 1) | 0) + 2 | 0);
      let v11: number = code[v9 + 1];
      l3: for (;;) {
       let v12: number = code[v10];
       if ((v12 === v8)) {
        v11 = code[v10 + 1];
       } else {
        v10 = (v10 + 2 | 0);
        if ((v12 !== 0)) continue l3;
       }
       break;
      }
      v7 = v11;
      break l2;
     }
     if ((v7 < 134217728)) {
      let v8: number = v7;
      if ((v8 === 0)) {
       v5 = 1664;
       continue l1;
      }
      let v9: number = (31 - Math.clz32(v8 & -v8));
      let v10: number = (v8 & (v8 - 1 | 0));
      code[code[v5 + 2]] = v6;
      code[65] = v9;
      code[64] = v10;
      if ((v10 !== 0)) {
       code[66] = v3;
       code[67] = m.trailTop;
       code[68] = m.boundary;
       m.boundary = v3;
      }
      v5 = code[(code[v5 + 6] + v9 | 0) + 2];
      continue l1;
     } else {
      code[64] = (v7 ^ 134217728);
     }
    }
    code[code[v5 + 2]] = v6;
    v5 = (v5 + 7 | 0);
    continue l1;
   }
   case 72: {
    // SWITCH_ROWS
    l2: {
     let v6: number = code[v5 + 3];
     let v7: number = code[code[v5 + 1]];
     while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
      v7 = heap[(v7 >>> 4)];
     }
     let v8: number = v7;
     if ((code[v5 + 2] !== 0)) {
      let v9: number = v8;
      if (((v9 & 2) !== 0)) {
       let v10: number = m.bytes[(v9 >>> 2)];
       if ((128 <= v10)) {
        let v11: number = decode(m, (v9 >>> 2)) | 0;
        v10 = (v11 >>> 3);
       }
       v8 = ((v10 << 4) + (5 - ((v9 & 1) << 2) | 0) | 0);
      } else {
       if ((code[v5 + 2] === 2)) break l2;
       if (((v9 & 15) === 8)) {
        v8 = heap[(v9 >>> 4)];
       } else {
        if (!((v9 & 15) === 4)) break l2;
        v8 = heap[(v9 >>> 4) + 1];
       }
       while ((((v8 & 15) === 0) && (heap[(v8 >>> 4)] !== v8))) {
        v8 = heap[(v8 >>> 4)];
       }
      }
     }
     if (((v8 & 15) === 0)) break l2;
     let v9: number = 8;
     if (((v8 & 15) === 8)) {
     } else {
      if (((v8 & 15) === 4)) {
       let v10: number = heap[(v8 >>> 4)];
       v9 = v10;
      } else {
       if (((v8 & 11) === 1)) {
        v9 = v8;
       } else {
        if (((v8 & 2) !== 0)) {
        } else {
         let v10: number = host.rareKey(m, v8) | 0;
         v9 = v10;
        }
       }
      }
     }
     let v10: number = ((v6 + ((Math.imul(v9, (-1640531535)) >>> code[v6]) << 1) | 0) + 2 | 0);
     let v11: number = code[v6 + 1];
     l3: for (;;) {
      let v12: number = code[v10];
      if ((v12 === v9)) {
       v11 = code[v10 + 1];
      } else {
       v10 = (v10 + 2 | 0);
       if ((v12 !== 0)) continue l3;
      }
      break;
     }
     if ((v11 === (-2))) break l2;
     if ((v11 === (-1))) {
      v5 = 1664;
      continue l1;
     }
     let v12: number = v11;
     code[65] = v12;
     code[64] = 0;
     v5 = code[(code[v5 + 4] + v12 | 0) + 2];
     continue l1;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 73: {
    // TEST_IDENTITY
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    let v7: number = code[code[v5 + 2]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    l2: {
     if ((v6 === v7)) {
      if ((code[v5 + 3] !== 1)) {
       v5 = code[v5 + 4];
       continue l1;
      }
      break l2;
     }
     if (!((((v7 & 11) === 1) || ((v6 & 11) === 1)) || ((v6 & 15) === 0))) {
      let v8: number = match(m, v6, v7, v3, v4) | 0;
      if ((v8 !== 0)) {
       if ((code[v5 + 3] !== 1)) {
        v5 = code[v5 + 4];
        continue l1;
       }
       break l2;
      }
     }
     if ((code[v5 + 3] !== 0)) {
      v5 = code[v5 + 4];
      continue l1;
     }
     break l2;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 74: {
    // TEST_NUMBER
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 1)) {
     if ((code[v5 + 2] === 0)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    } else {
     if (((v6 & 15) === 9)) {
      v5 = code[v5 + 5];
      continue l1;
     }
     if (!(((v6 & 15) === 12) && (heap[(v6 >>> 4)] !== code[v5 + 3]))) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    v5 = (v5 + 6 | 0);
    continue l1;
   }
   case 75: {
    // TEST_TAG
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (!(((code[v5 + 2] >> (v6 & 15)) & 1) !== 0)) {
     v5 = code[v5 + 3];
     continue l1;
    }
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 76: {
    // TEST_TEXT
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    let v7: number = v6;
    let v8: number = 2;
    while ((((v7 & 15) === 8) && (0 < v8))) {
     let v9: number = heap[(v7 >>> 4) + 1];
     while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
      v9 = heap[(v9 >>> 4)];
     }
     v7 = v9;
     v8 = (v8 - 1 | 0);
    }
    if (!((v7 & 2) !== 0)) {
     v5 = code[v5 + 2];
     continue l1;
    }
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 77: {
    // TIDY_TRAIL
    let v6: number = (m.choiceTop - 3 | 0);
    let v7: number = m.choices[v6 + 1];
    if ((v7 < m.oldTop)) {
     v7 = m.oldTop;
    }
    let v8: number = m.choices[v6 + 2];
    if ((m.trailTop !== v8)) {
     if (((m.trailTop - 1 | 0) === v8)) {
      if ((v7 <= m.trail[v8])) {
       m.trailTop = v8;
      }
     } else {
      let v9: number = m.trailTop;
      while (((v8 < v9) && (v7 <= m.trail[v9 - 1]))) {
       v9 = (v9 - 1 | 0);
      }
      m.trailTop = v9;
     }
    }
    m.boundary = v7;
    v5 = (v5 + 1 | 0);
    continue l1;
   }
   case 78: {
    // TRY_CLAUSE
    let v6: number = code[64];
    if ((v6 === 0)) {
     v5 = 1664;
     continue l1;
    }
    let v7: number = (31 - Math.clz32(v6 & -v6));
    let v8: number = (v6 & (v6 - 1 | 0));
    code[65] = v7;
    code[64] = v8;
    if ((v8 !== 0)) {
     code[66] = v3;
     code[67] = m.trailTop;
     code[68] = m.boundary;
     m.boundary = v3;
    }
    v5 = code[(code[v5 + 1] + v7 | 0) + 2];
    continue l1;
   }
   case 79: {
    // TRY_ROW
    let v6: number = (code[64] >> 1);
    let v7: number = 0;
    if (((code[64] & 1) !== 0)) {
     let v8: number = 0;
     if ((code[(code[v5 + 1] + (v6 + 1 | 0) | 0)] !== (-1))) {
      v8 = (((v6 + 1 | 0) << 1) + 1 | 0);
     }
     v7 = v8;
    } else {
     let v8: number = nextRow(m, code[v5 + 1], (v6 + 1 | 0)) | 0;
     v7 = v8;
    }
    let v8: number = code[(code[v5 + 1] + v6 | 0)];
    let v9: number = v7;
    code[65] = v8;
    code[64] = v9;
    if ((v9 !== 0)) {
     code[66] = v3;
     code[67] = m.trailTop;
     code[68] = m.boundary;
     m.boundary = v3;
    }
    v5 = code[(code[v5 + 2] + v8 | 0) + 2];
    continue l1;
   }
   case 80: {
    // UNDO_CLAUSE
    if ((code[64] === 0)) {
     v5 = 1664;
     continue l1;
    }
    if ((m.trailTop !== code[67])) {
     undo(m, code[67]);
    }
    v3 = code[66];
    m.boundary = code[68];
    v5 = (v5 + 1 | 0);
    continue l1;
   }
   case 81: {
    // UNDO_TRIAL
    if ((m.trailTop !== code[code[v5 + 2]])) {
     undo(m, code[code[v5 + 2]]);
    }
    v3 = code[code[v5 + 1]];
    m.boundary = code[code[v5 + 3]];
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 82: {
    // UNIFY
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    let v7: number = code[code[v5 + 2]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    l2: {
     if (((v6 & 15) === 0)) {
      if (!((v7 & 15) === 0)) {
       let v8: number = (v6 >>> 4);
       if ((v8 < m.boundary)) {
        pushOnTrail(m, v8);
       }
       heap[(v6 >>> 4)] = v7;
       break l2;
      }
     } else {
      if (((v7 & 15) === 0)) {
       let v8: number = (v7 >>> 4);
       if ((v8 < m.boundary)) {
        pushOnTrail(m, v8);
       }
       heap[(v7 >>> 4)] = v6;
       break l2;
      }
      if ((v6 === v7)) break l2;
      if ((((v6 & 11) === 1) || ((v7 & 11) === 1))) {
       v5 = code[v5 + 3];
       continue l1;
      }
     }
     let v8: number = unifyWithin(m, v6, v7, 0) | 0;
     let v9: number = v8;
     if ((v9 === (-1))) {
      m.top = v3;
      m.frame = v4;
      let v10: number = host.unifyTerms(m, v6, v7) | 0;
      v3 = m.top;
      v9 = v10;
     }
     if ((v9 === 0)) {
      v5 = code[v5 + 3];
      continue l1;
     }
    }
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 83: {
    // UNIFY_COLUMN
    let v6: number = code[(code[65] + code[v5 + 2] | 0)];
    let v7: number = code[code[v5 + 1]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    if (((v7 & 15) === 0)) {
     let v8: number = (v7 >>> 4);
     if ((v8 < m.boundary)) {
      pushOnTrail(m, v8);
     }
     heap[(v7 >>> 4)] = v6;
    } else {
     if ((v7 !== v6)) {
      v5 = 1664;
      continue l1;
     }
    }
    v5 = (v5 + 3 | 0);
    continue l1;
   }
   case 84: {
    // UNIFY_LIST
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     let v7: number = (v6 >>> 4);
     if ((v7 < m.boundary)) {
      pushOnTrail(m, v7);
     }
     let v8: number = (v3 << 4);
     heap[v3] = v8;
     code[code[v5 + 3]] = v8;
     let v9: number = ((v3 + 1 | 0) << 4);
     heap[v3 + 1] = v9;
     code[code[v5 + 4]] = v9;
     heap[(v6 >>> 4)] = ((v3 << 4) + 8 | 0);
     v3 = (v3 + 2 | 0);
    } else {
     let v7: number = 0;
     let v8: number = 0;
     if (((v6 & 15) === 8)) {
      v7 = heap[(v6 >>> 4)];
      v8 = heap[(v6 >>> 4) + 1];
     } else {
      if (((v6 & 2) !== 0)) {
       let v9: number = m.bytes[(v6 >>> 2)];
       v8 = (v6 + 4 | 0);
       if ((128 <= v9)) {
        let v10: number = decode(m, (v6 >>> 2)) | 0;
        v9 = (v10 >>> 3);
        v8 = (v6 + ((v10 & 7) << 2) | 0);
       }
       v7 = ((v9 << 4) + (5 - ((v6 & 1) << 2) | 0) | 0);
       if ((m.bytes[(v8 >>> 2)] === 255)) {
        v8 = heap[(v8 >>> 4) + 1];
       }
      } else {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     code[code[v5 + 3]] = v7;
     code[code[v5 + 4]] = v8;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 85: {
    // UNIFY_LIST_WITH_BOTH
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     let v7: number = (v6 >>> 4);
     if ((v7 < m.boundary)) {
      pushOnTrail(m, v7);
     }
     heap[v3] = code[code[v5 + 3]];
     heap[v3 + 1] = code[code[v5 + 4]];
     heap[(v6 >>> 4)] = ((v3 << 4) + 8 | 0);
     v3 = (v3 + 2 | 0);
    } else {
     let v7: number = 0;
     let v8: number = 0;
     if (((v6 & 15) === 8)) {
      v7 = heap[(v6 >>> 4)];
      v8 = heap[(v6 >>> 4) + 1];
     } else {
      if (((v6 & 2) !== 0)) {
       let v9: number = m.bytes[(v6 >>> 2)];
       v8 = (v6 + 4 | 0);
       if ((128 <= v9)) {
        let v10: number = decode(m, (v6 >>> 2)) | 0;
        v9 = (v10 >>> 3);
        v8 = (v6 + ((v10 & 7) << 2) | 0);
       }
       v7 = ((v9 << 4) + (5 - ((v6 & 1) << 2) | 0) | 0);
       if ((m.bytes[(v8 >>> 2)] === 255)) {
        v8 = heap[(v8 >>> 4) + 1];
       }
      } else {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     let v9: number = v7;
     while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
      v9 = heap[(v9 >>> 4)];
     }
     let v10: number = code[code[v5 + 3]];
     while ((((v10 & 15) === 0) && (heap[(v10 >>> 4)] !== v10))) {
      v10 = heap[(v10 >>> 4)];
     }
     l2: {
      if (((v9 & 15) === 0)) {
       if (!((v10 & 15) === 0)) {
        let v11: number = (v9 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v9 >>> 4)] = v10;
        break l2;
       }
      } else {
       if (((v10 & 15) === 0)) {
        let v11: number = (v10 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v10 >>> 4)] = v9;
        break l2;
       }
       if ((v9 === v10)) break l2;
       if ((((v9 & 11) === 1) || ((v10 & 11) === 1))) {
        v5 = code[v5 + 2];
        continue l1;
       }
      }
      let v11: number = unifyWithin(m, v9, v10, 0) | 0;
      let v12: number = v11;
      if ((v12 === (-1))) {
       m.top = v3;
       m.frame = v4;
       let v13: number = host.unifyTerms(m, v9, v10) | 0;
       v3 = m.top;
       v12 = v13;
      }
      if ((v12 === 0)) {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     let v11: number = v8;
     while ((((v11 & 15) === 0) && (heap[(v11 >>> 4)] !== v11))) {
      v11 = heap[(v11 >>> 4)];
     }
     let v12: number = code[code[v5 + 4]];
     while ((((v12 & 15) === 0) && (heap[(v12 >>> 4)] !== v12))) {
      v12 = heap[(v12 >>> 4)];
     }
     l2: {
      if (((v11 & 15) === 0)) {
       if (!((v12 & 15) === 0)) {
        let v13: number = (v11 >>> 4);
        if ((v13 < m.boundary)) {
         pushOnTrail(m, v13);
        }
        heap[(v11 >>> 4)] = v12;
        break l2;
       }
      } else {
       if (((v12 & 15) === 0)) {
        let v13: number = (v12 >>> 4);
        if ((v13 < m.boundary)) {
         pushOnTrail(m, v13);
        }
        heap[(v12 >>> 4)] = v11;
        break l2;
       }
       if ((v11 === v12)) break l2;
       if ((((v11 & 11) === 1) || ((v12 & 11) === 1))) {
        v5 = code[v5 + 2];
        continue l1;
       }
      }
      let v13: number = unifyWithin(m, v11, v12, 0) | 0;
      let v14: number = v13;
      if ((v14 === (-1))) {
       m.top = v3;
       m.frame = v4;
       let v15: number = host.unifyTerms(m, v11, v12) | 0;
       v3 = m.top;
       v14 = v15;
      }
      if ((v14 === 0)) {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 86: {
    // UNIFY_LIST_WITH_HEAD
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     let v7: number = (v6 >>> 4);
     if ((v7 < m.boundary)) {
      pushOnTrail(m, v7);
     }
     heap[v3] = code[code[v5 + 3]];
     let v8: number = ((v3 + 1 | 0) << 4);
     heap[v3 + 1] = v8;
     code[code[v5 + 4]] = v8;
     heap[(v6 >>> 4)] = ((v3 << 4) + 8 | 0);
     v3 = (v3 + 2 | 0);
    } else {
     let v7: number = 0;
     let v8: number = 0;
     if (((v6 & 15) === 8)) {
      v7 = heap[(v6 >>> 4)];
      v8 = heap[(v6 >>> 4) + 1];
     } else {
      if (((v6 & 2) !== 0)) {
       let v9: number = m.bytes[(v6 >>> 2)];
       v8 = (v6 + 4 | 0);
       if ((128 <= v9)) {
        let v10: number = decode(m, (v6 >>> 2)) | 0;
        v9 = (v10 >>> 3);
        v8 = (v6 + ((v10 & 7) << 2) | 0);
       }
       v7 = ((v9 << 4) + (5 - ((v6 & 1) << 2) | 0) | 0);
       if ((m.bytes[(v8 >>> 2)] === 255)) {
        v8 = heap[(v8 >>> 4) + 1];
       }
      } else {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     let v9: number = v7;
     while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
      v9 = heap[(v9 >>> 4)];
     }
     let v10: number = code[code[v5 + 3]];
     while ((((v10 & 15) === 0) && (heap[(v10 >>> 4)] !== v10))) {
      v10 = heap[(v10 >>> 4)];
     }
     l2: {
      if (((v9 & 15) === 0)) {
       if (!((v10 & 15) === 0)) {
        let v11: number = (v9 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v9 >>> 4)] = v10;
        break l2;
       }
      } else {
       if (((v10 & 15) === 0)) {
        let v11: number = (v10 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v10 >>> 4)] = v9;
        break l2;
       }
       if ((v9 === v10)) break l2;
       if ((((v9 & 11) === 1) || ((v10 & 11) === 1))) {
        v5 = code[v5 + 2];
        continue l1;
       }
      }
      let v11: number = unifyWithin(m, v9, v10, 0) | 0;
      let v12: number = v11;
      if ((v12 === (-1))) {
       m.top = v3;
       m.frame = v4;
       let v13: number = host.unifyTerms(m, v9, v10) | 0;
       v3 = m.top;
       v12 = v13;
      }
      if ((v12 === 0)) {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     code[code[v5 + 4]] = v8;
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 87: {
    // UNIFY_LIST_WITH_TAIL
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     let v7: number = (v6 >>> 4);
     if ((v7 < m.boundary)) {
      pushOnTrail(m, v7);
     }
     let v8: number = (v3 << 4);
     heap[v3] = v8;
     code[code[v5 + 3]] = v8;
     heap[v3 + 1] = code[code[v5 + 4]];
     heap[(v6 >>> 4)] = ((v3 << 4) + 8 | 0);
     v3 = (v3 + 2 | 0);
    } else {
     let v7: number = 0;
     let v8: number = 0;
     if (((v6 & 15) === 8)) {
      v7 = heap[(v6 >>> 4)];
      v8 = heap[(v6 >>> 4) + 1];
     } else {
      if (((v6 & 2) !== 0)) {
       let v9: number = m.bytes[(v6 >>> 2)];
       v8 = (v6 + 4 | 0);
       if ((128 <= v9)) {
        let v10: number = decode(m, (v6 >>> 2)) | 0;
        v9 = (v10 >>> 3);
        v8 = (v6 + ((v10 & 7) << 2) | 0);
       }
       v7 = ((v9 << 4) + (5 - ((v6 & 1) << 2) | 0) | 0);
       if ((m.bytes[(v8 >>> 2)] === 255)) {
        v8 = heap[(v8 >>> 4) + 1];
       }
      } else {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
     code[code[v5 + 3]] = v7;
     let v9: number = v8;
     while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
      v9 = heap[(v9 >>> 4)];
     }
     let v10: number = code[code[v5 + 4]];
     while ((((v10 & 15) === 0) && (heap[(v10 >>> 4)] !== v10))) {
      v10 = heap[(v10 >>> 4)];
     }
     l2: {
      if (((v9 & 15) === 0)) {
       if (!((v10 & 15) === 0)) {
        let v11: number = (v9 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v9 >>> 4)] = v10;
        break l2;
       }
      } else {
       if (((v10 & 15) === 0)) {
        let v11: number = (v10 >>> 4);
        if ((v11 < m.boundary)) {
         pushOnTrail(m, v11);
        }
        heap[(v10 >>> 4)] = v9;
        break l2;
       }
       if ((v9 === v10)) break l2;
       if ((((v9 & 11) === 1) || ((v10 & 11) === 1))) {
        v5 = code[v5 + 2];
        continue l1;
       }
      }
      let v11: number = unifyWithin(m, v9, v10, 0) | 0;
      let v12: number = v11;
      if ((v12 === (-1))) {
       m.top = v3;
       m.frame = v4;
       let v13: number = host.unifyTerms(m, v9, v10) | 0;
       v3 = m.top;
       v12 = v13;
      }
      if ((v12 === 0)) {
       v5 = code[v5 + 2];
       continue l1;
      }
     }
    }
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   case 88: {
    // UNIFY_SIMPLE
    let v6: number = code[code[v5 + 1]];
    while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
     v6 = heap[(v6 >>> 4)];
    }
    if (((v6 & 15) === 0)) {
     let v7: number = (v6 >>> 4);
     if ((v7 < m.boundary)) {
      pushOnTrail(m, v7);
     }
     heap[(v6 >>> 4)] = code[v5 + 2];
    } else {
     if ((v6 !== code[v5 + 2])) {
      v5 = code[v5 + 3];
      continue l1;
     }
    }
    v5 = (v5 + 4 | 0);
    continue l1;
   }
   case 89: {
    // UNIFY_STRUCTURE
    let v6: number = code[v5 + 4];
    let v7: number = code[code[v5 + 1]];
    while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
     v7 = heap[(v7 >>> 4)];
    }
    if (((v7 & 15) === 0)) {
     let v8: number = (v7 >>> 4);
     if ((v8 < m.boundary)) {
      pushOnTrail(m, v8);
     }
     heap[v3] = code[v5 + 2];
     let v9: number = 0;
     while ((v9 < v6)) {
      let v10: number = code[(v5 + v9 | 0) + 5];
      if (((v10 & 1) !== 0)) {
       let v11: number = ((v3 + (v9 + 1 | 0) | 0) << 4);
       heap[(v3 + (v9 + 1 | 0) | 0)] = v11;
       code[(v10 >> 2)] = v11;
      } else {
       heap[(v3 + (v9 + 1 | 0) | 0)] = code[(v10 >> 2)];
      }
      v9 = (v9 + 1 | 0);
     }
     heap[(v7 >>> 4)] = ((v3 << 4) + 4 | 0);
     v3 = (v3 + (v6 + 1 | 0) | 0);
    } else {
     if (!(((v7 & 15) === 4) && (heap[(v7 >>> 4)] === code[v5 + 2]))) {
      v5 = code[v5 + 3];
      continue l1;
     }
     let v8: number = 0;
     while ((v8 < v6)) {
      let v9: number = code[(v5 + v8 | 0) + 5];
      if (((v9 & 1) !== 0)) {
       code[(v9 >> 2)] = heap[((v7 >>> 4) + (v8 + 1 | 0) | 0)];
      } else {
       let v10: number = heap[((v7 >>> 4) + (v8 + 1 | 0) | 0)];
       while ((((v10 & 15) === 0) && (heap[(v10 >>> 4)] !== v10))) {
        v10 = heap[(v10 >>> 4)];
       }
       let v11: number = code[(v9 >> 2)];
       while ((((v11 & 15) === 0) && (heap[(v11 >>> 4)] !== v11))) {
        v11 = heap[(v11 >>> 4)];
       }
       l2: {
        if (((v10 & 15) === 0)) {
         if (!((v11 & 15) === 0)) {
          let v12: number = (v10 >>> 4);
          if ((v12 < m.boundary)) {
           pushOnTrail(m, v12);
          }
          heap[(v10 >>> 4)] = v11;
          break l2;
         }
        } else {
         if (((v11 & 15) === 0)) {
          let v12: number = (v11 >>> 4);
          if ((v12 < m.boundary)) {
           pushOnTrail(m, v12);
          }
          heap[(v11 >>> 4)] = v10;
          break l2;
         }
         if ((v10 === v11)) break l2;
         if ((((v10 & 11) === 1) || ((v11 & 11) === 1))) {
          v5 = code[v5 + 3];
          continue l1;
         }
        }
        let v12: number = unifyWithin(m, v10, v11, 0) | 0;
        let v13: number = v12;
        if ((v13 === (-1))) {
         m.top = v3;
         m.frame = v4;
         let v14: number = host.unifyTerms(m, v10, v11) | 0;
         v3 = m.top;
         v13 = v14;
        }
        if ((v13 === 0)) {
         v5 = code[v5 + 3];
         continue l1;
        }
       }
      }
      v8 = (v8 + 1 | 0);
     }
    }
    v5 = ((v5 + 5 | 0) + (v6 << 0) | 0);
    continue l1;
   }
   default: {
    // XOR
    let v6: number = code[code[v5 + 2]];
    if (!((v6 & 15) === 1)) {
     let v7: number = follow(m, v6) | 0;
     v6 = v7;
     if (!((v6 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    let v7: number = code[code[v5 + 3]];
    if (!((v7 & 15) === 1)) {
     let v8: number = follow(m, v7) | 0;
     v7 = v8;
     if (!((v7 & 15) === 1)) {
      v5 = code[v5 + 4];
      continue l1;
     }
    }
    code[code[v5 + 1]] = ((v6 ^ v7) | 1);
    v5 = (v5 + 5 | 0);
    continue l1;
   }
   }
  }
 }
 m.top = v3;
 m.frame = v4;
 return v5;
}

export function follow(m: Machine, reference: number): number {
 reference |= 0;
 let heap = m.heap;
 let v1: number = reference;
 while ((((v1 & 15) === 0) && (heap[(v1 >>> 4)] !== v1))) {
  v1 = heap[(v1 >>> 4)];
 }
 return v1;
}

export function decode(m: Machine, address: number): number {
 address |= 0;
 let v1: number = m.bytes[address];
 if ((v1 < 224)) {
  return (((((v1 & 31) << 6) | (m.bytes[(address + 1 | 0)] & 63)) << 3) | 2);
 }
 if ((v1 < 240)) {
  return (((((((v1 & 15) << 6) | (m.bytes[(address + 1 | 0)] & 63)) << 6) | (m.bytes[(address + 2 | 0)] & 63)) << 3) | 3);
 }
 return (((((((((v1 & 7) << 6) | (m.bytes[(address + 1 | 0)] & 63)) << 6) | (m.bytes[(address + 2 | 0)] & 63)) << 6) | (m.bytes[(address + 3 | 0)] & 63)) << 3) | 4);
}

export function pushOnTrail(m: Machine, address: number): void {
 address |= 0;
 let heap = m.heap;
 let v1: number = m.trailTop;
 if ((v1 === m.trail.length)) {
  host.extendStacks(m);
 }
 m.trail[v1] = address;
 m.trailTop = (v1 + 1 | 0);
 if ((heap[address - 1] === (-1011))) {
  host.wake(m, address);
 }
 return;
}

export function undo(m: Machine, trailTop: number): void {
 trailTop |= 0;
 let heap = m.heap;
 let v1: number = m.trailTop;
 while ((trailTop < v1)) {
  v1 = (v1 - 1 | 0);
  let v2: number = m.trail[v1];
  if ((v2 < 0)) {
   v1 = (v1 - 2 | 0);
   heap[(v2 ^ (-1))] = m.trail[v1 + 1];
  } else {
   heap[v2] = (v2 << 4);
  }
 }
 m.trailTop = v1;
 if ((m.stopAt < 0)) {
  host.forgetWoken(m);
 }
 return;
}

export function unifyWithin(m: Machine, left: number, right: number, depth: number): number {
 left |= 0;
 right |= 0;
 depth |= 0;
 let heap = m.heap;
 let code = m.engine.code.words;
 let v3: number = left;
 let v4: number = right;
 if ((depth === 96)) {
  return (-1);
 }
 l0: for (;;) {
  while ((((v3 & 15) === 0) && (heap[(v3 >>> 4)] !== v3))) {
   v3 = heap[(v3 >>> 4)];
  }
  while ((((v4 & 15) === 0) && (heap[(v4 >>> 4)] !== v4))) {
   v4 = heap[(v4 >>> 4)];
  }
  if ((v3 === v4)) {
   return 1;
  }
  if (((v3 & 15) === 0)) {
   if (((v4 & 15) === 0)) {
    let v5: number = v3;
    let v6: number = v4;
    if ((v3 >>> 0 < v4 >>> 0)) {
     let v7: number = v5;
     v5 = v6;
     v6 = v7;
    }
    if (((heap[(v5 >>> 4) - 1] === (-1011)) && !(heap[(v6 >>> 4) - 1] === (-1011)))) {
     let v7: number = v5;
     v5 = v6;
     v6 = v7;
    }
    let v7: number = (v5 >>> 4);
    if ((v7 < m.boundary)) {
     pushOnTrail(m, v7);
    }
    heap[(v5 >>> 4)] = v6;
   } else {
    let v5: number = (v3 >>> 4);
    if ((v5 < m.boundary)) {
     pushOnTrail(m, v5);
    }
    heap[(v3 >>> 4)] = v4;
   }
   return 1;
  }
  if (((v4 & 15) === 0)) {
   let v5: number = (v4 >>> 4);
   if ((v5 < m.boundary)) {
    pushOnTrail(m, v5);
   }
   heap[(v4 >>> 4)] = v3;
   return 1;
  }
  if ((((v3 & 11) === 1) || ((v4 & 11) === 1))) {
   return 0;
  }
  let v5: number = (code[71] + 1 | 0);
  code[71] = v5;
  if ((32768 < v5)) {
   return (-1);
  }
  let v6: number = 0;
  let v7: number = 0;
  let v8: number = 0;
  let v9: number = v3;
  let v10: number = v4;
  if (((v3 & 15) === 4)) {
   let v11: number = heap[(v3 >>> 4)];
   if (!(((v4 & 15) === 4) && (heap[(v4 >>> 4)] === v11))) {
    return 0;
   }
   v8 = ((v11 >>> 4) & 63);
   if ((v8 === 63)) {
    return (-1);
   }
  } else {
   if ((((v3 & 15) === 8) && ((v4 & 15) === 8))) {
    v8 = 2;
    v9 = (v9 - 20 | 0);
    v10 = (v10 - 20 | 0);
   } else {
    if (!(((v3 & 15) === 8) || ((v3 & 2) !== 0))) {
     if (((v3 & 15) !== (v4 & 15))) {
      return 0;
     }
     if (((v3 & 15) === 9)) {
      return (-1);
     }
     if ((heap[(v3 >>> 4)] !== heap[(v4 >>> 4)])) {
      return 0;
     }
     if ((heap[(v3 >>> 4) + 1] !== heap[(v4 >>> 4) + 1])) {
      return 0;
     }
     if ((heap[(v3 >>> 4) + 2] !== heap[(v4 >>> 4) + 2])) {
      return 0;
     }
     return 1;
    }
    if ((((v3 & 2) !== 0) && ((v4 & 2) !== 0))) {
     let v11: number = (code[71] + 32 | 0);
     code[71] = v11;
     if ((32768 < v11)) {
      return (-1);
     }
    }
    if (((v4 & 15) === 8)) {
     v7 = heap[(v4 >>> 4)];
     v10 = heap[(v4 >>> 4) + 1];
    } else {
     if (((v4 & 2) !== 0)) {
      let v11: number = m.bytes[(v4 >>> 2)];
      v10 = (v4 + 4 | 0);
      if ((128 <= v11)) {
       let v12: number = decode(m, (v4 >>> 2)) | 0;
       v11 = (v12 >>> 3);
       v10 = (v4 + ((v12 & 7) << 2) | 0);
      }
      v7 = ((v11 << 4) + (5 - ((v4 & 1) << 2) | 0) | 0);
      if ((m.bytes[(v10 >>> 2)] === 255)) {
       v10 = heap[(v10 >>> 4) + 1];
      }
     } else {
      return 0;
     }
    }
    if (((v3 & 15) === 8)) {
     v6 = heap[(v3 >>> 4)];
     v9 = heap[(v3 >>> 4) + 1];
    } else {
     if (((v3 & 2) !== 0)) {
      let v11: number = m.bytes[(v3 >>> 2)];
      v9 = (v3 + 4 | 0);
      if ((128 <= v11)) {
       let v12: number = decode(m, (v3 >>> 2)) | 0;
       v11 = (v12 >>> 3);
       v9 = (v3 + ((v12 & 7) << 2) | 0);
      }
      v6 = ((v11 << 4) + (5 - ((v3 & 1) << 2) | 0) | 0);
      if ((m.bytes[(v9 >>> 2)] === 255)) {
       v9 = heap[(v9 >>> 4) + 1];
      }
     } else {
      return 0;
     }
    }
    l1: {
     while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
      v6 = heap[(v6 >>> 4)];
     }
     while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
      v7 = heap[(v7 >>> 4)];
     }
     if ((v6 === v7)) break l1;
     if (((v6 & 15) === 0)) {
      if (((v7 & 15) === 0)) {
       let v11: number = v6;
       let v12: number = v7;
       if ((v6 >>> 0 < v7 >>> 0)) {
        let v13: number = v11;
        v11 = v12;
        v12 = v13;
       }
       if (((heap[(v11 >>> 4) - 1] === (-1011)) && !(heap[(v12 >>> 4) - 1] === (-1011)))) {
        let v13: number = v11;
        v11 = v12;
        v12 = v13;
       }
       let v13: number = (v11 >>> 4);
       if ((v13 < m.boundary)) {
        pushOnTrail(m, v13);
       }
       heap[(v11 >>> 4)] = v12;
      } else {
       let v11: number = (v6 >>> 4);
       if ((v11 < m.boundary)) {
        pushOnTrail(m, v11);
       }
       heap[(v6 >>> 4)] = v7;
      }
      break l1;
     }
     if (((v7 & 15) === 0)) {
      let v11: number = (v7 >>> 4);
      if ((v11 < m.boundary)) {
       pushOnTrail(m, v11);
      }
      heap[(v7 >>> 4)] = v6;
      break l1;
     }
     if ((((v6 & 11) === 1) || ((v7 & 11) === 1))) {
      return 0;
     }
    }
    v3 = v9;
    v4 = v10;
    continue l0;
   }
  }
  l1: for (;;) {
   v3 = heap[(v9 >>> 4) + 1];
   v4 = heap[(v10 >>> 4) + 1];
   v8 = (v8 - 1 | 0);
   if ((v8 === 0)) continue l0;
   v9 = (v9 + 16 | 0);
   v10 = (v10 + 16 | 0);
   while ((((v3 & 15) === 0) && (heap[(v3 >>> 4)] !== v3))) {
    v3 = heap[(v3 >>> 4)];
   }
   while ((((v4 & 15) === 0) && (heap[(v4 >>> 4)] !== v4))) {
    v4 = heap[(v4 >>> 4)];
   }
   if ((v3 === v4)) continue l1;
   if (((v3 & 15) === 0)) {
    if (((v4 & 15) === 0)) {
     let v11: number = v3;
     let v12: number = v4;
     if ((v3 >>> 0 < v4 >>> 0)) {
      let v13: number = v11;
      v11 = v12;
      v12 = v13;
     }
     if (((heap[(v11 >>> 4) - 1] === (-1011)) && !(heap[(v12 >>> 4) - 1] === (-1011)))) {
      let v13: number = v11;
      v11 = v12;
      v12 = v13;
     }
     let v13: number = (v11 >>> 4);
     if ((v13 < m.boundary)) {
      pushOnTrail(m, v13);
     }
     heap[(v11 >>> 4)] = v12;
    } else {
     let v11: number = (v3 >>> 4);
     if ((v11 < m.boundary)) {
      pushOnTrail(m, v11);
     }
     heap[(v3 >>> 4)] = v4;
    }
    continue l1;
   }
   if (((v4 & 15) === 0)) {
    let v11: number = (v4 >>> 4);
    if ((v11 < m.boundary)) {
     pushOnTrail(m, v11);
    }
    heap[(v4 >>> 4)] = v3;
    continue l1;
   }
   if ((((v3 & 11) === 1) || ((v4 & 11) === 1))) {
    return 0;
   }
   let v11: number = unifyWithin(m, v3, v4, (depth + 1 | 0)) | 0;
   if ((v11 === 1)) continue l1;
   return v11;
  }
 }
}

export function matchWithin(m: Machine, left: number, right: number, depth: number): number {
 left |= 0;
 right |= 0;
 depth |= 0;
 let heap = m.heap;
 let code = m.engine.code.words;
 let v3: number = left;
 let v4: number = right;
 if ((depth === 96)) {
  return (-1);
 }
 l0: for (;;) {
  while ((((v3 & 15) === 0) && (heap[(v3 >>> 4)] !== v3))) {
   v3 = heap[(v3 >>> 4)];
  }
  while ((((v4 & 15) === 0) && (heap[(v4 >>> 4)] !== v4))) {
   v4 = heap[(v4 >>> 4)];
  }
  if ((v3 === v4)) {
   return 1;
  }
  if ((((v3 & 15) === 0) || ((v4 & 15) === 0))) {
   code[80] = v3;
   code[81] = v4;
   return 0;
  }
  if ((((v3 & 11) === 1) || ((v4 & 11) === 1))) {
   code[80] = v3;
   code[81] = v4;
   return 0;
  }
  let v5: number = (code[71] + 1 | 0);
  code[71] = v5;
  if ((32768 < v5)) {
   return (-1);
  }
  let v6: number = 0;
  let v7: number = 0;
  let v8: number = 0;
  let v9: number = v3;
  let v10: number = v4;
  if (((v3 & 15) === 4)) {
   let v11: number = heap[(v3 >>> 4)];
   if (!(((v4 & 15) === 4) && (heap[(v4 >>> 4)] === v11))) {
    code[80] = v3;
    code[81] = v4;
    return 0;
   }
   v8 = ((v11 >>> 4) & 63);
   if ((v8 === 63)) {
    return (-1);
   }
  } else {
   if ((((v3 & 15) === 8) && ((v4 & 15) === 8))) {
    v8 = 2;
    v9 = (v9 - 20 | 0);
    v10 = (v10 - 20 | 0);
   } else {
    if (!(((v3 & 15) === 8) || ((v3 & 2) !== 0))) {
     if (((v3 & 15) !== (v4 & 15))) {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
     if (((v3 & 15) === 9)) {
      return (-1);
     }
     if ((heap[(v3 >>> 4)] !== heap[(v4 >>> 4)])) {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
     if ((heap[(v3 >>> 4) + 1] !== heap[(v4 >>> 4) + 1])) {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
     if ((heap[(v3 >>> 4) + 2] !== heap[(v4 >>> 4) + 2])) {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
     return 1;
    }
    if ((((v3 & 2) !== 0) && ((v4 & 2) !== 0))) {
     let v11: number = (code[71] + 32 | 0);
     code[71] = v11;
     if ((32768 < v11)) {
      return (-1);
     }
    }
    if (((v4 & 15) === 8)) {
     v7 = heap[(v4 >>> 4)];
     v10 = heap[(v4 >>> 4) + 1];
    } else {
     if (((v4 & 2) !== 0)) {
      let v11: number = m.bytes[(v4 >>> 2)];
      v10 = (v4 + 4 | 0);
      if ((128 <= v11)) {
       let v12: number = decode(m, (v4 >>> 2)) | 0;
       v11 = (v12 >>> 3);
       v10 = (v4 + ((v12 & 7) << 2) | 0);
      }
      v7 = ((v11 << 4) + (5 - ((v4 & 1) << 2) | 0) | 0);
      if ((m.bytes[(v10 >>> 2)] === 255)) {
       v10 = heap[(v10 >>> 4) + 1];
      }
     } else {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
    }
    if (((v3 & 15) === 8)) {
     v6 = heap[(v3 >>> 4)];
     v9 = heap[(v3 >>> 4) + 1];
    } else {
     if (((v3 & 2) !== 0)) {
      let v11: number = m.bytes[(v3 >>> 2)];
      v9 = (v3 + 4 | 0);
      if ((128 <= v11)) {
       let v12: number = decode(m, (v3 >>> 2)) | 0;
       v11 = (v12 >>> 3);
       v9 = (v3 + ((v12 & 7) << 2) | 0);
      }
      v6 = ((v11 << 4) + (5 - ((v3 & 1) << 2) | 0) | 0);
      if ((m.bytes[(v9 >>> 2)] === 255)) {
       v9 = heap[(v9 >>> 4) + 1];
      }
     } else {
      code[80] = v3;
      code[81] = v4;
      return 0;
     }
    }
    l1: {
     while ((((v6 & 15) === 0) && (heap[(v6 >>> 4)] !== v6))) {
      v6 = heap[(v6 >>> 4)];
     }
     while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
      v7 = heap[(v7 >>> 4)];
     }
     if ((v6 === v7)) break l1;
     if ((((v6 & 15) === 0) || ((v7 & 15) === 0))) {
      code[80] = v6;
      code[81] = v7;
      return 0;
     }
     if ((((v6 & 11) === 1) || ((v7 & 11) === 1))) {
      code[80] = v6;
      code[81] = v7;
      return 0;
     }
    }
    v3 = v9;
    v4 = v10;
    continue l0;
   }
  }
  l1: for (;;) {
   v3 = heap[(v9 >>> 4) + 1];
   v4 = heap[(v10 >>> 4) + 1];
   v8 = (v8 - 1 | 0);
   if ((v8 === 0)) continue l0;
   v9 = (v9 + 16 | 0);
   v10 = (v10 + 16 | 0);
   while ((((v3 & 15) === 0) && (heap[(v3 >>> 4)] !== v3))) {
    v3 = heap[(v3 >>> 4)];
   }
   while ((((v4 & 15) === 0) && (heap[(v4 >>> 4)] !== v4))) {
    v4 = heap[(v4 >>> 4)];
   }
   if ((v3 === v4)) continue l1;
   if ((((v3 & 15) === 0) || ((v4 & 15) === 0))) {
    code[80] = v3;
    code[81] = v4;
    return 0;
   }
   if ((((v3 & 11) === 1) || ((v4 & 11) === 1))) {
    code[80] = v3;
    code[81] = v4;
    return 0;
   }
   let v11: number = matchWithin(m, v3, v4, (depth + 1 | 0)) | 0;
   if ((v11 === 1)) continue l1;
   return v11;
  }
 }
}

export function match(m: Machine, left: number, right: number, top: number, frame: number): number {
 left |= 0;
 right |= 0;
 top |= 0;
 frame |= 0;
 let v4: number = matchWithin(m, left, right, 0) | 0;
 if ((v4 !== (-1))) {
  return v4;
 }
 m.top = top;
 m.frame = frame;
 let v5: number = host.compareTerms(m, left, right) | 0;
 if ((v5 === 0)) {
  return 1;
 }
 return 0;
}

export function compare(m: Machine, left: number, right: number, top: number, frame: number): number {
 left |= 0;
 right |= 0;
 top |= 0;
 frame |= 0;
 let code = m.engine.code.words;
 let v4: number = matchWithin(m, left, right, 0) | 0;
 if ((v4 === 1)) {
  return 0;
 }
 m.top = top;
 m.frame = frame;
 if ((v4 === 0)) {
  let v5: number = code[80];
  let v6: number = code[81];
  if ((((v5 & 15) === 1) && ((v6 & 15) === 1))) {
   return ((v5 >> 4) - (v6 >> 4) | 0);
  }
  if ((((v5 & 15) === 5) && ((v6 & 15) === 5))) {
   let v7: number = host.orderOfAtoms(m, v5, v6) | 0;
   if ((v7 !== 0)) {
    return v7;
   }
  }
  let v7: number = host.compareTerms(m, v5, v6) | 0;
  if ((v7 !== 0)) {
   return v7;
  }
 }
 let v5: number = host.compareTerms(m, left, right) | 0;
 return v5;
}

export function nextRow(m: Machine, rows: number, start: number): number {
 rows |= 0;
 start |= 0;
 let code = m.engine.code.words;
 let v2: number = code[rows];
 let v3: number = start;
 l0: for (;;) {
  let v4: number = code[(rows + v3 | 0)];
  if ((v4 === (-1))) {
   return 0;
  }
  let v5: number = ((rows + code[rows + 1] | 0) + Math.imul(v4, v2) | 0);
  l1: {
   let v6: number = 0;
   while ((v6 < v2)) {
    let v7: number = code[v6 + 72];
    let v8: number = code[(v5 + v6 | 0)];
    if ((((v7 !== v8) && (v7 !== 0)) && (v8 !== 0))) break l1;
    v6 = (v6 + 1 | 0);
   }
   return (v3 << 1);
  }
  v3 = (v3 + 1 | 0);
  continue l0;
 }
}

export function firstRow(m: Machine, rows: number): number {
 rows |= 0;
 let code = m.engine.code.words;
 let v1: number = code[rows + 2];
 let v2: number = 0;
 let v3: number = 0;
 let v4: number = 0;
 while ((v4 < code[rows])) {
  let v5: number = code[v4 + 72];
  let v6: number = code[(rows + (v4 + 3 | 0) | 0)];
  if ((v5 !== 0)) {
   v2 = (v2 + 1 | 0);
   if ((v6 !== 0)) {
    v3 = (v3 + 1 | 0);
    let v7: number = (rows + v6 | 0);
    let v8: number = ((v7 + ((Math.imul(v5, (-1640531535)) >>> code[v7]) << 1) | 0) + 2 | 0);
    let v9: number = code[v7 + 1];
    l0: for (;;) {
     let v10: number = code[v8];
     if ((v10 === v5)) {
      v9 = code[v8 + 1];
     } else {
      v8 = (v8 + 2 | 0);
      if ((v10 !== 0)) continue l0;
     }
     break;
    }
    if ((code[(rows + v9 | 0)] <= code[(rows + v1 | 0)])) {
     v1 = v9;
    }
   }
  }
  v4 = (v4 + 1 | 0);
 }
 if (((v2 <= 1) && (v2 === v3))) {
  let v5: number = 0;
  if ((code[(rows + (v1 + 1 | 0) | 0)] !== (-1))) {
   v5 = (((v1 + 1 | 0) << 1) + 1 | 0);
  }
  return v5;
 }
 let v5: number = nextRow(m, rows, (v1 + 1 | 0)) | 0;
 return v5;
}

export function evaluateNode(m: Machine, node: number): number {
 node |= 0;
 let code = m.engine.code.words;
 let heap = m.heap;
 if ((code[node] === (-1))) {
  let v1: number = code[code[node + 2] + 80];
  while ((((v1 & 15) === 0) && (heap[(v1 >>> 4)] !== v1))) {
   v1 = heap[(v1 >>> 4)];
  }
  let v2: number = (v1 >> 4);
  code[70] = 0;
  if (!((v1 & 15) === 1)) {
   if (!((v1 & 15) === 12)) {
    return NaN;
   }
   v2 = m.view.getFloat64(4 * ((v1 >>> 4) + 1), true);
   if ((heap[(v1 >>> 4)] === 1037)) {
    code[70] = 1;
   }
   if (!(Math.abs(v2) <= 1.7976931348623157e+308)) {
    return NaN;
   }
  }
  return v2;
 }
 let v1: number = 0;
 let v2: number = 0;
 let v3: number = 0;
 let v4: number = 0;
 let v5: number = code[node + 2];
 if ((v5 !== 0)) {
  let v6: number = (node + v5 | 0);
  if ((code[v6] === (-1))) {
   let v7: number = code[code[v6 + 2] + 80];
   while ((((v7 & 15) === 0) && (heap[(v7 >>> 4)] !== v7))) {
    v7 = heap[(v7 >>> 4)];
   }
   let v8: number = (v7 >> 4);
   v3 = 0;
   if (!((v7 & 15) === 1)) {
    if (!((v7 & 15) === 12)) {
     return NaN;
    }
    v8 = m.view.getFloat64(4 * ((v7 >>> 4) + 1), true);
    if ((heap[(v7 >>> 4)] === 1037)) {
     v3 = 1;
    }
    if (!(Math.abs(v8) <= 1.7976931348623157e+308)) {
     return NaN;
    }
   }
   v4 = v8;
  } else {
   let v7: number = evaluateNode(m, v6);
   v4 = v7;
   if ((v4 !== v4)) {
    return NaN;
   }
   v3 = code[70];
  }
  v1 = (v1 + v3 | 0);
  v2 = (v2 + 1 | 0);
 }
 let v6: number = 0;
 let v7: number = code[node + 3];
 if ((v7 !== 0)) {
  let v8: number = (node + v7 | 0);
  if ((code[v8] === (-1))) {
   let v9: number = code[code[v8 + 2] + 80];
   while ((((v9 & 15) === 0) && (heap[(v9 >>> 4)] !== v9))) {
    v9 = heap[(v9 >>> 4)];
   }
   let v10: number = (v9 >> 4);
   v3 = 0;
   if (!((v9 & 15) === 1)) {
    if (!((v9 & 15) === 12)) {
     return NaN;
    }
    v10 = m.view.getFloat64(4 * ((v9 >>> 4) + 1), true);
    if ((heap[(v9 >>> 4)] === 1037)) {
     v3 = 1;
    }
    if (!(Math.abs(v10) <= 1.7976931348623157e+308)) {
     return NaN;
    }
   }
   v6 = v10;
  } else {
   let v9: number = evaluateNode(m, v8);
   v6 = v9;
   if ((v6 !== v6)) {
    return NaN;
   }
   v3 = code[70];
  }
  v1 = (v1 + v3 | 0);
  v2 = (v2 + 1 | 0);
 }
 let v8: number = 0;
 let v9: number = code[node + 4];
 if ((v9 !== 0)) {
  let v10: number = (node + v9 | 0);
  if ((code[v10] === (-1))) {
   let v11: number = code[code[v10 + 2] + 80];
   while ((((v11 & 15) === 0) && (heap[(v11 >>> 4)] !== v11))) {
    v11 = heap[(v11 >>> 4)];
   }
   let v12: number = (v11 >> 4);
   v3 = 0;
   if (!((v11 & 15) === 1)) {
    if (!((v11 & 15) === 12)) {
     return NaN;
    }
    v12 = m.view.getFloat64(4 * ((v11 >>> 4) + 1), true);
    if ((heap[(v11 >>> 4)] === 1037)) {
     v3 = 1;
    }
    if (!(Math.abs(v12) <= 1.7976931348623157e+308)) {
     return NaN;
    }
   }
   v8 = v12;
  } else {
   let v11: number = evaluateNode(m, v10);
   v8 = v11;
   if ((v8 !== v8)) {
    return NaN;
   }
   v3 = code[70];
  }
  v1 = (v1 + v3 | 0);
  v2 = (v2 + 1 | 0);
 }
 v3 = 0;
 if ((v1 !== 0)) {
  v3 = 1;
 }
 if ((((code[node + 1] >> v3) & 1) === 0)) {
  return NaN;
 }
 let v10: number = 0;
 switch (code[node]) {
 case 0: {
  v10 = (v4 + v6);
  break;
 }
 case 1: {
  v10 = (v4 - v6);
  break;
 }
 case 2: {
  v10 = (v4 * v6);
  break;
 }
 case 3: {
  let v11: number = (v4 / v6);
  if ((v3 === 0)) {
   v11 = (v11 + 0);
  }
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 4: {
  if ((v3 === 0)) {
   return NaN;
  }
  let v11: number = host.applyReal(m, 8, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 5: {
  if ((((v1 !== 0) && (v1 !== v2)) || ((v3 !== 0) && (v4 === v6)))) {
   return NaN;
  }
  let v11: number = v6;
  if ((v4 < v6)) {
   v11 = v4;
  }
  v10 = v11;
  break;
 }
 case 6: {
  if ((((v1 !== 0) && (v1 !== v2)) || ((v3 !== 0) && (v4 === v6)))) {
   return NaN;
  }
  let v11: number = v6;
  if ((v6 < v4)) {
   v11 = v4;
  }
  v10 = v11;
  break;
 }
 case 7: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if ((v6 === 0)) {
   return NaN;
  }
  let v11: number = (v4 % v6);
  v10 = ((v4 - v11) / v6);
  break;
 }
 case 8: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if ((v6 === 0)) {
   return NaN;
  }
  let v11: number = (v4 % v6);
  let v12: number = ((v4 - v11) / v6);
  if (((v11 * v6) < 0)) {
   v12 = (v12 - 1);
  }
  v10 = v12;
  break;
 }
 case 9: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if ((v6 === 0)) {
   return NaN;
  }
  let v11: number = (v4 % v6);
  v10 = v11;
  break;
 }
 case 10: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if ((v6 === 0)) {
   return NaN;
  }
  let v11: number = (v4 % v6);
  let v12: number = v11;
  if (((v11 * v6) < 0)) {
   v12 = (v12 + v6);
  }
  v10 = v12;
  break;
 }
 case 11: {
  if ((v3 !== 0)) {
   return NaN;
  }
  let v11: number = (v4 * v6);
  if ((((0 <= v11) && (v11 <= 9007199254740991)) && (0 < v8))) {
   v11 = (v11 % v8);
  } else {
   let v12: number = host.productModulo(m, v4, v6, v8);
   v11 = v12;
  }
  v10 = v11;
  break;
 }
 case 12: {
  if ((v3 !== 0)) {
   return NaN;
  }
  let v11: number = Math.floor((v4 / 67108864));
  let v12: number = Math.floor((v6 / 67108864));
  v10 = ((((v11 | 0) & (v12 | 0)) * 67108864) + (((v4 - (v11 * 67108864)) | 0) & ((v6 - (v12 * 67108864)) | 0)));
  break;
 }
 case 13: {
  if ((v3 !== 0)) {
   return NaN;
  }
  let v11: number = Math.floor((v4 / 67108864));
  let v12: number = Math.floor((v6 / 67108864));
  v10 = ((((v11 | 0) | (v12 | 0)) * 67108864) + (((v4 - (v11 * 67108864)) | 0) | ((v6 - (v12 * 67108864)) | 0)));
  break;
 }
 case 14: {
  if ((v3 !== 0)) {
   return NaN;
  }
  let v11: number = Math.floor((v4 / 67108864));
  let v12: number = Math.floor((v6 / 67108864));
  v10 = ((((v11 | 0) ^ (v12 | 0)) * 67108864) + (((v4 - (v11 * 67108864)) | 0) ^ ((v6 - (v12 * 67108864)) | 0)));
  break;
 }
 case 15: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if (((v6 < 0) || (60 < v6))) {
   return NaN;
  }
  let v11: number = (v6 | 0);
  let v12: number = (v11 >> 1);
  v10 = (v4 * ((1 << v12) * (1 << (v11 - v12 | 0))));
  break;
 }
 case 16: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if (((v6 < 0) || (60 < v6))) {
   return NaN;
  }
  let v11: number = (v6 | 0);
  let v12: number = (v11 >> 1);
  v10 = Math.floor((v4 / ((1 << v12) * (1 << (v11 - v12 | 0)))));
  break;
 }
 case 17: {
  v10 = v4;
  break;
 }
 case 18: {
  v10 = (v4 * (-1));
  break;
 }
 case 19: {
  v10 = Math.abs(v4);
  break;
 }
 case 20: {
  let v11: number = v4;
  if ((v4 !== 0)) {
   v11 = (v4 / Math.abs(v4));
  }
  v10 = v11;
  break;
 }
 case 21: {
  if ((v3 !== 0)) {
   return NaN;
  }
  v10 = ((-1) - v4);
  break;
 }
 case 22: {
  if ((v3 !== 0)) {
   return NaN;
  }
  if ((v4 < 1)) {
   return NaN;
  }
  let v11: number = (Math.floor((v4 / 67108864)) | 0);
  let v12: number = 0;
  if ((v11 === 0)) {
   v12 = (31 - Math.clz32((v4 | 0)));
  } else {
   v12 = ((31 - Math.clz32(v11)) + 26 | 0);
  }
  v10 = v12;
  break;
 }
 case 23: {
  let v11: number = v4;
  v3 = 1;
  v10 = v11;
  break;
 }
 case 24: {
  v3 = 0;
  v10 = Math.trunc(v4);
  break;
 }
 case 25: {
  v3 = 0;
  v10 = Math.floor(v4);
  break;
 }
 case 26: {
  v3 = 0;
  v10 = Math.ceil(v4);
  break;
 }
 case 27: {
  let v11: number = Math.sqrt(v4);
  v3 = 1;
  v10 = v11;
  break;
 }
 case 28: {
  let v11: number = host.applyReal(m, 0, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 29: {
  let v11: number = host.applyReal(m, 1, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 30: {
  let v11: number = host.applyReal(m, 2, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 31: {
  let v11: number = host.applyReal(m, 3, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 32: {
  let v11: number = host.applyReal(m, 4, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 33: {
  let v11: number = host.applyReal(m, 5, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 case 34: {
  let v11: number = host.applyReal(m, 6, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 default: {
  let v11: number = host.applyReal(m, 7, v4, v6);
  let v12: number = v11;
  v3 = 1;
  v10 = v12;
  break;
 }
 }
 if ((v3 !== 0)) {
  if (!(Math.abs(v10) <= 1.7976931348623157e+308)) {
   return NaN;
  }
 } else {
  if (!(Math.abs(v10) <= 9007199254740991)) {
   return NaN;
  }
  v10 = (v10 + 0);
 }
 code[70] = v3;
 return v10;
}
