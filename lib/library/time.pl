% Measuring a goal.

:- module(time, [time/1]).

:- meta_predicate(time(0)).

%% time(:Goal).
%
% Calls Goal. For each solution, and when it fails or throws, writes a line to user_error with the
% seconds that this took.
%
% ?- time(member(X, [1,2])).
%    X = 1
% ;  X = 2.

time(Goal) :-
    Clock = clock(_),
    restart(Clock),
    (   catch(call_cleanup(Goal, Finished = true), Ball, ( report(Clock), throw(Ball) )),
        report(Clock),
        (   Finished == true
        ->  !
        ;   ( true ; restart(Clock), fail )
        )
    ;   report(Clock),
        fail
    ).

restart(Clock) :-
    statistics(cputime, Now),
    nb_setarg(1, Clock, Now).

report(clock(Start)) :-
    statistics(cputime, Now),
    Seconds is Now - Start,
    format(user_error, '% ~3f seconds~n', [Seconds]).
