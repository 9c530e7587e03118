% Constraints on whole lists: element/3, global_cardinality/2,3, circuit/1,
% the orderings, and zcompare/3.

:- module(clpz_global, [
    post_element/3, post_cardinality/3, post_circuit/1, post_chain/2, post_lex_chain/1,
    post_order/3,
    propagate_element/6, propagate_cardinality/4, propagate_circuit/3, propagate_lexical/5,
    propagate_order/6
]).
:- private_library.
:- use_module(library(clpz)).

% element/3

post_element(Index, Xs, X) :-
    fd_must_be_variables(Xs),
    fd_must_be_variables([Index, X]),
    length(Xs, Length),
    fd_within(Index, 1, Length, Queue, Queue1),
    Items =.. [items|Xs],
    fd_post(element(Index, Items, X), cheap, domain, [Index, X|Xs], Queue1, Tail),
    fd_propagate(Queue, Tail).

propagate_element(Index, Items, X, Propagator, Queue0, Queue) :-
    (   integer(Index)
    ->  fd_kill(Propagator),
        arg(Index, Items, Item),
        fd_compare(Item #= X, Queue0, Queue)
    ;   functor(Items, _, Length),
        fd_within(Index, 1, Length, Queue0, Queue1),
        fd_domain(Index, Indexes),
        domain_values(Indexes, Positions),
        fd_domain(X, Wanted),
        candidates(Positions, Index, Items, Wanted, Offered, Queue1, Queue2),
        domain_from_spans(Offered, Domain),
        fd_restrict([X], Domain, Queue2, Queue)
    ).

candidates([], _, _, _, [], Queue, Queue).
candidates([Position|Positions], Index, Items, Wanted, Spans, Queue0, Queue) :-
    arg(Position, Items, Item),
    (   offer(Item, Wanted, Spans, Rest)
    ->  Queue0 = Queue1
    ;   Spans = Rest,
        fd_exclude(Index, Position, Queue0, Queue1)
    ),
    candidates(Positions, Index, Items, Wanted, Rest, Queue1, Queue).

offer(Item, Wanted, Spans0, Spans) :-
    (   integer(Item)
    ->  domain_contains(Wanted, Item),
        Spans0 = [Item-Item|Spans]
    ;   fd_domain(Item, Domain),
        domain_intersection(Domain, Wanted, Common),
        domain_spans(Common, Own),
        append(Own, Spans, Spans0)
    ).

% global_cardinality/2,3

post_cardinality(Xs, Pairs, Options) :-
    fd_must_be_variables(Xs),
    must_be(list, Pairs),
    must_be(list, Options),
    keys_and_counts(Pairs, Keys, Counts),
    sort(Keys, Distinct),
    ( same_length(Keys, Distinct) -> true ; domain_error(gcc_unique_key_pairs, Pairs) ),
    length(Xs, Length),
    Counts ins 0..Length,
    (   Xs == []
    ->  true
    ;   domain_from_values(Keys, Domain),
        fd_restrict(Xs, Domain, Queue, Queue1),
        append(Counts, Xs, Watched),
        fd_post(cardinality(Xs, Pairs), costly, domain, Watched, Queue1, Tail),
        fd_propagate(Queue, Tail),
        sum(Counts, #=, Length)
    ),
    cardinality_options(Options, Xs, Keys).

keys_and_counts([], [], []).
keys_and_counts([Pair|Pairs], [Key|Keys], [Count|Counts]) :-
    ( Pair = Key-Count -> true ; domain_error(gcc_pair, Pair) ),
    must_be(integer, Key),
    keys_and_counts(Pairs, Keys, Counts).

cardinality_options([], _, _).
cardinality_options([Option|Options], Xs, Keys) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = cost(Cost, Matrix)
    ->  must_be(list, Matrix),
        costs(Xs, Matrix, Keys, Costs),
        sum(Costs, #=, Cost)
    ;   Option = consistency(_)
    ->  true
    ;   domain_error(global_cardinality_option, Option)
    ),
    cardinality_options(Options, Xs, Keys).

costs([], [], _, []).
costs([X|Xs], [Row|Rows], Keys, [Cost|Costs]) :-
    post_element(Index, Keys, X),
    post_element(Index, Row, Cost),
    costs(Xs, Rows, Keys, Costs).

propagate_cardinality(Xs, Pairs, Queue0, Queue) :-
    (   Pairs = [Key-Count|Rest]
    ->  tally(Xs, Key, 0, Sure, Possible),
        length(Possible, Spare),
        Most is Sure + Spare,
        fd_within(Count, Sure, Most, Queue0, Queue1),
        (   Count == Sure
        ->  exclude_all(Possible, Key, Queue1, Queue2)
        ;   Count == Most
        ->  domain_from_spans([Key-Key], Only),
            fd_restrict(Possible, Only, Queue1, Queue2)
        ;   Queue1 = Queue2
        ),
        propagate_cardinality(Xs, Rest, Queue2, Queue)
    ;   Queue0 = Queue
    ).

tally([], _, Sure, Sure, []).
tally([X|Xs], Key, Sure0, Sure, Possible) :-
    (   integer(X)
    ->  ( X =:= Key -> Sure1 is Sure0 + 1 ; Sure1 = Sure0 ),
        tally(Xs, Key, Sure1, Sure, Possible)
    ;   ( fd_allows(X, Key) -> Possible = [X|Rest] ; Possible = Rest ),
        tally(Xs, Key, Sure0, Sure, Rest)
    ).

exclude_all([], _, Queue, Queue).
exclude_all([X|Xs], Value, Queue0, Queue) :-
    fd_exclude(X, Value, Queue0, Queue1),
    exclude_all(Xs, Value, Queue1, Queue).

% circuit/1

post_circuit(Xs) :-
    fd_must_be_variables(Xs),
    length(Xs, Length),
    Xs ins 1..Length,
    Successors =.. [successors|Xs],
    fd_distinct(Xs, circuit(Xs), Queue, Queue1),
    fd_match(Xs, Queue1, Queue2),
    fd_post(circuit(Successors), cheap, value, Xs, Queue2, Tail),
    fd_propagate(Queue, Tail).

% No path of known successors may close before it has visited every node.
% Each path is walked once, from its start; what no walk meets is a cycle.
propagate_circuit(Successors, Queue0, Queue) :-
    functor(Successors, _, Length),
    functor(Entered, entered, Length),
    mark_entered(Length, Successors, Entered),
    open_paths(Length, Successors, Entered, Ends, 0, Met),
    (   Met =:= Length
    ->  ( Ends = [_, _|_] -> keep_open(Ends, Queue0, Queue) ; Queue0 = Queue )
    ;   Met =:= 0,
        cycle_length(1, Successors, 1, Length),
        Queue0 = Queue
    ).

% Fails if two nodes have the same successor.
mark_entered(Node, Successors, Entered) :-
    (   Node =:= 0
    ->  true
    ;   arg(Node, Successors, Next),
        ( integer(Next) -> Next > 0, arg(Next, Entered, Node) ; true ),
        Previous is Node - 1,
        mark_entered(Previous, Successors, Entered)
    ).

open_paths(Node, Successors, Entered, Ends, Met0, Met) :-
    (   Node =:= 0
    ->  Ends = [],
        Met = Met0
    ;   arg(Node, Entered, From),
        (   var(From)
        ->  path_end(Node, Successors, End, Met0, Met1),
            Ends = [End-Node|Rest]
        ;   Ends = Rest,
            Met1 = Met0
        ),
        Previous is Node - 1,
        open_paths(Previous, Successors, Entered, Rest, Met1, Met)
    ).

path_end(Node, Successors, End, Met0, Met) :-
    arg(Node, Successors, Next),
    Met1 is Met0 + 1,
    ( integer(Next) -> path_end(Next, Successors, End, Met1, Met) ; End = Next, Met = Met1 ).

keep_open([], Queue, Queue).
keep_open([End-Start|Ends], Queue0, Queue) :-
    fd_exclude(End, Start, Queue0, Queue1),
    keep_open(Ends, Queue1, Queue).

cycle_length(Node, Successors, Length0, Length) :-
    arg(Node, Successors, Next),
    (   Next =:= 1
    ->  Length0 =:= Length
    ;   Length1 is Length0 + 1,
        cycle_length(Next, Successors, Length1, Length)
    ).

% chain/2 and lex_chain/1

post_chain(Xs, Name) :-
    fd_must_be_variables(Xs),
    (   var(Name)
    ->  instantiation_error(Name)
    ;   is_comparison(Name), Name \== (#\=)
    ->  ( Xs = [X|Rest] -> link(Rest, X, Name) ; true )
    ;   domain_error(chain_relation, Name)
    ).

link([], _, _).
link([Y|Ys], X, Name) :-
    Comparison =.. [Name, X, Y],
    post_comparison(Comparison),
    link(Ys, Y, Name).

post_lex_chain(Lists) :-
    must_be(list, Lists),
    maplist(fd_must_be_variables, Lists),
    ( Lists = [Xs|Rest] -> link_lists(Rest, Xs) ; true ).

link_lists([], _).
link_lists([Ys|Lists], Xs) :-
    same_length(Xs, Ys),
    term_variables(Xs-Ys, Variables),
    fd_post(lexical(Xs, Ys), cheap, bounds, Variables, Queue, Tail),
    fd_propagate(Queue, Tail),
    link_lists(Lists, Ys).

% The first pair that may differ must be in order, and strictly so if what
% follows it cannot be.
propagate_lexical([], [], Propagator, Queue, Queue) :-
    fd_kill(Propagator).
propagate_lexical([X|Xs], [Y|Ys], Propagator, Queue0, Queue) :-
    (   X == Y
    ->  propagate_lexical(Xs, Ys, Propagator, Queue0, Queue)
    ;   is_below(X, Y)
    ->  fd_kill(Propagator),
        Queue0 = Queue
    ;   must_descend(Xs, Ys)
    ->  fd_kill(Propagator),
        fd_compare(X #< Y, Queue0, Queue)
    ;   fd_bounds(X, Min, _),
        fd_bounds(Y, _, Max),
        fd_within(X, inf, Max, Queue0, Queue1),
        fd_within(Y, Min, sup, Queue1, Queue)
    ).

must_descend([X|Xs], [Y|Ys]) :-
    fd_bounds(X, Min, _),
    fd_bounds(Y, _, Max),
    (   ( X == Y ; Min == Max )
    ->  must_descend(Xs, Ys)
    ;   is_below(Y, X)
    ).

is_below(X, Y) :-
    fd_bounds(X, _, Max),
    fd_bounds(Y, Min, _),
    integer(Max),
    integer(Min),
    Max < Min.

% zcompare/3

post_order(Order, X, Y) :-
    fd_must_be_variables([X, Y]),
    (   var(Order)
    ->  await_order([X-Y], Order),
        fd_post(order(Order, X, Y), cheap, bounds, [X, Y], Queue, Tail),
        fd_propagate(Queue, Tail)
    ;   impose(Order, X-Y)
    ).

impose(<, X-Y) :- post_comparison(X #< Y).
impose(>, X-Y) :- post_comparison(X #> Y).
impose(=, X-Y) :- post_comparison(X #= Y).

propagate_order(Order, X, Y, Propagator, Queue0, Queue) :-
    (   nonvar(Order)
    ->  fd_kill(Propagator),
        Queue0 = Queue
    ;   ( X == Y -> Known = (=) ; is_below(X, Y) -> Known = (<) ; is_below(Y, X) -> Known = (>) )
    ->  fd_kill(Propagator),
        Queue0 = [unify(Order, Known)|Queue]
    ;   Queue0 = Queue
    ).

% An unknown order is no integer, so it has an attribute of its own: the
% pairs that it compares.
await_order(Pairs, Order) :-
    ( get_attr(Order, clpz_global, Own) -> append(Pairs, Own, All) ; All = Pairs ),
    put_attr(Order, clpz_global, All).

attr_unify_hook(Pairs, Order) :-
    ( var(Order) -> await_order(Pairs, Order) ; maplist(impose(Order), Pairs) ).

% The compared variables report the constraint.
attribute_goals(_) --> [].
