% Goals that wait, and goals that are built at run time: a sieve of frozen filters, a colouring
% with dif/2, sums under when/2, a small solver of domains, and some sequences of solutions.

run :-
    primes_below(200, Primes),
    length(Primes, 46),
    findall(x, colouring(_), Colourings),
    length(Colourings, 66),
    running_sums(300, 45150),
    findall(x, three_digits(_), Triples),
    length(Triples, 84),
    findall(R, limit(40, distinct(R, ( between(1, inf, N), R is N * N mod 101 ))), Residues),
    length(Residues, 40),
    count_matches(400, 0, 160).

% Each prime starts a filter, which wakes as the list before it grows.
primes_below(Limit, Primes) :- sift(Numbers, Primes), count_up(2, Limit, Numbers).

count_up(Limit, Limit, []) :- !.
count_up(N, Limit, [N|Numbers]) :- M is N + 1, count_up(M, Limit, Numbers).

sift(Numbers, Primes) :- freeze(Numbers, sift_(Numbers, Primes)).

sift_([], []).
sift_([P|Numbers], [P|Primes]) :- filter(Numbers, P, Rest), sift(Rest, Primes).

filter(Numbers, P, Rest) :- freeze(Numbers, filter_(Numbers, P, Rest)).

filter_([], _, []).
filter_([N|Numbers], P, Rest) :-
    (   N mod P =:= 0
    ->  filter(Numbers, P, Rest)
    ;   Rest = [N|Rest1],
        filter(Numbers, P, Rest1)
    ).

% A ring of six regions, in three colours.
colouring(Regions) :-
    Regions = [First, _, _, _, _, _],
    differ(Regions, First),
    paint(Regions).

differ([Last], First) :- !, dif(Last, First).
differ([A, B|Regions], First) :- dif(A, B), differ([B|Regions], First).

paint([]).
paint([Region|Regions]) :- colour(Region), paint(Regions).

colour(red).
colour(green).
colour(blue).

running_sums(Count, Total) :-
    length(Items, Count),
    sums(Items, 0, Total0),
    Limit is Count + 1,
    count_up(1, Limit, Items),
    Total0 =:= Total.

sums([], Total, Total).
sums([Item|Items], Sum0, Total) :-
    when(ground(Item-Sum0), Sum is Sum0 + Item),
    sums(Items, Sum, Total).

% Variables that may take only the values in a list.
three_digits([A, B, C]) :-
    one_of(A, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
    one_of(B, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
    one_of(C, [1, 2, 3, 4, 5, 6, 7, 8, 9]),
    between(0, 9, A), between(A, 9, B), A < B, between(B, 9, C), B < C.

one_of(Variable, Values) :- put_attr(Variable, user, Values).

attr_unify_hook(Values, Value) :- memberchk(Value, Values).

count_matches(0, Count, Count) :- !.
count_matches(N, Count0, Count) :-
    Goal = ( R is N mod 5, ( R =:= 0 ; R =:= 3 ) -> Count1 is Count0 + 1 ; Count1 = Count0 ),
    call(Goal),
    M is N - 1,
    count_matches(M, Count1, Count).
