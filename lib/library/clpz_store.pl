% Constrained variables: their domains, and who hears of a change.
%
% The clpz attribute of a variable is a record that setarg/3 updates, so
% backtracking restores it:
%
%   fd(Domain, OnValue, OnMin, OnMax, OnDomain, Rounds, Variable)
%
% The four lists hold the propagators to wake when the variable gets a
% value, a higher minimum, a lower maximum, or any smaller domain. Rounds
% belongs to clpz_queue. Variable also keeps the record from being ground,
% which would let copy_term/2 share it with a copy.
%
% A propagator is propagator(State, Cost, Constraint). State is idle,
% queued or dead, and Cost is cheap or costly. Constraints mention
% variables, never records, so there is no cyclic term and unifying two
% variables needs no forwarding.
%
% Narrowing runs no propagator. It appends work to a queue, the difference
% list in the last two arguments, which fd_propagate/2 works off.

:- module(clpz_store, [
    fd_record/2, fd_attach/1, fd_domain/2, fd_bounds/3, fd_allows/2, fd_constraint_count/2,
    fd_assign/4, fd_exclude/4, fd_at_least/4, fd_at_most/4, fd_within/5, fd_restrict/4,
    fd_restrict_all/4,
    fd_post/6, fd_propagator/5, fd_watch/3, fd_watch_all/3, fd_kill/1, fd_wake/3, fd_wake_all/3,
    fd_must_be_variable/1, fd_must_be_variables/1
]).
:- private_library.

% Reading

% Finds or makes the record of X, which is not an integer. Even a variable
% of a live constraint can lack one, or be bound to something else, while
% the hooks of a unification are waiting their turn.
fd_record(X, Record) :-
    (   get_attr(X, clpz, Found)
    ->  Record = Found
    ;   var(X)
    ->  Record = fd(dom(inf, sup, sup, all), [], [], [], [], 0, X),
        put_attr(X, clpz, Record)
    ;   type_error(integer, X)
    ).

fd_attach(X) :-
    ( integer(X) -> true ; fd_record(X, _) ).

fd_domain(X, Domain) :-
    (   integer(X)
    ->  Domain = dom(X, X, 1, all)
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(Domain, _, _, _, _, _, _)
    ;   fd_must_be_variable(X),
        Domain = dom(inf, sup, sup, all)
    ).

fd_bounds(X, Min, Max) :-
    (   integer(X)
    ->  Min = X,
        Max = X
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(dom(Min, Max, _, _), _, _, _, _, _, _)
    ;   fd_must_be_variable(X),
        Min = inf,
        Max = sup
    ).

fd_allows(X, Value) :-
    (   integer(X)
    ->  X =:= Value
    ;   fd_domain(X, Domain),
        domain_contains(Domain, Value)
    ).

% Counts the live watchers of X. All but the inequalities in OnMax are in
% OnMin too.
fd_constraint_count(X, Count) :-
    (   get_attr(X, clpz, Record)
    ->  Record = fd(_, OnValue, OnMin, OnMax, OnDomain, _, _),
        count_live(OnValue, 0, Count1),
        count_live(OnMin, Count1, Count2),
        count_max_only(OnMax, Count2, Count3),
        count_live(OnDomain, Count3, Count)
    ;   Count = 0
    ).

count_live([], Count, Count).
count_live([Watcher|Watchers], Count0, Count) :-
    arg(1, Watcher, StateOrOther),
    (   ( StateOrOther == dead ; integer(StateOrOther) )
    ->  Count1 = Count0
    ;   Count1 is Count0 + 1
    ),
    count_live(Watchers, Count1, Count).

count_max_only([], Count, Count).
count_max_only([propagator(State, _, Constraint)|Propagators], Count0, Count) :-
    (   State \== dead, ( Constraint = precedes(_, _, _) ; Constraint = linear(le, _, _) )
    ->  Count1 is Count0 + 1
    ;   Count1 = Count0
    ),
    count_max_only(Propagators, Count1, Count).

