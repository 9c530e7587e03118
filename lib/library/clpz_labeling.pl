% Search: picks a variable, splits its domain, propagates, and repeats.

:- module(clpz_labeling, [fd_labeling/2, fd_search/5]).
:- private_library.

fd_labeling(Options, Xs) :-
    ( is_list(Options) -> true ; must_be(list, Options) ),
    fd_must_be_variables(Xs),
    must_be_finite(Xs),
    options(Options, Options, choices(Selection, Order, Branching), Objectives),
    ( var(Selection) -> Selection = leftmost ; true ),
    ( var(Order) -> Order = up ; true ),
    ( var(Branching) -> Branching = step ; true ),
    (   Objectives == []
    ->  fd_search(Xs, Selection, Order, Branching, none)
    ;   fd_optimize(Objectives, strategy(Xs, Selection, Order, Branching))
    ).

must_be_finite([]).
must_be_finite([X|Xs]) :-
    fd_domain(X, dom(_, _, Size, _)),
    ( Size == sup -> instantiation_error(X) ; must_be_finite(Xs) ).

options([], _, _, []).
options([Option|Options], All, Choices, Objectives) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = min(Expression)
    ->  Objectives = [Expression|Rest]
    ;   Option = max(Expression)
    ->  Objectives = [-(Expression)|Rest]
    ;   category(Option, Category)
    ->  Objectives = Rest,
        arg(Category, Choices, Chosen),
        (   var(Chosen)
        ->  Chosen = Option
        ;   Chosen == Option
        ->  domain_error(nonrepeating_labeling_options, All)
        ;   domain_error(consistent_labeling_options, All)
        )
    ;   domain_error(labeling_option, Option)
    ),
    options(Options, All, Choices, Rest).

category(leftmost, 1).
category(ff, 1).
category(ffc, 1).
category(min, 1).
category(max, 1).
category(up, 2).
category(down, 2).
category(step, 3).
category(enum, 3).
category(bisect, 3).

% Bound is none, or bound(Cost, Most, _) where Most falls as better solutions
% turn up. Backtracking undoes its effect, so every branch applies it again.
fd_search([], _, _, _, _).
fd_search([X0|Xs0], Selection, Order, Branching, Bound) :-
    (   integer(X0)
    ->  fd_search(Xs0, Selection, Order, Branching, Bound)
    ;   ( Selection == leftmost -> X = X0 ; fd_select(Selection, [X0|Xs0], X) ),
        fd_domain(X, Domain),
        branch(Branching, Order, X, Domain, Queue, Queue1),
        (   Bound = bound(Cost, Most, _), integer(Most)
        ->  fd_within(Cost, inf, Most, Queue1, Tail)
        ;   Queue1 = Tail
        ),
        fd_propagate(Queue, Tail),
        fd_search([X0|Xs0], Selection, Order, Branching, Bound)
    ).

branch(step, Order, X, dom(Min, Max, _, _), Queue0, Queue) :-
    ( Order == up -> Value = Min ; Value = Max ),
    (   fd_within(X, Value, Value, Queue0, Queue)
    ;   fd_exclude(X, Value, Queue0, Queue)
    ).
branch(enum, Order, X, Domain, Queue0, Queue) :-
    domain_spans(Domain, Spans),
    (   Order == up
    ->  member(Low-High, Spans),
        between(Low, High, Value)
    ;   reverse(Spans, Descending),
        member(Low-High, Descending),
        between(Low, High, Mirrored),
        Value is Low + High - Mirrored
    ),
    fd_within(X, Value, Value, Queue0, Queue).
branch(bisect, Order, X, dom(Min, Max, _, _), Queue0, Queue) :-
    Middle is (Min + Max) div 2,
    Above is Middle + 1,
    (   Order == up
    ->  ( fd_within(X, inf, Middle, Queue0, Queue) ; fd_within(X, Above, sup, Queue0, Queue) )
    ;   ( fd_within(X, Above, sup, Queue0, Queue) ; fd_within(X, inf, Middle, Queue0, Queue) )
    ).
