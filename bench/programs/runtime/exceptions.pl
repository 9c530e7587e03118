% catch/3 around goals that succeed, that throw from ten calls deep, and that raise an error.

run :- attempts(3000, 0, 3000).

attempts(0, Score, Score) :- !.
attempts(N, Score0, Score) :-
    Kind is N mod 3,
    catch(attempt(Kind, N, Points), Ball, points(Ball, Points)),
    Score1 is Score0 + Points,
    M is N - 1,
    attempts(M, Score1, Score).

attempt(0, _, 0).
attempt(1, N, _) :- catch(descend(10, N), unrelated, true).
attempt(2, N, Points) :- Zero is N - N, Points is N // Zero.

descend(0, N) :- !, throw(found(N, [at, the, bottom])).
descend(Depth, N) :- Deeper is Depth - 1, descend(Deeper, N), Depth > 0.

points(found(_, _), 1).
points(error(evaluation_error(zero_divisor), _), 2).