fd_must_be_variable(X) :-
    ( var(X) -> true ; integer(X) -> true ; type_error(integer, X) ).

fd_must_be_variables(Xs) :-
    ( is_list(Xs) -> true ; must_be(list, Xs) ),
    must_be_variables(Xs).

must_be_variables([]).
must_be_variables([X|Xs]) :-
    fd_must_be_variable(X),
    must_be_variables(Xs).

% Narrowing

fd_assign(X, Value, Queue0, Queue) :-
    (   integer(X)
    ->  X =:= Value,
        Queue0 = Queue
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(Domain, _, _, _, _, _, _),
        domain_contains(Domain, Value),
        fix(X, Record, Value, Queue0, Queue)
    ;   var(X), \+ attvar(X)
    ->  X = Value,
        Queue0 = Queue
    ;   fd_record(X, Record),
        fix(X, Record, Value, Queue0, Queue)
    ).

% Puzzles spend most of their time here, so masks are handled in place.
fd_exclude(X, Value, Queue0, Queue) :-
    (   integer(X)
    ->  X =\= Value,
        Queue0 = Queue
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(Old, _, _, _, OnDomain, _, _),
        Old = dom(Min, Max, Size, Members),
        (   integer(Members)
        ->  (   Value < Min
            ->  Queue0 = Queue
            ;   Value > Max
            ->  Queue0 = Queue
            ;   (Members >> (Value - Min)) /\ 1 =:= 0
            ->  Queue0 = Queue
            ;   Mask is Members - (1 << (Value - Min)),
                (   Value > Min, Value < Max
                ->  Smaller is Size - 1,
                    setarg(1, Record, dom(Min, Max, Smaller, Mask)),
                    fd_wake(OnDomain, Queue0, Queue)
                ;   domain_from_mask(Min, Mask, New),
                    update(X, Record, New, Queue0, Queue)
                )
            )
        ;   domain_contains(Old, Value)
        ->  domain_remove(Old, Value, New),
            update(X, Record, New, Queue0, Queue)
        ;   Queue0 = Queue
        )
    ;   fd_attach(X),
        fd_exclude(X, Value, Queue0, Queue)
    ).

fd_at_least(X, Least, Queue0, Queue) :-
    (   integer(X)
    ->  X >= Least,
        Queue0 = Queue
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(Old, _, _, _, _, _, _),
        Old = dom(Min, _, _, _),
        (   integer(Min), Min >= Least
        ->  Queue0 = Queue
        ;   domain_at_least(Old, Least, New),
            update(X, Record, New, Queue0, Queue)
        )
    ;   fd_attach(X),
        fd_at_least(X, Least, Queue0, Queue)
    ).

fd_at_most(X, Most, Queue0, Queue) :-
    (   integer(X)
    ->  X =< Most,
        Queue0 = Queue
    ;   get_attr(X, clpz, Record)
    ->  Record = fd(Old, _, _, _, _, _, _),
        Old = dom(_, Max, _, _),
        (   integer(Max), Max =< Most
        ->  Queue0 = Queue
        ;   domain_at_most(Old, Most, New),
            update(X, Record, New, Queue0, Queue)
        )
    ;   fd_attach(X),
        fd_at_most(X, Most, Queue0, Queue)
    ).

% Least may be inf, and Most may be sup.
fd_within(X, Least, Most, Queue0, Queue) :-
    ( Least == inf -> Queue0 = Queue1 ; fd_at_least(X, Least, Queue0, Queue1) ),
    ( Most == sup -> Queue1 = Queue ; fd_at_most(X, Most, Queue1, Queue) ).

fd_restrict(X, Domain, Queue0, Queue) :-
    (   integer(X)
    ->  domain_contains(Domain, X),
        Queue0 = Queue
    ;   fd_record(X, Record),
        Record = fd(Old, _, _, _, _, _, _),
        domain_intersection(Old, Domain, New),
        (   New == Old
        ->  Queue0 = Queue
        ;   update(X, Record, New, Queue0, Queue)
        )
    ).

