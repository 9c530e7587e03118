% The sieve of Eratosthenes in the database, driven by failure.

:- dynamic(standing/1).
:- dynamic(found/1).

run :-
    retractall(found(_)),
    fill(5000),
    sift(5000),
    findall(P, found(P), Primes),
    length(Primes, 669).

fill(Limit) :- from(2, 1, Limit, N), assertz(standing(N)), fail.
fill(_).

sift(Limit) :-
    retract(standing(Prime)),
    !,
    assertz(found(Prime)),
    strike(Prime, Limit),
    sift(Limit).
sift(_).

strike(Prime, Limit) :-
    Square is Prime * Prime,
    from(Square, Prime, Limit, Multiple),
    retract(standing(Multiple)),
    fail.
strike(_, _).

from(Low, _, High, Low) :- Low =< High.
from(Low, Step, High, N) :- Low < High, Next is Low + Step, from(Next, Step, High, N).
