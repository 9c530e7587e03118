% Assertions, and messages that can be switched on by topic.

:- module(debug, [assertion/1, debug/1, nodebug/1, debugging/1, debug/3]).

:- meta_predicate(assertion(0)).

:- dynamic(topic/1).

%% assertion(:Goal).
%
% Throws an error unless Goal succeeds. Binds nothing.
%
% ?- assertion(X = 1).
%    true.
% ?- catch(assertion(1 > 2), error(assertion_failed(_), _), Caught = true).
%    Caught = true.

assertion(Goal) :-
    (   \+ call(Goal)
    ->  throw(error(assertion_failed(Goal), assertion/1))
    ;   true
    ).

%% debug(+Topic).
%% nodebug(+Topic).
%% debugging(?Topic).
%
% Switch the messages of Topic on; switch them off; they are on.
%
% ?- debug(parser), debug(solver), nodebug(parser), debugging(Topic).
%    Topic = solver.

debug(Topic) :-
    nodebug(Topic),
    assertz(topic(Topic)).

nodebug(Topic) :-
    retractall(topic(Topic)).

debugging(Topic) :-
    topic(Topic).

%% debug(+Topic, +Format, +Args).
%
% If Topic is switched on, writes a line to user_error as format/3 does.
%
% ?- debug(lexer, "read ~w", [oak]).
%    true.

debug(Topic, Format, Args) :-
    (   \+ topic(Topic)
    ->  true
    ;   format(user_error, '% ', []),
        format(user_error, Format, Args),
        nl(user_error)
    ).
