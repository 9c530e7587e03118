% Matches patterns with segment variables against nested lists, counting by failure and findall/3.

run :-
    records(40, [a,b,b,a,[a,b],b,a,a,[b,[a]],a,b], Records),
    findall(x, ( pattern(Pattern), element(Record, Records), match(Pattern, Record) ), Matches),
    length(Matches, 232).

records(0, _, []) :- !.
records(N, [X|Xs], [[X|Xs]|Records]) :-
    join(Xs, [X], Rotated),
    M is N - 1,
    records(M, Rotated, Records).

pattern([many(_), one(X), one(X), many(_)]).
pattern([many(A), b, many(_), a, many(A)]).
pattern([many(_), [one(X), many(_)], many(_), one(X)]).
pattern([one(X), many(_), [b, [one(X)]], many(_)]).
pattern([many(_), many(A), a, many(A), b, many(_)]).

match([], []).
match([Pattern|Patterns], Items) :-
    nonvar(Pattern), Pattern = many(Segment), !,
    join(Segment, Rest, Items),
    match(Patterns, Rest).
match([Pattern|Patterns], [Item|Items]) :-
    (   Pattern = one(X) -> X = Item
    ;   atom(Pattern) -> Pattern == Item
    ;   match(Pattern, Item)
    ),
    match(Patterns, Items).

element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
