% Derives a string of Hofstadter's MIU system by iterative deepening, with no cuts in the search.

run :-
    depth(Depth),
    derive(Depth, [m,i], [m,u,i,i,u], Steps),
    !,
    Steps == [double,double,double,iii,iii].

depth(z).
depth(s(Depth)) :- depth(Depth).

derive(z, String, String, []).
derive(s(Depth), From, To, [Rule|Rules]) :-
    step(Rule, From, Next),
    derive(Depth, Next, To, Rules).

step(add_u, From, To) :- ends_in_i(From, To).
step(double, [m|Xs], [m|Ys]) :- join(Xs, Xs, Ys).
step(iii, From, To) :- three_is(From, To).
step(uu, From, To) :- two_us(From, To).

ends_in_i([i], [i,u]).
ends_in_i([X|Xs], [X|Ys]) :- ends_in_i(Xs, Ys).

three_is([i,i,i|Xs], [u|Xs]).
three_is([X|Xs], [X|Ys]) :- three_is(Xs, Ys).

two_us([u,u|Xs], Xs).
two_us([X|Xs], [X|Ys]) :- two_us(Xs, Ys).

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
