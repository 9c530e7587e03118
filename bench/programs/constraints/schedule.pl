% The shortest schedule for four jobs that each visit three machines in an order of their own.

:- use_module(library(clpfd)).

run :-
    jobs(Jobs),
    End in 0..40,
    maplist(in_order(End, 0), Jobs, Lists),
    append(Lists, Tasks),
    exclusive(Tasks, Choices, []),
    append(Choices, [End], Vars),
    labeling([min(End)], Vars),
    !,
    End =:= 16.

% Machine-Duration
jobs([[saw-3, plane-2, lathe-4],
      [plane-4, saw-3, lathe-2],
      [lathe-3, plane-5, saw-2],
      [saw-4, lathe-3, plane-3]]).

in_order(End, Ready, [], []) :- End #>= Ready.
in_order(End, Ready, [Machine-Duration|Steps], [task(Machine, Start, Duration)|Tasks]) :-
    Start in 0..40,
    Start #>= Ready,
    in_order(End, Start + Duration, Steps, Tasks).

exclusive([]) --> [].
exclusive([Task|Tasks]) --> apart(Tasks, Task), exclusive(Tasks).

% Each pair of tasks on one machine has a variable that says which goes first.
apart([], _) --> [].
apart([task(Machine2, Start2, Duration2)|Tasks], task(Machine, Start, Duration)) -->
    (   { Machine == Machine2 }
    ->  [First],
        { First in 0..1,
          First #= 1 #==> Start + Duration #=< Start2,
          First #= 0 #==> Start2 + Duration2 #=< Start
        }
    ;   []
    ),
    apart(Tasks, task(Machine, Start, Duration)).
