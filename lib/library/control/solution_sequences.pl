% Cutting, filtering and ordering the sequence of a goal's solutions.

:- module(solution_sequences, [
    limit/2, offset/2, distinct/1, distinct/2, order_by/2, group_by/4, findnsols/4, findnsols/5
]).

:- meta_predicate((
    limit(?, 0),
    offset(?, 0),
    distinct(0),
    distinct(?, 0),
    order_by(?, 0),
    group_by(?, ?, 0, ?),
    findnsols(?, ?, 0, ?),
    findnsols(?, ?, 0, ?, ?)
)).

%% limit(+Count, :Goal).
%
% The first Count solutions of Goal. Count may be infinite.
%
% ?- limit(2, between(1, inf, X)).
%    X = 1
% ;  X = 2.

limit(Count, Goal) :-
    (   ( Count == infinite ; Count == inf )
    ->  call(Goal)
    ;   ( integer(Count) -> true ; must_be(integer, Count) ),
        Count > 0,
        Counter = counter(0, 1, _),
        call(Goal),
        '$tally'(Counter, Nth),
        (   Nth =:= Count
        ->  !
        ;   true
        )
    ).

%% offset(+Count, :Goal).
%
% The solutions of Goal after the first Count.
%
% ?- offset(2, member(X, [a,b,c])).
%    X = c.

offset(Count, Goal) :-
    must_be(not_less_than_zero, Count),
    call_nth(Goal, Nth),
    Nth > Count.

%% distinct(:Goal).
%% distinct(?Witness, :Goal).
%
% The solutions of Goal in which Witness, or Goal itself, is no variant of what it was in an earlier
% one. Gives each as soon as it is found.
%
% ?- distinct(member(X, [b,a,b])).
%    X = b
% ;  X = a.
% ?- distinct(Key, member(Key-Value, [a-1,a-2,b-3])).
%    Key = a, Value = 1
% ;  Key = b, Value = 3.

distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    '$new_variant_set'(Witness, Vars, Seen),
    call(Goal),
    '$add_variant'(Seen, Vars).

%% order_by(+Orders, :Goal).
%
% The solutions of Goal, sorted by a list of asc(Term) and desc(Term). The first decides first, and
% ties stay as they were found.
%
% ?- order_by([desc(N), asc(Tree)], member(Tree-N, [oak-1,elm-2,ash-1])).
%    N = 2, Tree = elm
% ;  N = 1, Tree = ash
% ;  N = 1, Tree = oak.

order_by(Orders, Goal) :-
    must_be(list(nonvar), Orders),
    maplist(order_key, Orders, Directions, Keys),
    term_variables(Goal, Vars),
    Row =.. [row, Vars|Keys],
    findall(Row, Goal, Rows0),
    sort_rows(Directions, 2, Rows0, Rows),
    member(Row, Rows).

order_key(Order, Direction, Key) :-
    (   Order = asc(Key)
    ->  Direction = (@=<)
    ;   Order = desc(Key)
    ->  Direction = (@>=)
    ;   domain_error(order_specifier, Order, order_by/2)
    ).

% Stable sorts, from the last key to the first.
sort_rows([], _, Rows, Rows).
sort_rows([Direction|Directions], Column, Rows0, Rows) :-
    Next is Column + 1,
    sort_rows(Directions, Next, Rows0, Rows1),
    sort(Column, Direction, Rows1, Rows).

%% group_by(?By, ?Template, :Goal, ?Bag).
%
% For each value of By among the solutions of Goal, in ascending order, Bag lists the instances of
% Template.
%
% ?- group_by(Key, N, member(Key-N, [b-1,a-2,b-3]), Bag).
%    Key = a, Bag = [2]
% ;  Key = b, Bag = [1,3].

group_by(By, Template, Goal, Bag) :-
    findall(By-Template, Goal, Pairs),
    bagof(Item, member(By-Item, Pairs), Bag).

%% findnsols(+Count, ?Template, :Goal, ?List).
%% findnsols(+Count, ?Template, :Goal, ?List, ?Tail).
%
% Like findall/3,4, but gives Count solutions at a time, and the next ones on backtracking.
%
% ?- findnsols(2, _X, member(_X, [a,b,c]), List).
%    List = [a,b]
% ;  List = [c].
% ?- once(findnsols(2, _N, between(1, inf, _N), List, Tail)).
%    List = [1,2|Tail].

findnsols(Count, Template, Goal, List) :-
    findnsols(Count, Template, Goal, List, []).

findnsols(Count, Template0, Goal0, List, Tail) :-
    must_be(nonneg, Count),
    (   Count =:= 0
    ->  List = Tail
    ;   copy_term(Template0-Goal0, Template-Goal),
        chunk(Count, Template, Goal, Items),
        append(Items, Tail, List)
    ).

% The solutions wait in the arguments of a compound, which doubles when it is full.
chunk(Count, Template, Goal, Items) :-
    functor(Buffer0, items, 1),
    State = state(0, Buffer0),
    (   call_cleanup(Goal, Finished = true),
        keep(State, Template, Size),
        (   Finished == true
        ->  !
        ;   Size =:= Count
        )
    ;   true
    ),
    State = state(Filled, Buffer),
    nb_setarg(1, State, 0),
    findall(Item, ( between(1, Filled, Place), arg(Place, Buffer, Item) ), Items).

keep(State, Item, Size) :-
    State = state(Size0, Buffer0),
    Size is Size0 + 1,
    (   functor(Buffer0, _, Size0)
    ->  Buffer0 =.. [Name|Items],
        length(Room, Size),
        append(Items, Room, Places),
        Larger =.. [Name|Places],
        nb_setarg(2, State, Larger)
    ;   true
    ),
    arg(2, State, Buffer),
    nb_setarg(Size, Buffer, Item),
    nb_setarg(1, State, Size).
