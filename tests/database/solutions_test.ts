import { testCases } from "../support/prolog.ts";

const program = `
grows(oak, north, 3). grows(elm, south, 1). grows(ash, north, 2). grows(oak, south, 3).
grows(ash, north, 1).
shape(1, f(_)). shape(2, g(X, X)). shape(3, f(_)). shape(4, g(_, _)). shape(5, g(Y, Y)).
`;

testCases("ISO 8.10.1", [
  ["findall(_T, grows(_T, north, _), L)", "L = [oak,ash,ash]"],
  ["findall(_, fail, L)", "L = []"],
  ["findall(_X-_X-_, true, [_A-_B-_C]), _A == _B, _A \\== _C, _A \\== _X", "true"],
  ["findall(_X, (member(_X, [1,2,3]), !), L)", "L = [1]"],
  ["findall(_X, member(_X, [1,2]), [A|T])", "A = 1, T = [2]"],
  ["findall(_X, member(_X, [1,2]), [2,1])", "false"],
  ["findall(_L, (member(_N, [0,2]), findall(_X, between(1, _N, _X), _L)), Ls)", "Ls = [[],[1,2]]"],
  [
    'findall(_X, member(_X, [1.5, "ab", 1r2, 9007199254740993]), L)',
    "L = [1.5,[a,b],1r2,9007199254740993]",
  ],
  ["findall(_X, dif(_X, a), [a])", "false"],
  ["\\+ \\+ (_X = f(_X), findall(_X, true, [_Y]), _Y == _X)", "true"],
  [
    "catch(findall(_X, (member(_X, [1,2]), _X > 1, throw(b)), _), b, true), findall(x, true, L)",
    "L = [x]",
  ],
  ["findall(_X, member(_X, [1,2]), L, [z])", "L = [1,2,z]"],
  ["findall(_, fail, L, z)", "L = z"],
  ["findall(_, _, _)", "instantiation_error"],
  ["findall(_, 7, _)", "type_error(callable,7)"],
  ["findall(_, (fail, 7), _)", "type_error(callable,(fail,7))"],
  ["findall(_, true, [a|b])", "type_error(list,[a|b])"],
], { program });

testCases("ISO 8.10.2", [
  ["bagof(_X, member(_X, [c,a,c]), L)", "L = [c,a,c]"],
  ["bagof(_, fail, _)", "false"],
  [
    "bagof(_T, _H^grows(_T, Side, _H), L)",
    "Side = north, L = [oak,ash,ash] ; Side = south, L = [elm,oak]",
  ],
  ["bagof(_T, _S^_H^grows(_T, _S, _H), L)", "L = [oak,elm,ash,oak,ash]"],
  ["bagof(_T, (_S-_H)^grows(_T, _S, _H), L)", "L = [oak,elm,ash,oak,ash]"],
  ["bagof(_T, user:(_S^_H^grows(_T, _S, _H)), L)", "L = [oak,elm,ash,oak,ash]"],
  ["bagof(_H, grows(ash, S, _H), L)", "S = north, L = [2,1]"],
  [
    "bagof(_H, grows(T, S, _H), [_|R])",
    "T = ash, S = north, R = [1] ; T = elm, S = south, R = [] ; T = oak, S = north, R = [] ; T = oak, S = south, R = []",
  ],
  ["findall(_L, bagof(_N, shape(_N, _), _L), _Ls), msort(_Ls, Ls)", "Ls = [[1,3],[2,5],[4]]"],
  ["bagof(_X, (_X = _Y ; _X = _Z), [_A, _B]), _A == _Y, _B == _Z", "true"],
  [
    'bagof(_X, member(_X-K, [1-2.0, 2-"a", 3-2, 4-[a], 5-2.0]), L)',
    "K = 2.0, L = [1,5] ; K = 2, L = [3] ; K = [a], L = [2,4]",
  ],
  ["bagof(_X, (_Y^member(_X-_Y, [1-a, 2-b]), true), L)", "existence_error(procedure,(^)/2)"],
  ["bagof(_, _, _)", "instantiation_error"],
  ["bagof(_, _^_, _)", "instantiation_error"],
  ["bagof(_, 7, _)", "type_error(callable,7)"],
  ["bagof(_, _^7, _)", "type_error(callable,7)"],
  ["bagof(_, true, [a|b])", "type_error(list,[a|b])"],
  ["_G = _^_G, bagof(_, _G, _)", "representation_error(acyclic_term)"],
], { program });

testCases("ISO 8.10.3", [
  ["setof(_X, member(_X, [c,a,c,1,f(x),2.0]), L)", "L = [2.0,1,a,c,f(x)]"],
  ["setof(_X, member(_X, [3,-1,3,200000000000,0]), L)", "L = [-1,0,3,200000000000]"],
  ["setof(_X, member(_X, [b,a]), [b,a])", "false"],
  ["setof(_, fail, _)", "false"],
  [
    "setof(_T, _H^grows(_T, Side, _H), L)",
    "Side = north, L = [ash,oak] ; Side = south, L = [elm,oak]",
  ],
  [
    "setof(_S-_L, setof(_T, _H^grows(_T, _S, _H), _L), All)",
    "All = [north-[ash,oak],south-[elm,oak]]",
  ],
  ["setof(_X, member(_X, [_A, _B, _A]), _L), length(_L, N)", "N = 2"],
  ["_A = 1, setof(_X, member(_X, [f(_A, _B), f(_B, _A)]), [_, _]), var(_B)", "true"],
  ["setof(_, _, _)", "instantiation_error"],
  ["setof(_, 7, _)", "type_error(callable,7)"],
  ["setof(_, true, a)", "type_error(list,a)"],
], { program });
