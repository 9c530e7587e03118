% The pruning of all_distinct/1, after Régin: a value stays in a domain only
% if some matching of variables to different values uses it.
%
% A node is node(X, Mask, Bit): the values of X as a set of bits, and the
% one it is matched to. Node A leads to node B if A could take B's value.
% Then A may have that value exactly if B leads on to an unmatched value or
% back to A.
%
% Known values are the business of the distinct/2 watcher, which has removed
% them before this costly propagator gets its turn.

:- module(clpz_distinct, [propagate_matching/4]).
:- private_library.

propagate_matching(Xs, Propagator, Queue0, Queue) :-
    unknown(Xs, Unknown, 0, Count),
    (   Count < 2
    ->  fd_kill(Propagator),
        Queue0 = Queue
    ;   split(Unknown, Count, Small, Large),
        (   Small = [_, _|_]
        ->  % Its own pruning gives it nothing new to do.
            setarg(1, Propagator, queued),
            prune(Small, Large, Queue0, Queue),
            setarg(1, Propagator, idle)
        ;   Queue0 = Queue
        )
    ).

unknown([], [], Count, Count).
unknown([X|Xs], Unknown, Count0, Count) :-
    (   integer(X)
    ->  unknown(Xs, Unknown, Count0, Count)
    ;   Unknown = [X|Rest],
        Count1 is Count0 + 1,
        unknown(Xs, Rest, Count1, Count)
    ).

% A variable with as many values as there are variables can always choose
% last, so it stays out of the matching.
split([], _, [], []).
split([X|Xs], Count, Small, Large) :-
    fd_domain(X, Domain),
    Domain = dom(_, _, Size, _),
    (   integer(Size), Size < Count
    ->  Small = [X-Domain|Rest],
        split(Xs, Count, Rest, Large)
    ;   Large = [X|Rest],
        split(Xs, Count, Small, Rest)
    ).

prune(Small, Large, Queue0, Queue) :-
    numbering(Small, Numbering),
    nodes(Small, Numbering, Nodes),
    match(Nodes, Nodes, 0, Matched),
    Unmatched is \ Matched,
    leading_to(Nodes, Unmatched, Loose, Tight),
    (   Tight == []
    ->  Queue0 = Queue
    ;   bits(Tight, 0, Taken),
        Spare is \ Taken,
        keep(Loose, Spare, Numbering, Queue0, Queue1),
        exclude_from_all(Large, Taken, Numbering, Queue1, Queue2),
        components(Tight, Numbering, Queue2, Queue)
    ).

% Values as bits

% Bits count from the least value, or by rank if the values lie far apart.
numbering(Small, Numbering) :-
    Small = [_-dom(Min0, Max0, _, _)|Rest],
    hull(Rest, Min0, Min, Max0, Max),
    (   Max - Min < 512
    ->  Numbering = from(Min)
    ;   all_values(Small, Values0),
        sort(Values0, Values),
        Table =.. [values|Values],
        Numbering = ranks(Values, Table)
    ).

hull([], Min, Min, Max, Max).
hull([_-dom(Low, High, _, _)|Small], Min0, Min, Max0, Max) :-
    Min1 is min(Min0, Low),
    Max1 is max(Max0, High),
    hull(Small, Min1, Min, Max1, Max).

all_values([], []).
all_values([_-Domain|Small], Values) :-
    domain_values(Domain, Own),
    append(Own, Rest, Values),
    all_values(Small, Rest).

nodes([], _, []).
nodes([X-Domain|Small], Numbering, [node(X, Mask, 0)|Nodes]) :-
    (   Numbering = from(Base)
    ->  domain_mask(Domain, Base, Mask)
    ;   Numbering = ranks(Values, _),
        domain_values(Domain, Own),
        rank_mask(Own, Values, 0, 0, Mask)
    ),
    nodes(Small, Numbering, Nodes).

rank_mask([], _, _, Mask, Mask).
rank_mask([Own|Owns], [Value|Values], Rank, Mask0, Mask) :-
    Next is Rank + 1,
    (   Own =:= Value
    ->  Mask1 is Mask0 \/ (1 << Rank),
        rank_mask(Owns, Values, Next, Mask1, Mask)
    ;   rank_mask([Own|Owns], Values, Next, Mask0, Mask)
    ).

exclude_bits(Mask, X, Numbering, Queue0, Queue) :-
    (   Mask =:= 0
    ->  Queue0 = Queue
    ;   (   Numbering = from(Base)
        ->  Value is Base + lsb(Mask)
        ;   Numbering = ranks(_, Table),
            Position is lsb(Mask) + 1,
            arg(Position, Table, Value)
        ),
        fd_exclude(X, Value, Queue0, Queue1),
        Rest is Mask /\ (Mask - 1),
        exclude_bits(Rest, X, Numbering, Queue1, Queue)
    ).

