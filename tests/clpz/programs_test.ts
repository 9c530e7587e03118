// Whole programs of the kinds that books and tutorials give.

import { MODE } from "../support/prolog.ts";
import { solver, table } from "./solver.ts";

const pl = solver(String.raw`
money([S,E,N,D,M,O,R,Y]) :-
    [S,E,N,D,M,O,R,Y] ins 0..9, all_different([S,E,N,D,M,O,R,Y]), S #\= 0, M #\= 0,
    S*1000 + E*100 + N*10 + D + M*1000 + O*100 + R*10 + E #= M*10000 + O*1000 + N*100 + E*10 + Y.

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs).
safe([]).
safe([Q|Qs]) :- foldl(no_attack(Q), Qs, 1, _), safe(Qs).
no_attack(Q, Other, D, D1) :- Q #\= Other, abs(Q - Other) #\= D, D1 #= D + 1.

latin(Rows) :-
    length(Rows, N), maplist(same_length(Rows), Rows), append(Rows, Cells), Cells ins 1..N,
    maplist(all_distinct, Rows), transpose(Rows, Columns), maplist(all_distinct, Columns).

tour(Width, Height, Next) :-
    Size is Width * Height, length(Next, Size), circuit(Next),
    foldl(moves(Width, Height), Next, 0, _).
moves(Width, Height, Next, Square, Square1) :-
    Square1 #= Square + 1,
    findall([To], jump(Width, Height, Square, To), Rows),
    tuples_in([[Next]], Rows).
jump(Width, Height, Square, To) :-
    X in 1..Width, Y in 1..Height, To #= (Y - 1)*Width + X,
    abs((X - 1 - Square mod Width) * (Y - 1 - Square // Width)) #= 2,
    label([X,Y]).

magic_series(N, Xs) :- length(Xs, N), Xs ins 0..N, foldl(occurrences(Xs), Xs, 0, _), label(Xs).
occurrences(Xs, Count, K, K1) :- K1 #= K + 1, maplist(is_equal(K), Xs, Bs), sum(Bs, #=, Count).
is_equal(K, X, B) :- B #<==> X #= K.

makespan(End) :-
    Tasks = [task(A,3,EA,2,_), task(B,2,EB,1,_), task(C,4,EC,2,_), task(D,2,ED,3,_)],
    [A,B,C,D] ins 0..12, cumulative(Tasks, [limit(3)]), End #= max(max(EA, EB), max(EC, ED)),
    once(labeling([min(End)], [A,B,C,D])).

knapsack(Xs, Value) :-
    Xs = [_,_,_], Xs ins 0..9,
    scalar_product([4,3,2], Xs, #=<, 9), scalar_product([15,10,7], Xs, #=, Value),
    once(labeling([max(Value)], Xs)).

inflexions(Xs, N) :-
    automaton(_, _, Xs, [source(up),sink(up),sink(down)],
              [arc(up,1,up), arc(up,0,down,[C+1]), arc(down,0,down), arc(down,1,up,[C+1])],
              [C], [0], [N]).

long_sum(N, Sum) :- length(Xs, N), Xs ins 0..1, sum(Xs, #=, Sum), Sum #>= N.
deep(0, X, X) :- !.
deep(N, X, abs(E)) :- M is N - 1, deep(M, X, E).
`);

table(
  pl,
  "programs",
  String.raw`
money(Ds), label(Ds)                                       => Ds = [9,5,6,7,1,0,8,2]
findall(Q, ( queens(6, [Q|Qs]), label([Q|Qs]) ), Firsts)    => Firsts = [2,3,4,5]
queens(8, Qs), once(label(Qs))                             => Qs = [1,5,8,6,3,7,2,4]
latin([[1,2,_],[_,_,1],Last])                              => Last = [3,1,2]
tour(3, 4, _Next), label(_Next)                            => false
magic_series(4, Xs)                                        => Xs = [1,2,1,0] ; Xs = [2,0,2,0]
makespan(End)                                              => End = 9
knapsack(_, Value)                                         => Value = 32
inflexions([1,0,0,1,0], N)                                 => N = 3
Xs = [_,_,_], inflexions(Xs, 3), label(Xs)                 => Xs = [0,1,0]
`,
);

if (MODE !== "collect") {
  table(
    pl,
    "large programs",
    String.raw`
tour(5, 6, _Next), once(labeling([ff], _Next))             => true
queens(40, _Qs), once(labeling([ff], _Qs))                 => true
long_sum(20000, Sum)                                       => Sum = 20000
deep(20000, -7, _E), X #= _E                               => X = 7
`,
  );
}
