% Reification: ties the truth of a constraint to a variable in 0..1.
%
% Throughout, a pair B, Truth says that B equals Truth exactly if the
% formula holds, so negation costs no variable.
%
% reified(Test, B, Truth) decides one of these tests:
%
%   value(X, V)          X = V
%   member(X, Domain)    X is in Domain
%   equal(X, Y, C)       X = Y + C
%   precedes(X, C, Y)    X + C =< Y
%   linear(eq or le, Terms, C)
%
% gate(Gate, Private) is a connective. Every one is a case of
%
%   or(P, TruthP, Q, TruthQ, B, Truth)   P = TruthP or Q = TruthQ
%   xor(P, Q, B, Truth)                  P and Q differ
%
% Private lists the operands that were made for this gate alone.

:- module(clpz_reify, [
    post_formula/1, post_either/2, propagate_reified/6, propagate_gate/5, propagate_either/5
]).
:- private_library.
:- use_module(library(clpz)).

% The check comes first, since posting one part may bind a variable of another.
post_formula(Formula) :-
    must_be_formula(Formula),
    post(Formula, 1).

must_be_formula(Formula) :-
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  true
    ;   Formula = (#\ P)
    ->  must_be_formula(P)
    ;   ( disjunction(Formula, P, _, Q, _, _) ; Formula = (P #<==> Q) ; Formula = (P #\ Q) )
    ->  must_be_formula(P),
        must_be_formula(Q)
    ;   is_atomic_formula(Formula)
    ->  true
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

is_atomic_formula(#(_)).
is_atomic_formula(?(_)).
is_atomic_formula(_ in _).
is_atomic_formula(tuples_in(_, _)).
is_atomic_formula(Comparison) :-
    functor(Comparison, Name, 2),
    comparison_relation(Name, _, _, _).

% The formula's truth is known, which often needs no propagator of its own.
post(Formula, Truth) :-
    (   var(Formula)
    ->  Formula = Truth
    ;   Formula = (#\ P)
    ->  Opposite is 1 - Truth,
        post(P, Opposite)
    ;   Formula = (P #<==> Q), Truth =:= 1
    ->  same_truth(P, Q, 1)
    ;   Formula = (P #\ Q), Truth =:= 1
    ->  same_truth(P, Q, 0)
    ;   disjunction(Formula, P, TruthP, Q, TruthQ, Holds)
    ->  (   Holds =\= Truth
        ->  FalseP is 1 - TruthP,
            FalseQ is 1 - TruthQ,
            post(P, FalseP),
            post(Q, FalseQ)
        ;   precedence(P, TruthP, First), precedence(Q, TruthQ, Second)
        ->  post_either(First, Second)
        ;   reify(Formula, 1, Truth)
        )
    ;   reify(Formula, 1, Truth)
    ).

same_truth(P, Q, Truth) :-
    (   var(P)
    ->  boolean(P),
        reify(Q, P, Truth)
    ;   operand(Q, B, _, _),
        reify(P, B, Truth)
    ).

% The formula has the value Holds exactly if P is TruthP or Q is TruthQ.
disjunction(P #\/ Q, P, 1, Q, 1, 1).
disjunction(P #==> Q, P, 0, Q, 1, 1).
disjunction(Q #<== P, P, 0, Q, 1, 1).
disjunction(P #/\ Q, P, 0, Q, 0, 0).

boolean(B) :-
    fd_restrict(B, dom(0, 1, 2, all), Queue, Tail),
    fd_propagate(Queue, Tail).

operand(Formula, B, Private0, Private) :-
    (   truth_value(Formula, B)
    ->  Private0 = Private,
        boolean(B)
    ;   ( is_literal(Formula) -> Private0 = Private ; Private0 = [B|Private] ),
        boolean(B),
        reify(Formula, B, 1)
    ).

% The variable for a literal is tied to one of the program's, so not private.
is_literal(Formula) :-
    ( truth_value(Formula, _) -> true ; Formula = (#\ P), is_literal(P) ).

truth_value(Formula, B) :-
    (   ( var(Formula) ; integer(Formula) )
    ->  B = Formula
    ;   ( Formula = #(B) ; Formula = ?(B) )
    ->  fd_must_be_variable(B)
    ).

% B is already in 0..1.
reify(Formula, B, Truth) :-
    Opposite is 1 - Truth,
    (   truth_value(Formula, P)
    ->  boolean(P),
        ( Truth =:= 1 -> P = B ; post_comparison(#=, P + B, 1) )
    ;   Formula = (#\ P)
    ->  reify(P, B, Opposite)
    ;   disjunction(Formula, P, TruthP, Q, TruthQ, Holds)
    ->  ( Holds =:= 1 -> Sense = Truth ; Sense = Opposite ),
        gate(P, Q, BP, BQ, B, or(BP, TruthP, BQ, TruthQ, B, Sense))
    ;   Formula = (P #\ Q)
    ->  gate(P, Q, BP, BQ, B, xor(BP, BQ, B, Truth))
    ;   Formula = (P #<==> Q)
    ->  gate(P, Q, BP, BQ, B, xor(BP, BQ, B, Opposite))
    ;   Formula = (X in Range)
    ->  fd_must_be_variable(X),
        range_spans(Range, Spans),
        (   domain_from_spans(Spans, Domain)
        ->  decide(member(X, Domain), domain, [X], B, Truth)
        ;   B = Opposite
        )
    ;   Formula = tuples_in(Tuples, Rows)
    ->  tuples_formula(Tuples, Rows, Expanded),
        reify(Expanded, B, Truth)
    ;   Formula =.. [Name, Left, Right],
        total(Left, TotalLeft, Conditions, Conditions1),
        total(Right, TotalRight, Conditions1, []),
        (   Conditions == []
        ->  comparison(Name, Left, Right, B, Truth)
        ;   boolean(Holds),
            comparison(Name, TotalLeft, TotalRight, Holds, 1),
            conjunction(Conditions, Holds, All),
            reify(All, B, Truth)
        )
    ).

conjunction([], Formula, Formula).
conjunction([P|Ps], Formula0, Formula) :-
    conjunction(Ps, P #/\ Formula0, Formula).

gate(P, Q, BP, BQ, B, Gate) :-
    operand(P, BP, Private, Private1),
    operand(Q, BQ, Private1, []),
    fd_post(gate(Gate, Private), cheap, value, [BP, BQ, B], Queue, Tail),
    fd_propagate(Queue, Tail).

comparison(Name, Left, Right, B, Truth0) :-
    comparison_linear(Name, Left, Right, Relation0, Terms0, C0),
    linear_normal(Terms0, C0, Terms, C),
    (   Relation0 == ne
    ->  Relation = eq, Truth is 1 - Truth0
    ;   Relation = Relation0, Truth = Truth0
    ),
    test(Relation, Terms, C, Test, Event),
    linear_variables(Terms, Xs),
    decide(Test, Event, Xs, B, Truth).

test(eq, Terms, C, Test, Event) :-
    (   Terms = [X-A], C mod A =:= 0
    ->  Value is C // A,
        Test = value(X, Value),
        Event = domain
    ;   Terms = [X-A, Y-B], A*B =:= -1
    ->  Offset is C*A,
        Test = equal(X, Y, Offset),
        Event = domain
    ;   Test = linear(eq, Terms, C),
        Event = bounds
    ).
test(le, Terms, C, Test, bounds) :-
    ( as_precedence(Terms, C, Precedence) -> Test = Precedence ; Test = linear(le, Terms, C) ).

as_precedence(Terms, C, Precedence) :-
    Gap is -C,
    (   Terms = [X-1, Y-(-1)]
    ->  Precedence = precedes(X, Gap, Y)
    ;   Terms = [Y-(-1), X-1]
    ->  Precedence = precedes(X, Gap, Y)
    ;   Terms = [X-1]
    ->  Precedence = precedes(X, 0, C)
    ;   Terms = [Y-(-1)]
    ->  Precedence = precedes(Gap, 0, Y)
    ).

decide(Test, Event, Xs, B, Truth) :-
    fd_propagator(reified(Test, B, Truth), cheap, Propagator, Queue, Tail),
    fd_watch_all(Xs, Event, Propagator),
    fd_watch(B, value, Propagator),
    fd_propagate(Queue, Tail).

% Partial functions

% A comparison with an undefined part is false, and must not rule out the
% operands that make it so. Total is defined everywhere, and equals
% Expression wherever all the conditions are 1.
total(Expression, Total, Conditions0, Conditions) :-
    (   compound(Expression),
        is_operation(Expression)
    ->  Expression =.. [Name|Arguments0],
        total_all(Arguments0, Arguments, Conditions0, Conditions1),
        Function =.. [Name|Arguments],
        (   guard(Function, Condition, Defined, Guarded)
        ->  boolean(Defined),
            reify(Condition, Defined, 1),
            Total = Guarded,
            Conditions1 = [Defined|Conditions]
        ;   Total = Function,
            Conditions1 = Conditions
        )
    ;   Total = Expression,
        Conditions0 = Conditions
    ).

total_all([], [], Conditions, Conditions).
total_all([Expression|Expressions], [Total|Totals], Conditions0, Conditions) :-
    total(Expression, Total, Conditions0, Conditions1),
    total_all(Expressions, Totals, Conditions1, Conditions).

is_operation(_ + _) :- !.
is_operation(_ - _) :- !.
is_operation(_ * _) :- !.
is_operation(-(_)) :- !.
is_operation(Expression) :- expression_function(Expression).

guard(X0 / Y0, X mod Y #= 0, _, X // Divisor) :-
    expression_variable(X0, X),
    expression_variable(Y0, Y),
    expression_variable(Y + 1 - abs(sign(Y)), Divisor).
guard(X // Y0, Y #\= 0, Defined, X // (Y + 1 - Defined)) :- may_be_zero(Y0, Y).
guard(X div Y0, Y #\= 0, Defined, X div (Y + 1 - Defined)) :- may_be_zero(Y0, Y).
guard(X mod Y0, Y #\= 0, Defined, X mod (Y + 1 - Defined)) :- may_be_zero(Y0, Y).
guard(X rem Y0, Y #\= 0, Defined, X rem (Y + 1 - Defined)) :- may_be_zero(Y0, Y).
guard(X0 ^ Y0, Y #>= 0 #\/ abs(X) #= 1, _, X ^ max(Y, Y mod 2)) :-
    \+ ( integer(Y0), Y0 >= 0 ),
    expression_variable(X0, X),
    expression_variable(Y0, Y).
guard(msb(X0), X #> 0, _, msb(max(X, 1))) :- expression_variable(X0, X).
guard(lsb(X0), X #> 0, _, lsb(max(X, 1))) :- expression_variable(X0, X).
guard(popcount(X0), X #>= 0, _, popcount(max(X, 0))) :- expression_variable(X0, X).

may_be_zero(Expression, Y) :-
    \+ ( integer(Expression), Expression =\= 0 ),
    expression_variable(Expression, Y).

% Tests

propagate_reified(Test, B, Truth, Propagator, Queue0, Queue) :-
    (   integer(B)
    ->  fd_kill(Propagator),
        ( B =:= Truth -> affirm(Test, Queue0, Queue) ; deny(Test, Queue0, Queue) )
    ;   verdict(Test, Verdict),
        (   Verdict == open
        ->  Queue0 = Queue
        ;   fd_kill(Propagator),
            ( Verdict == true -> Value = Truth ; Value is 1 - Truth ),
            fd_assign(B, Value, Queue0, Queue)
        )
    ).

affirm(value(X, Value), Queue0, Queue) :-
    fd_assign(X, Value, Queue0, Queue).
affirm(member(X, Domain), Queue0, Queue) :-
    fd_restrict(X, Domain, Queue0, Queue).
affirm(equal(X, Y, C), Queue0, Queue) :-
    post_linear(eq, [X-1, Y-(-1)], C, Queue0, Queue).
affirm(precedes(X, C, Y), Queue0, Queue) :-
    post_precedes(X, C, Y, Queue0, Queue).
affirm(linear(Relation, Terms, C), Queue0, Queue) :-
    post_linear(Relation, Terms, C, Queue0, Queue).

deny(value(X, Value), Queue0, Queue) :-
    fd_exclude(X, Value, Queue0, Queue).
deny(member(X, Domain), Queue0, Queue) :-
    domain_complement(Domain, Others),
    fd_restrict(X, Others, Queue0, Queue).
deny(equal(X, Y, C), Queue0, Queue) :-
    post_linear(ne, [X-1, Y-(-1)], C, Queue0, Queue).
deny(precedes(X, C, Y), Queue0, Queue) :-
    Gap is 1 - C,
    post_precedes(Y, Gap, X, Queue0, Queue).
deny(linear(Relation, Terms, C), Queue0, Queue) :-
    (   Relation == eq
    ->  post_linear(ne, Terms, C, Queue0, Queue)
    ;   linear_negate(Terms, Negated),
        Below is -C - 1,
        post_linear(le, Negated, Below, Queue0, Queue)
    ).

verdict(value(X, Value), Verdict) :-
    (   integer(X)
    ->  ( X =:= Value -> Verdict = true ; Verdict = false )
    ;   fd_allows(X, Value)
    ->  Verdict = open
    ;   Verdict = false
    ).
verdict(member(X, Domain), Verdict) :-
    fd_domain(X, Own),
    (   domain_intersection(Own, Domain, Common)
    ->  ( Common == Own -> Verdict = true ; Verdict = open )
    ;   Verdict = false
    ).
verdict(equal(X, Y, C), Verdict) :-
    (   integer(Y)
    ->  Value is Y + C,
        verdict(value(X, Value), Verdict)
    ;   X == Y
    ->  ( C =:= 0 -> Verdict = true ; Verdict = false )
    ;   fd_domain(X, DomainX),
        fd_domain(Y, DomainY),
        domain_shift(DomainY, C, Shifted),
        ( domain_overlaps(DomainX, Shifted) -> Verdict = open ; Verdict = false )
    ).
verdict(precedes(X, C, Y), Verdict) :-
    fd_bounds(X, MinX, MaxX),
    fd_bounds(Y, MinY, MaxY),
    (   integer(MinX), integer(MaxY), MinX + C > MaxY
    ->  Verdict = false
    ;   integer(MaxX), integer(MinY), MaxX + C =< MinY
    ->  Verdict = true
    ;   X == Y
    ->  ( C =< 0 -> Verdict = true ; Verdict = false )
    ;   Verdict = open
    ).
verdict(linear(Relation, Terms, C), Verdict) :-
    linear_bounds(Terms, Low, High),
    (   integer(Low), Low > C
    ->  Verdict = false
    ;   Relation == le
    ->  ( integer(High), High =< C -> Verdict = true ; Verdict = open )
    ;   integer(High), High < C
    ->  Verdict = false
    ;   Low == High
    ->  Verdict = true
    ;   Verdict = open
    ).

% Connectives

propagate_gate(or(P, TruthP, Q, TruthQ, B, Truth), Private, Propagator, Queue0, Queue) :-
    (   ( P == TruthP ; Q == TruthQ )
    ->  fd_kill(Propagator),
        abandon(Private),
        fd_assign(B, Truth, Queue0, Queue)
    ;   integer(B), B =\= Truth
    ->  fd_kill(Propagator),
        FalseP is 1 - TruthP,
        FalseQ is 1 - TruthQ,
        fd_assign(P, FalseP, Queue0, Queue1),
        fd_assign(Q, FalseQ, Queue1, Queue)
    ;   integer(P)
    ->  follow(Q, TruthQ, B, Truth, Propagator, Queue0, Queue)
    ;   integer(Q)
    ->  follow(P, TruthP, B, Truth, Propagator, Queue0, Queue)
    ;   Queue0 = Queue
    ).
propagate_gate(xor(P, Q, B, Truth), _, Propagator, Queue0, Queue) :-
    (   integer(P)
    ->  Other is 1 - P,
        follow(Q, Other, B, Truth, Propagator, Queue0, Queue)
    ;   integer(Q)
    ->  Other is 1 - Q,
        follow(P, Other, B, Truth, Propagator, Queue0, Queue)
    ;   Queue0 = Queue
    ).

% One operand is left, and B is Truth exactly if P is TruthP.
follow(P, TruthP, B, Truth, Propagator, Queue0, Queue) :-
    (   integer(P)
    ->  fd_kill(Propagator),
        Value is (P + TruthP + Truth) mod 2,
        fd_assign(B, Value, Queue0, Queue)
    ;   integer(B)
    ->  fd_kill(Propagator),
        Value is (B + TruthP + Truth) mod 2,
        fd_assign(P, Value, Queue0, Queue)
    ;   Queue0 = Queue
    ).

% Nothing depends on these operands any more. Their only watchers are the
% gate and whatever defines them, which may go too.
abandon([]).
abandon([B|Bs]) :-
    (   get_attr(B, clpz, Record)
    ->  del_attr(B, clpz),
        Record = fd(_, OnValue, _, _, _, _, _),
        abandon_watchers(OnValue)
    ;   true
    ),
    abandon(Bs).

abandon_watchers([]).
abandon_watchers([Propagator|Propagators]) :-
    Propagator = propagator(State, _, Constraint),
    fd_kill(Propagator),
    ( State \== dead, Constraint = gate(_, Private) -> abandon(Private) ; true ),
    abandon_watchers(Propagators).

% One of two precedences, which is how schedules keep tasks apart. It needs
% no truth variables.

precedence(Formula, 1, Precedence) :-
    nonvar(Formula),
    Formula =.. [Name, Left, Right],
    comparison_relation(Name, le, _, _),
    is_plain_sum(Left),
    is_plain_sum(Right),
    comparison_linear(Name, Left, Right, le, Terms0, C0),
    linear_normal(Terms0, C0, Terms, C),
    as_precedence(Terms, C, Precedence).

is_plain_sum(Expression) :-
    (   ( var(Expression) ; integer(Expression) )
    ->  true
    ;   ( Expression = A + B ; Expression = A - B )
    ->  is_plain_sum(A),
        is_plain_sum(B)
    ).

post_either(First, Second) :-
    term_variables(First-Second, Xs),
    fd_post(either(First, Second), cheap, bounds, Xs, Queue, Tail),
    fd_propagate(Queue, Tail).

propagate_either(First, Second, Propagator, Queue0, Queue) :-
    verdict(First, VerdictFirst),
    (   VerdictFirst == open
    ->  verdict(Second, VerdictSecond),
        settle(VerdictSecond, First, Propagator, Queue0, Queue)
    ;   settle(VerdictFirst, Second, Propagator, Queue0, Queue)
    ).

settle(open, _, _, Queue, Queue).
settle(true, _, Propagator, Queue, Queue) :-
    fd_kill(Propagator).
settle(false, Other, Propagator, Queue0, Queue) :-
    fd_kill(Propagator),
    affirm(Other, Queue0, Queue).
