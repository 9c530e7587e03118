% A prover that rewrites a conjecture with lemmas, taking terms apart with functor/3 and arg/3, and
% then checks by cases that the resulting tree of ifs is a tautology.

run :-
    conjecture(Conjecture, Converse),
    normal(Conjecture, Theorem),
    holds(Theorem, [], []),
    normal(Converse, Fallacy),
    \+ holds(Fallacy, [], []).

conjecture(implies(Chain, implies(A, E2)), implies(Chain, implies(E2, A))) :-
    Chain = and(implies(A, B), and(implies(B2, C), and(implies(C2, D), implies(D2, E)))),
    A = in(x, cat(rev(cat(a, b)), cat(c, nil))),
    B = less(add(add(a, b), add(c, zero)), mul(add(a, b), succ(c))),
    B2 = less(add(a, add(b, c)), add(mul(a, succ(c)), mul(b, succ(c)))),
    C = same(size(rev(cat(cat(a, b), c))), mul(mul(a, b), add(c, d))),
    C2 = same(size(cat(rev(c), rev(cat(a, b)))), mul(a, mul(b, add(c, d)))),
    D = iff(even(add(twice(a), twice(b))), at_most(sub(add(a, b), a), b)),
    D2 = iff(even(twice(add(a, b))), not(less(b, b))),
    E = xor(in(y, rev(cat(b, a))), empty(cat(a, rev(b)))),
    E2 = xor(or(in(y, a), in(y, b)), and(empty(a), empty(b))).

normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_arguments(Arity, Term, Inner),
    (   lemma(Inner, Next)
    ->  normal(Next, Normal)
    ;   Normal = Inner
    ).

normal_arguments(0, _, _) :- !.
normal_arguments(N, Term, Inner) :-
    arg(N, Term, Argument),
    arg(N, Inner, Normal),
    normal(Argument, Normal),
    M is N - 1,
    normal_arguments(M, Term, Inner).

lemma(not(P), if(P, no, yes)).
lemma(and(P, Q), if(P, Q, no)).
lemma(or(P, Q), if(P, yes, Q)).
lemma(implies(P, Q), if(P, Q, yes)).
lemma(iff(P, Q), if(P, Q, not(Q))).
lemma(xor(P, Q), if(P, not(Q), Q)).
lemma(if(if(P, Q, R), S, T), if(P, if(Q, S, T), if(R, S, T))).
lemma(if(yes, P, _), P).
lemma(if(no, _, Q), Q).
lemma(add(X, zero), X).
lemma(add(zero, X), X).
lemma(add(add(X, Y), Z), add(X, add(Y, Z))).
lemma(add(X, succ(Y)), succ(add(X, Y))).
lemma(sub(X, X), zero).
lemma(sub(add(X, Y), X), Y).
lemma(mul(_, zero), zero).
lemma(mul(X, succ(Y)), add(X, mul(X, Y))) :- atomic(X).
lemma(mul(add(X, Y), Z), add(mul(X, Z), mul(Y, Z))).
lemma(mul(mul(X, Y), Z), mul(X, mul(Y, Z))).
lemma(mul(X, add(Y, Z)), add(mul(X, Y), mul(X, Z))).
lemma(twice(add(X, Y)), add(twice(X), twice(Y))).
lemma(even(twice(_)), yes).
lemma(less(_, zero), no).
lemma(less(add(X, Y), add(X, Z)), less(Y, Z)).
lemma(at_most(X, Y), not(less(Y, X))).
lemma(same(X, X), yes).
lemma(cat(nil, X), X).
lemma(cat(X, nil), X).
lemma(cat(cat(X, Y), Z), cat(X, cat(Y, Z))).
lemma(rev(rev(X)), X).
lemma(rev(cat(X, Y)), cat(rev(Y), rev(X))).
lemma(size(rev(X)), size(X)).
lemma(size(cat(X, Y)), add(size(X), size(Y))).
lemma(in(_, nil), no).
lemma(in(X, rev(Y)), in(X, Y)).
lemma(in(X, cat(Y, Z)), or(in(X, Y), in(X, Z))).
lemma(empty(rev(X)), empty(X)).
lemma(empty(cat(X, Y)), and(empty(X), empty(Y))).

holds(yes, _, _) :- !.
holds(if(Test, Then, Else), True, False) :-
    !,
    (   among(Test, True) -> holds(Then, True, False)
    ;   among(Test, False) -> holds(Else, True, False)
    ;   holds(Then, [Test|True], False),
        holds(Else, True, [Test|False])
    ).
holds(Atom, True, _) :- among(Atom, True).

among(X, [X|_]) :- !.
among(X, [_|Xs]) :- among(X, Xs).
