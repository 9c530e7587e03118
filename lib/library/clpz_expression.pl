% Reads what users write: arithmetic expressions, comparisons and domains.
%
% An expression becomes one linear sum. Each nonlinear part is posted at
% once, and a new variable for its result joins the sum.

:- module(clpz_expression, [
    post_comparison/3, post_unequal/2, post_scalar_product/4, post_domain/2,
    comparison_relation/4, comparison_linear/6, expression_variable/2,
    expression_function/1, range_spans/2
]).
:- private_library.

% Each comparison says that Sign*(Left - Right) stands in Relation to C.
comparison_relation(#=, eq, 1, 0).
comparison_relation(#\=, ne, 1, 0).
comparison_relation(#=<, le, 1, 0).
comparison_relation(#<, le, 1, -1).
comparison_relation(#>=, le, -1, 0).
comparison_relation(#>, le, -1, -1).

comparison_linear(Name, Left, Right, Relation, Terms, C) :-
    comparison_relation(Name, Relation, Sign, C0),
    Opposite is -Sign,
    sum(Left, Sign, Terms, Terms1, C0, C1),
    sum(Right, Opposite, Terms1, [], C1, C).

post_comparison(Name, Left, Right) :-
    comparison_linear(Name, Left, Right, Relation, Terms, C),
    post_linear(Relation, Terms, C, Queue, Tail),
    fd_propagate(Queue, Tail).

% A forbidden distance is two disequalities, which beats computing it.
post_unequal(Left, Right) :-
    (   is_distance(Left, Right, X, Y)
    ->  post_apart(X, Y, Right)
    ;   is_distance(Right, Left, X, Y)
    ->  post_apart(X, Y, Left)
    ;   post_comparison(#\=, Left, Right)
    ).

is_distance(Expression, Distance, X, Y) :-
    integer(Distance),
    Distance > 0,
    nonvar(Expression),
    Expression = abs(Difference),
    nonvar(Difference),
    Difference = X - Y.

post_apart(X, Y, Distance) :-
    (   var(X), var(Y)
    ->  fd_watch(X, value, apart(Y, Distance)),
        fd_watch(Y, value, apart(X, Distance))
    ;   post_comparison(#\=, X, Y + Distance),
        post_comparison(#\=, X, Y - Distance)
    ).

post_scalar_product(Coefficients, Xs, Name, Right) :-
    (   var(Name)
    ->  instantiation_error(Name)
    ;   comparison_relation(Name, Relation, Sign, C0)
    ->  true
    ;   domain_error(scalar_product_relation, Name)
    ),
    products(Xs, Coefficients, Sign, Terms, Terms1),
    Opposite is -Sign,
    sum(Right, Opposite, Terms1, [], C0, C),
    post_linear(Relation, Terms, C, Queue, Tail),
    fd_propagate(Queue, Tail).

products([], [], _, Terms, Terms).
products([X|Xs], [Coefficient|Coefficients], Sign, [X-A|Terms0], Terms) :-
    A is Sign*Coefficient,
    products(Xs, Coefficients, Sign, Terms0, Terms).

% Adds Scale*Expression to the terms on the left of a comparison; its known
% part comes off the constant on the right.
sum(Expression, Scale, Terms0, Terms, C0, C) :-
    (   var(Expression)
    ->  Terms0 = [Expression-Scale|Terms],
        C = C0
    ;   integer(Expression)
    ->  Terms0 = Terms,
        C is C0 - Scale*Expression
    ;   Expression = A + B
    ->  sum(A, Scale, Terms0, Terms1, C0, C1),
        sum(B, Scale, Terms1, Terms, C1, C)
    ;   Expression = A - B
    ->  sum(A, Scale, Terms0, Terms1, C0, C1),
        Opposite is -Scale,
        sum(B, Opposite, Terms1, Terms, C1, C)
    ;   Expression = A * B
    ->  product(A, B, Scale, Terms0, Terms, C0, C)
    ;   Expression = -(A)
    ->  Opposite is -Scale,
        sum(A, Opposite, Terms0, Terms, C0, C)
    ;   ( Expression = #(X) ; Expression = ?(X) )
    ->  fd_must_be_variable(X),
        sum(X, Scale, Terms0, Terms, C0, C)
    ;   expression_function(Expression)
    ->  Expression =.. [Name|Arguments],
        operands(Arguments, Operands),
        Function =.. [Name|Operands],
        post_function(Function, Result),
        sum(Result, Scale, Terms0, Terms, C0, C)
    ;   domain_error(clpfd_expression, Expression)
    ).

product(A, B, Scale, Terms0, Terms, C0, C) :-
    (   integer(A)
    ->  Scale1 is Scale*A,
        sum(B, Scale1, Terms0, Terms, C0, C)
    ;   integer(B)
    ->  Scale1 is Scale*B,
        sum(A, Scale1, Terms0, Terms, C0, C)
    ;   ground(B)
    ->  expression_variable(B, Y),
        product(A, Y, Scale, Terms0, Terms, C0, C)
    ;   expression_variable(A, X),
        (   integer(X)
        ->  product(X, B, Scale, Terms0, Terms, C0, C)
        ;   ( A == B -> Y = X ; expression_variable(B, Y) ),
            post_function(X*Y, Result),
            sum(Result, Scale, Terms0, Terms, C0, C)
        )
    ).

operands([], []).
operands([Expression|Expressions], [X|Xs]) :-
    expression_variable(Expression, X),
    operands(Expressions, Xs).

% X is a variable or an integer that equals Expression.
expression_variable(Expression, X) :-
    (   ( var(Expression) ; integer(Expression) )
    ->  X = Expression
    ;   sum(Expression, 1, Terms, [], 0, C),
        (   Terms == []
        ->  X is -C
        ;   Terms = [Y-1], C =:= 0
        ->  X = Y
        ;   post_linear(eq, [X-(-1)|Terms], C, Queue, Tail),
            fd_propagate(Queue, Tail)
        )
    ).

% The nonlinear functions, apart from the product.
expression_function(abs(_)).
expression_function(sign(_)).
expression_function(min(_, _)).
expression_function(max(_, _)).
expression_function(_ / _).
expression_function(_ // _).
expression_function(_ div _).
expression_function(_ mod _).
expression_function(_ rem _).
expression_function(_ ^ _).
expression_function(\ _).
expression_function(_ /\ _).
expression_function(_ \/ _).
expression_function(xor(_, _)).
expression_function(_ << _).
expression_function(_ >> _).
expression_function(msb(_)).
expression_function(lsb(_)).
expression_function(popcount(_)).

% Domains

post_domain(Xs, Range) :-
    range_spans(Range, Spans),
    (   Xs == []
    ->  true
    ;   domain_from_spans(Spans, Domain),
        fd_restrict_all(Xs, Domain, Queue, Tail),
        fd_propagate(Queue, Tail)
    ).

range_spans(Range, Spans) :-
    (   range_spans(Range, Unsorted, [])
    ->  spans_normal(Unsorted, Spans)
    ;   domain_error(clpfd_domain, Range)
    ).

range_spans(Range, Spans0, Spans) :-
    (   var(Range)
    ->  instantiation_error(Range)
    ;   integer(Range)
    ->  Spans0 = [Range-Range|Spans]
    ;   Range = '..'(Low, High)
    ->  is_bound(Low, inf),
        is_bound(High, sup),
        (   integer(Low), integer(High), Low > High
        ->  Spans0 = Spans
        ;   Spans0 = [Low-High|Spans]
        )
    ;   Range = A \/ B
    ->  range_spans(A, Spans0, Spans1),
        range_spans(B, Spans1, Spans)
    ;   Range = \ Excluded,
        range_spans(Excluded, Holes),
        spans_complement(Holes, Gaps),
        append(Gaps, Spans, Spans0)
    ).

is_bound(Bound, Infinite) :-
    (   var(Bound)
    ->  instantiation_error(Bound)
    ;   integer(Bound)
    ->  true
    ;   Bound == Infinite
    ).
