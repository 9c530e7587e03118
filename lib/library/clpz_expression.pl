% Turns arithmetic expressions into linear ones, which the kernel reads.
%
% Each nonlinear part is posted at once, and a new variable for its result
% takes its place.

:- module(clpz_expression, [
    post_comparison/1, post_nonlinear/1, post_scalar_product/4, is_comparison/1,
    linear_comparison/2, expression_variable/2, expression_function/1
]).
:- private_library.
:- use_module(library(clpz)).

is_comparison(#=).
is_comparison(#\=).
is_comparison(#=<).
is_comparison(#<).
is_comparison(#>=).
is_comparison(#>).

post_comparison(Comparison) :-
    fd_compare(Comparison, Queue, Tail),
    fd_propagate(Queue, Tail).

% The kernel has found that Comparison is not plainly linear.
post_nonlinear(Comparison) :-
    Comparison =.. [Name, Left, Right],
    (   Name == (#\=), is_distance(Left, Right, X, Y)
    ->  post_apart(X, Y, Right)
    ;   Name == (#\=), is_distance(Right, Left, X, Y)
    ->  post_apart(X, Y, Left)
    ;   Name == (#=), is_operand(Right), is_function(Left)
    ->  function_result(Left, Right)
    ;   Name == (#=), is_operand(Left), is_function(Right)
    ->  function_result(Right, Left)
    ;   linear_comparison(Comparison, Linear),
        post_comparison(Linear)
    ).

is_distance(Expression, Distance, X, Y) :-
    integer(Distance),
    Distance > 0,
    nonvar(Expression),
    Expression = abs(Difference),
    nonvar(Difference),
    Difference = X - Y.

% A forbidden distance is two disequalities, which beats computing it.
post_apart(X, Y, Distance) :-
    (   var(X), var(Y)
    ->  fd_watch_value(X, apart(Y, Distance)),
        fd_watch_value(Y, apart(X, Distance))
    ;   post_comparison(X #\= Y + Distance),
        post_comparison(X #\= Y - Distance)
    ).

post_scalar_product(Coefficients, Xs, Name, Right) :-
    (   var(Name)
    ->  instantiation_error(Name)
    ;   is_comparison(Name)
    ->  true
    ;   domain_error(scalar_product_relation, Name)
    ),
    products(Xs, Coefficients, 0, Left),
    Comparison =.. [Name, Left, Right],
    post_comparison(Comparison).

products([], [], Sum, Sum).
products([X|Xs], [Coefficient|Coefficients], Sum0, Sum) :-
    products(Xs, Coefficients, Sum0 + Coefficient*X, Sum).

linear_comparison(Comparison, Linear) :-
    Comparison =.. [Name, Left0, Right0],
    linear(Left0, Left),
    linear(Right0, Right),
    Linear =.. [Name, Left, Right].

linear(Expression, Linear) :-
    (   is_operand(Expression)
    ->  Linear = Expression
    ;   Expression = A0 + B0
    ->  linear(A0, A), linear(B0, B), Linear = A + B
    ;   Expression = A0 - B0
    ->  linear(A0, A), linear(B0, B), Linear = A - B
    ;   is_function(Expression)
    ->  function_result(Expression, Linear)
    ;   Expression = A0 * B0
    ->  ( ground(A0) -> Constant = A0, Other = B0 ; Constant = B0, Other = A0 ),
        expression_variable(Constant, Factor), linear(Other, A), Linear = Factor * A
    ;   Expression = -(A0)
    ->  linear(A0, A), Linear = -(A)
    ;   ( Expression = #(Linear) ; Expression = ?(Linear) )
    ->  fd_must_be_variable(Linear)
    ;   domain_error(clpfd_expression, Expression)
    ).

is_operand(Expression) :-
    ( var(Expression) -> true ; integer(Expression) ).

is_function(Expression) :-
    nonvar(Expression),
    ( Expression = A * B -> \+ ground(A), \+ ground(B) ; expression_function(Expression) ).

function_result(Expression, Result) :-
    (   Expression =.. [Name, A, B]
    ->  expression_variable(A, X),
        ( A == B -> Y = X ; expression_variable(B, Y) ),
        Function =.. [Name, X, Y]
    ;   Expression =.. [Name, A],
        expression_variable(A, X),
        Function =.. [Name, X]
    ),
    post_function(Function, Result).

% X is a variable or an integer that equals Expression.
expression_variable(Expression, X) :-
    linear(Expression, Linear),
    ( is_operand(Linear) -> X = Linear ; post_comparison(Linear #= X) ).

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
