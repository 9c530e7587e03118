% A propositional sequent prover over operators of its own.

:- op(600, fy, ~).
:- op(610, xfy, &).
:- op(620, xfy, or).
:- op(630, xfy, implies).
:- op(640, xfx, iff).

run :- \+ ( problem(Formula, Expected), verdict(Formula, Verdict), Verdict \== Expected ).

verdict(Formula, valid) :- prove([], [Formula], [], []), !.
verdict(_, invalid).

problem(((p implies q) implies p) implies p, valid).
problem((p implies q) iff (~ q implies ~ p), valid).
problem(~ (p & q) iff ~ p or ~ q, valid).
problem(p or q & r iff (p or q) & (p or r), valid).
problem(((p iff q) iff r) iff (p iff (q iff r)), valid).
problem((p implies q) implies (q implies p), invalid).
problem((p or q) & (~ p or r) & (~ q or s) implies r & s, invalid).
problem((a or b) & (c or d) & (e or f) implies
        a & c or a & e or c & e or b & d or b & f or d & f, valid).

% prove(Left, Right, LeftAtoms, RightAtoms)
prove([F|Left], Right, Ls, Rs) :- !, left(F, Left, Right, Ls, Rs).
prove([], [F|Right], Ls, Rs) :- right(F, Right, Ls, Rs).

left(~ A, L, R, Ls, Rs) :- !, prove(L, [A|R], Ls, Rs).
left(A & B, L, R, Ls, Rs) :- !, prove([A,B|L], R, Ls, Rs).
left(A or B, L, R, Ls, Rs) :- !, prove([A|L], R, Ls, Rs), prove([B|L], R, Ls, Rs).
left(A implies B, L, R, Ls, Rs) :- !, left(~ A or B, L, R, Ls, Rs).
left(A iff B, L, R, Ls, Rs) :- !, left((A implies B) & (B implies A), L, R, Ls, Rs).
left(Atom, _, _, _, Rs) :- has(Rs, Atom), !.
left(Atom, L, R, Ls, Rs) :- prove(L, R, [Atom|Ls], Rs).

right(~ A, R, Ls, Rs) :- !, prove([A], R, Ls, Rs).
right(A & B, R, Ls, Rs) :- !, right(A, R, Ls, Rs), right(B, R, Ls, Rs).
right(A or B, R, Ls, Rs) :- !, right(A, [B|R], Ls, Rs).
right(A implies B, R, Ls, Rs) :- !, prove([A], [B|R], Ls, Rs).
right(A iff B, R, Ls, Rs) :- !, right((A implies B) & (B implies A), R, Ls, Rs).
right(Atom, _, Ls, _) :- has(Ls, Atom), !.
right(Atom, R, Ls, Rs) :- prove([], R, Ls, [Atom|Rs]).

has([X|_], X).
has([_|Xs], X) :- has(Xs, X).
