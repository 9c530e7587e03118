% Constraints given by a table: automaton/3, and tuples_in/2 as a formula.

:- module(clpz_table, [post_automaton/3, tuples_formula/3]).
:- private_library.
:- use_module(library(clpz)).

must_be_table(Tuples, Rows) :-
    must_be(list, Tuples),
    maplist(fd_must_be_variables, Tuples),
    must_be(list, Rows),
    maplist(must_be_row, Rows).

must_be_row(Row) :-
    must_be(list, Row),
    maplist(must_be(integer), Row).

% tuples_in/2 in connectives, for reification.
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
    tuples_in([[First]], Sources),
    tuples_in([[Last]], Sinks),
    tuples_in(Steps, Rows).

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