fd_restrict_all([], _, Queue, Queue).
fd_restrict_all([X|Xs], Domain, Queue0, Queue) :-
    fd_restrict(X, Domain, Queue0, Queue1),
    fd_restrict_all(Xs, Domain, Queue1, Queue).

% New is a proper subset of the domain in Record.
update(X, Record, New, Queue0, Queue) :-
    New = dom(Min, Max, Size, _),
    (   Size == 1
    ->  fix(X, Record, Min, Queue0, Queue)
    ;   Record = fd(dom(OldMin, OldMax, OldSize, _), _, OnMin, OnMax, OnDomain, _, _),
        setarg(1, Record, New),
        (   Size == sup
        ->  Queue0 = [unbounded(Record)|Queue]
        ;   OldSize == sup
        ->  fd_wake_all(Record, Queue0, Queue)
        ;   ( Min =:= OldMin -> Queue0 = Queue1 ; fd_wake(OnMin, Queue0, Queue1) ),
            ( Max =:= OldMax -> Queue1 = Queue2 ; fd_wake(OnMax, Queue1, Queue2) ),
            fd_wake(OnDomain, Queue2, Queue)
        )
    ).

% Dropping the attribute first spares the hook. A variable that another
% library watches too is bound only once the queue is empty, so that no
% foreign goal runs in the middle of a propagator.
fix(X, Record, Value, Queue0, Queue) :-
    del_attr(X, clpz),
    (   attvar(X)
    ->  put_attr(X, clpz, Record),
        setarg(1, Record, dom(Value, Value, 1, all)),
        Queue0 = [fixed(Value, Record), unify(X, Value)|Queue]
    ;   X = Value,
        Queue0 = [fixed(Value, Record)|Queue]
    ).

% Propagators

% Makes a propagator that Event on any of Variables wakes, and queues it.
fd_post(Constraint, Cost, Event, Variables, Queue0, Queue) :-
    fd_propagator(Constraint, Cost, Propagator, Queue0, Queue),
    fd_watch_all(Variables, Event, Propagator).

fd_propagator(Constraint, Cost, Propagator, [Propagator|Queue], Queue) :-
    Propagator = propagator(queued, Cost, Constraint).

fd_watch_all([], _, _).
fd_watch_all([X|Xs], Event, Watcher) :-
    fd_watch(X, Event, Watcher),
    fd_watch_all(Xs, Event, Watcher).

fd_watch(X, Event, Watcher) :-
    (   integer(X)
    ->  true
    ;   fd_record(X, Record),
        Record = fd(_, OnValue, OnMin, OnMax, OnDomain, _, _),
        (   Event == value
        ->  setarg(2, Record, [Watcher|OnValue])
        ;   Event == min
        ->  setarg(3, Record, [Watcher|OnMin])
        ;   Event == max
        ->  setarg(4, Record, [Watcher|OnMax])
        ;   Event == bounds
        ->  setarg(3, Record, [Watcher|OnMin]),
            setarg(4, Record, [Watcher|OnMax])
        ;   setarg(5, Record, [Watcher|OnDomain])
        )
    ).

fd_kill(Propagator) :-
    setarg(1, Propagator, dead).

fd_wake([], Queue, Queue).
fd_wake([Propagator|Propagators], Queue0, Queue) :-
    Propagator = propagator(State, _, _),
    (   State == idle
    ->  setarg(1, Propagator, queued),
        Queue0 = [Propagator|Queue1],
        fd_wake(Propagators, Queue1, Queue)
    ;   fd_wake(Propagators, Queue0, Queue)
    ).

% Wakes all but those that wait for a value.
fd_wake_all(fd(_, _, OnMin, OnMax, OnDomain, _, _), Queue0, Queue) :-
    fd_wake(OnMin, Queue0, Queue1),
    fd_wake(OnMax, Queue1, Queue2),
    fd_wake(OnDomain, Queue2, Queue).
