% Tasks in time and rectangles in the plane: serialized/2, cumulative/1,2
% and disjoint2/1.

:- module(clpz_schedule, [
    post_serialized/2, post_cumulative/2, post_disjoint/1, propagate_cumulative/4
]).
:- private_library.
:- use_module(library(clpz)).

post_serialized(Starts, Durations) :-
    fd_must_be_variables(Starts),
    fd_must_be_variables(Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    each_pair(Tasks, in_turn).

post_disjoint(Rectangles) :-
    must_be(list, Rectangles),
    maplist(rectangle, Rectangles, Boxes),
    each_pair(Boxes, side_by_side).

rectangle(Rectangle, box(X, Width, Y, Height)) :-
    (   var(Rectangle)
    ->  instantiation_error(Rectangle)
    ;   Rectangle =.. [_, X, Width, Y, Height]
    ->  fd_must_be_variables([X, Width, Y, Height])
    ;   domain_error(disjoint2_rectangle, Rectangle)
    ).

each_pair([], _).
each_pair([A|Items], How) :-
    maplist(separate(How, A), Items),
    each_pair(Items, How).

separate(in_turn, A-LengthA, B-LengthB) :-
    A + LengthA #=< B #\/ B + LengthB #=< A.
separate(side_by_side, box(XA, WidthA, YA, HeightA), box(XB, WidthB, YB, HeightB)) :-
    XA + WidthA #=< XB #\/ XB + WidthB #=< XA #\/ YA + HeightA #=< YB #\/ YB + HeightB #=< YA.

% cumulative/1,2

post_cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    (   Options == []
    ->  Limit = 1
    ;   Options = [Option], nonvar(Option), Option = limit(Limit)
    ->  fd_must_be_variable(Limit)
    ;   domain_error(cumulative_options_empty_or_limit, Options)
    ),
    foldl(post_task(Limit), Tasks, Xs, []),
    fd_post(cumulative(Tasks, Limit), costly, bounds, [Limit|Xs], Queue, Tail),
    fd_propagate(Queue, Tail).

post_task(Limit, Task, [Start, Duration, End, Use|Xs], Xs) :-
    (   var(Task)
    ->  instantiation_error(Task)
    ;   Task = task(Start, Duration, End, Use, _)
    ->  fd_must_be_variables([Start, Duration, End, Use])
    ;   domain_error(cumulative_task, Task)
    ),
    Duration #> 0,
    Use #>= 0,
    Use #=< Limit,
    End #= Start + Duration.

% Time-tabling. A task surely runs from its latest start to its earliest
% end. Those parts add up to a profile, and no task may overlap a stretch of
% it that leaves too little room.
propagate_cumulative(Tasks, Limit, Queue0, Queue) :-
    sure_parts(Tasks, Parts, Events0),
    keysort(Events0, Events),
    profile(Events, 0, Profile, 0, Peak),
    fd_within(Limit, Peak, sup, Queue0, Queue1),
    fd_bounds(Limit, _, Capacity),
    (   Capacity == sup
    ->  Queue1 = Queue
    ;   reverse(Profile, Backward),
        place(Parts, Profile, Backward, Capacity, Queue1, Queue)
    ).

sure_parts([], [], []).
sure_parts([task(Start, Duration, End, Use, _)|Tasks], [Part|Parts], Events) :-
    fd_bounds(Start, _, From),
    fd_bounds(End, To, _),
    least(Duration, 1, Length),
    least(Use, 0, Height),
    Part = part(Start, End, Length, Height, Sure),
    (   integer(From), integer(To), From < To
    ->  Sure = From-To,
        Drop is -Height,
        Events = [From-Height, To-Drop|Rest]
    ;   Sure = none,
        Events = Rest
    ),
    sure_parts(Tasks, Parts, Rest).

least(X, Floor, Least) :-
    fd_bounds(X, Min, _),
    ( Min == inf -> Least = Floor ; Least is max(Min, Floor) ).

profile([], _, [], Peak, Peak).
profile([From-Change|Events], Load0, Profile, Peak0, Peak) :-
    Load is Load0 + Change,
    (   Events = [To-_|_], To > From, Load > 0
    ->  Profile = [stretch(From, To, Load)|Rest],
        Peak1 is max(Peak0, Load)
    ;   Profile = Rest,
        Peak1 = Peak0
    ),
    profile(Events, Load, Rest, Peak1, Peak).

place([], _, _, _, Queue, Queue).
place([part(Start, End, Length, Height, Sure)|Parts], Profile, Backward, Capacity, Queue0, Queue) :-
    Room is Capacity - Height,
    fd_bounds(Start, Earliest0, _),
    fd_bounds(End, _, Latest0),
    (   var(Start), integer(Earliest0)
    ->  earliest(Profile, Length, Room, Sure, Earliest0, Earliest),
        fd_within(Start, Earliest, sup, Queue0, Queue1)
    ;   Queue0 = Queue1
    ),
    (   var(End), integer(Latest0)
    ->  latest(Backward, Length, Room, Sure, Latest0, Latest),
        fd_within(End, inf, Latest, Queue1, Queue2)
    ;   Queue1 = Queue2
    ),
    place(Parts, Profile, Backward, Capacity, Queue2, Queue).

earliest([], _, _, _, Start, Start).
earliest([stretch(From, To, Load)|Profile], Length, Room, Sure, Start0, Start) :-
    (   From >= Start0 + Length
    ->  Start = Start0
    ;   To > Start0, Load > Room, \+ includes(Sure, From)
    ->  earliest(Profile, Length, Room, Sure, To, Start)
    ;   earliest(Profile, Length, Room, Sure, Start0, Start)
    ).

latest([], _, _, _, End, End).
latest([stretch(From, To, Load)|Profile], Length, Room, Sure, End0, End) :-
    (   To =< End0 - Length
    ->  End = End0
    ;   From < End0, Load > Room, \+ includes(Sure, From)
    ->  latest(Profile, Length, Room, Sure, From, End)
    ;   latest(Profile, Length, Room, Sure, End0, End)
    ).

% Within its own sure part, a task is already counted in the load.
includes(From-To, Time) :-
    From =< Time,
    Time < To.