exclude_from_all([], _, _, Queue, Queue).
exclude_from_all([X|Xs], Mask, Numbering, Queue0, Queue) :-
    exclude_bits(Mask, X, Numbering, Queue0, Queue1),
    exclude_from_all(Xs, Mask, Numbering, Queue1, Queue).

keep([], _, _, Queue, Queue).
keep([node(X, Mask, _)|Nodes], Allowed, Numbering, Queue0, Queue) :-
    Lost is Mask /\ \ Allowed,
    exclude_bits(Lost, X, Numbering, Queue0, Queue1),
    keep(Nodes, Allowed, Numbering, Queue1, Queue).

bits([], Bits, Bits).
bits([node(_, _, Bit)|Nodes], Bits0, Bits) :-
    Bits1 is Bits0 \/ Bit,
    bits(Nodes, Bits1, Bits).

% Matching

match([], _, Matched, Matched).
match([Node|Nodes], All, Matched0, Matched) :-
    augment(Node, All, Matched0, 0, _, Gained),
    Gained =\= 0,
    Matched1 is Matched0 \/ Gained,
    match(Nodes, All, Matched1, Matched).

% Finds Node a value, moving others along if need be. Gained is the bit that
% is newly matched at the end of that path, or 0 if there is no path.
augment(Node, All, Matched, Tried0, Tried, Gained) :-
    Node = node(_, Mask, _),
    Free is Mask /\ \ Matched,
    Untried is Mask /\ \ Tried0,
    (   Free =\= 0
    ->  Gained is Free /\ -Free,
        setarg(3, Node, Gained),
        Tried = Tried0
    ;   Untried =:= 0
    ->  Gained = 0,
        Tried = Tried0
    ;   Bit is Untried /\ -Untried,
        Tried1 is Tried0 \/ Bit,
        owner(All, Bit, Owner),
        augment(Owner, All, Matched, Tried1, Tried2, Gained1),
        (   Gained1 =:= 0
        ->  augment(Node, All, Matched, Tried2, Tried, Gained)
        ;   setarg(3, Node, Bit),
            Gained = Gained1,
            Tried = Tried2
        )
    ).

owner([Node|Nodes], Bit, Owner) :-
    Node = node(_, _, Own),
    ( Own =:= Bit -> Owner = Node ; owner(Nodes, Bit, Owner) ).

% Components

% The nodes have no values to spare, so each keeps only those of its
% strongly connected component.
components([], _, Queue, Queue).
components([Node|Nodes], Numbering, Queue0, Queue) :-
    Node = node(_, Mask, Bit),
    leading_to(Nodes, Bit, Before, Others),
    reached(Before, Mask, Component, Unreached, Others),
    bits(Component, Bit, Bits),
    keep([Node|Component], Bits, Numbering, Queue0, Queue1),
    components(Unreached, Numbering, Queue1, Queue).

% Inside are the nodes that lead to one of the bits in Set0.
leading_to(Nodes, Set0, Inside, Outside) :-
    sweep_back(Nodes, Set0, Set1, Inside, Inside1, Rest),
    (   ( Rest == [] ; Set1 =:= Set0 )
    ->  Inside1 = [],
        Outside = Rest
    ;   leading_to(Rest, Set1, Inside1, Outside)
    ).

sweep_back([], Set, Set, Inside, Inside, []).
sweep_back([Node|Nodes], Set0, Set, Inside0, Inside, Outside) :-
    Node = node(_, Mask, Bit),
    (   Mask /\ Set0 =:= 0
    ->  Outside = [Node|Rest],
        sweep_back(Nodes, Set0, Set, Inside0, Inside, Rest)
    ;   Inside0 = [Node|Inside1],
        Set1 is Set0 \/ Bit,
        sweep_back(Nodes, Set1, Set, Inside1, Inside, Outside)
    ).

% Inside are the nodes that the bits in Set0 lead to. Outside ends in Tail.
reached(Nodes, Set0, Inside, Outside, Tail) :-
    sweep_forth(Nodes, Set0, Set, Inside, Inside1, Rest),
    (   ( Rest == [] ; Set =:= Set0 )
    ->  Inside1 = [],
        append(Rest, Tail, Outside)
    ;   reached(Rest, Set, Inside1, Outside, Tail)
    ).

sweep_forth([], Set, Set, Inside, Inside, []).
sweep_forth([Node|Nodes], Set0, Set, Inside0, Inside, Outside) :-
    Node = node(_, Mask, Bit),
    (   Bit /\ Set0 =:= 0
    ->  Outside = [Node|Rest],
        sweep_forth(Nodes, Set0, Set, Inside0, Inside, Rest)
    ;   Inside0 = [Node|Inside1],
        Set1 is Set0 \/ Mask,
        sweep_forth(Nodes, Set1, Set, Inside1, Inside, Outside)
    ).
