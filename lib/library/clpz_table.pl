% Constraints given by a table: tuples_in/2, and automaton/3 on top of it.

:- module(clpz_table, [post_tuples/2, post_automaton/3, tuples_formula/3, propagate_tuple/5]).
:- private_library.
:- use_module(library(clpz)).

post_tuples(Tuples, Rows) :-
    must_be_table(Tuples, Rows),
    post_each(Tuples, Rows, Queue, Tail),
    fd_propagate(Queue, Tail).

must_be_table(Tuples, Rows) :-
    must_be(list, Tuples),
    maplist(fd_must_be_variables, Tuples),
    must_be(list, Rows),
    maplist(must_be_row, Rows).

must_be_row(Row) :-
    must_be(list, Row),
    maplist(must_be(integer), Row).

post_each([], _, Queue, Queue).
post_each([Xs|Tuples], Rows, Queue0, Queue) :-
    fd_post(tuple(Xs, Rows), costly, domain, Xs, Queue0, Queue1),
    post_each(Tuples, Rows, Queue1, Queue).

% Drops the rows that no longer fit, then the values that no row has.
propagate_tuple(Xs, Rows0, Propagator, Queue0, Queue) :-
    domains(Xs, Domains),
    fitting(Rows0, Domains, Rows1),
    term_variables(Xs, Unknown),
    ( repeats(Xs, Unknown) -> instances(Xs, Rows1, Rows) ; Rows = Rows1 ),
    Rows = [_|Others],
    (   ( Others == [] ; Unknown = [_] ; Unknown == [] )
    ->  fd_kill(Propagator)
    ;   setarg(3, Propagator, tuple(Xs, Rows))
    ),
    restrict_columns(Xs, Rows, Queue0, Queue).

domains([], []).
domains([X|Xs], [Domain|Domains]) :-
    fd_domain(X, Domain),
    domains(Xs, Domains).

fitting([], _, []).
fitting([Row|Rows0], Domains, Rows) :-
    ( fits(Row, Domains) -> Rows = [Row|Rest] ; Rows = Rest ),
    fitting(Rows0, Domains, Rest).

fits([], []).
fits([Value|Values], [Domain|Domains]) :-
    domain_contains(Domain, Value),
    fits(Values, Domains).

% Unknown has the variables of Xs in order of first occurrence.
repeats([X|Xs], Unknown) :-
    (   integer(X)
    ->  repeats(Xs, Unknown)
    ;   Unknown = [Y|Rest], X == Y
    ->  repeats(Xs, Rest)
    ;   true
    ).

instances(Xs, Rows0, Rows) :-
    include(agrees(Xs), Rows0, Rows).

agrees(Xs, Row) :-
    pairs_keys_values(Pairs, Xs, Row),
    sort(Pairs, DistinctPairs),
    sort(Xs, Distinct),
    same_length(DistinctPairs, Distinct).

restrict_columns([], _, Queue, Queue).
restrict_columns([X|Xs], Rows, Queue0, Queue) :-
    first_column(Rows, Column, Rest),
    (   integer(X)
    ->  Queue0 = Queue1
    ;   domain_from_values(Column, Domain),
        fd_restrict([X], Domain, Queue0, Queue1)
    ),
    restrict_columns(Xs, Rest, Queue1, Queue).

first_column([], [], []).
first_column([[Value|Row]|Rows], [Value|Column], [Row|Rest]) :-
    first_column(Rows, Column, Rest).

% The same constraint in connectives, for reification.
tuples_formula(Tuples, Rows, Formula) :-
    must_be_table(Tuples, Rows),
    foldl(and_some_row(Rows), Tuples, 1, Formula).

and_some_row(Rows, Xs, Formula0, Formula) :-
    foldl(or_row(Xs), Rows, 0, Any),
    and(Formula0, Any, Formula).

or_row(Xs, Row, Formula0, Formula) :-
    ( same_length(Xs, Row) -> foldl(and_equal, Xs, Row, 1, All) ; All = 0 ),
    ( Formula0 == 0 -> Formula = All ; Formula = (Formula0 #\/ All) ).

and_equal(X, Value, Formula0, Formula) :-
    and(Formula0, X #= Value, Formula).

and(P, Q, Both) :-
    ( P == 1 -> Both = Q ; Both = (P #/\ Q) ).

% automaton/3

% States get numbers, and each step is a row [From, Label, To].
post_automaton(Xs, Nodes, Arcs) :-
    fd_must_be_variables(Xs),
    must_be(list, Nodes),
    must_be(list, Arcs),
    maplist(must_be_node, Nodes),
    maplist(must_be_arc, Arcs),
    findall(State, state(Nodes, Arcs, State), Found),
    sort(Found, States),
    findall([From, Label, To],
            ( member(arc(A, Label, B), Arcs), nth1(From, States, A), nth1(To, States, B) ),
            Rows),
    findall([N], ( member(source(State), Nodes), nth1(N, States, State) ), Sources),
    findall([N], ( member(sink(State), Nodes), nth1(N, States, State) ), Sinks),
    foldl(step, Xs, Steps, First, Last),
    post_tuples([[First]], Sources),
    post_tuples([[Last]], Sinks),
    post_tuples(Steps, Rows).

step(X, [From, X, To], From, To).

must_be_node(Node) :-
    must_be(ground, Node),
    ( ( Node = source(_) ; Node = sink(_) ) -> true ; domain_error(automaton_node, Node) ).

must_be_arc(Arc) :-
    must_be(ground, Arc),
    ( Arc = arc(_, _, _) -> true ; domain_error(automaton_arc, Arc) ).

state(Nodes, _, State) :-
    member(Node, Nodes),
    arg(1, Node, State).
state(_, Arcs, State) :-
    member(arc(From, _, To), Arcs),
    ( State = From ; State = To ).
