% awkward(Name, Term): the terms that built-ins are tried on. Each is just large enough to overflow
% the JavaScript stack in code that recurses over it, or spreads it into a call.

awkward(frozen, X) :- freeze(X, true).
awkward(different, X) :- dif(X, a).
awkward(constrained, X) :- in(X, ..(1, 5)).
awkward(own_attribute, X) :- put_attr(X, user, f(X)).
awkward(partial_text, T) :- append("ab", _, T).

awkward(cyclic, T) :- T = f(T, _).
awkward(cyclic_list, T) :- T = [1, 2|T].
awkward(cyclic_pairs, T) :- T = [a-1|T].
awkward(cyclic_text, T) :- append("ab", T0, T), T0 = T.
awkward(cyclic_head, T) :- T = [T].
awkward(cyclic_sum, T) :- T = T + 1.
awkward(cyclic_prefix, T) :- T = -T.
awkward(cyclic_and, T) :- T = (true, T).
awkward(cyclic_left_and, T) :- T = (T, true).
awkward(cyclic_or, T) :- T = (fail ; T).
awkward(cyclic_not, T) :- T = (\+ T).
awkward(cyclic_module, T) :- T = user:T.
awkward(cyclic_exists, T) :- T = _^T.
awkward(cyclic_path, T) :- T = T/a.
awkward(cyclic_braces, T) :- T = {T}.
awkward(cyclic_call, T) :- T = call(T).
awkward(cyclic_union, T) :- T = T \/ 1.
awkward(cyclic_object, T) :- T = json([a=T]).
awkward(cyclic_error, T) :- T = error(T, T).

awkward(shared, T) :- nest(60, X, f(X, X), _, T).
awkward(shared_list, T) :- nest(60, X, [X|X], [], T).
awkward(shared_sum, T) :- nest(60, X, X + X, 1, T).
awkward(shared_open_sum, T) :- nest(60, X, X + X, _, T).
awkward(shared_and, T) :- nest(60, X, (X, X), true, T).
awkward(shared_or, T) :- nest(60, X, (X ; X), [], T).
awkward(shared_union, T) :- nest(60, X, X \/ X, 1, T).
awkward(shared_array, T) :- nest(60, X, [X, X], 1, T).

awkward(deep, T) :- nest(15000, X, f(X, a), _, T).
awkward(deep_list, T) :- nest(15000, X, [X], [], T).
awkward(deep_sum, T) :- nest(15000, X, X + 1, 1, T).
awkward(deep_open_sum, T) :- nest(15000, X, 1 - X, _, T).
awkward(deep_and, T) :- nest(15000, X, (true, X), true, T).
awkward(deep_left_and, T) :- nest(15000, X, (X, true), true, T).
awkward(deep_or, T) :- nest(15000, X, (fail -> true ; X), true, T).
awkward(deep_not, T) :- nest(15000, X, \+ X, true, T).
awkward(deep_module, T) :- nest(15000, X, user:X, true, T).
awkward(deep_exists, T) :- nest(15000, X, a^X, true, T).
awkward(deep_path, T) :- nest(15000, X, X/a, a, T).
awkward(deep_braces, T) :- nest(15000, X, {X}, true, T).
awkward(deep_union, T) :- nest(15000, X, X \/ 1, 3, T).

awkward(wide, T) :- awkward(long_list, Args), T =.. [f|Args].
awkward(long_list, T) :- findall(N, between(1, 130000, N), T).
awkward(long_open_list, T) :- length(T, 15000).
awkward(long_atom, T) :- format(atom(T), "~*c", [200000, 0'a]).
awkward(long_astral_atom, T) :- format(atom(T), "~*c", [130000, 0x1f333]).
awkward(long_digits, T) :- format(chars(T), "~*c", [130000, 0'7]).
awkward(long_blanks, T) :- format(codes(T), "~*cx", [130000, 0' ]).
awkward(long_brackets, T) :- format(atom(T), "~*c", [15000, 0'[]).

awkward(big, T) :- T is 7 ^ 5000.
awkward(big_negative, T) :- T is -(7 ^ 5000).
awkward(big_rational, T) :- T is 7 ^ 500 rdiv 3 ^ 2000.
awkward(high_surrogate, T) :- char_code(T, 0xd800).
awkward(surrogates, T) :- atom_codes(T, [0xdc00, 0'a, 0xd800]).

awkward(input, S) :- open('data.txt', read, S).
awkward(binary_input, S) :- open('data.txt', read, S, [type(binary)]).
awkward(string_input, S) :- open_string("a. [1]", S).
awkward(output, S) :- open('out.txt', write, S).
awkward(binary_output, S) :- open('out.txt', write, S, [type(binary)]).
awkward(closed, S) :- open('data.txt', read, S), close(S).
awkward(position, P) :- open('data.txt', read, S), stream_property(S, position(P)), close(S).
awkward(lazy_text, T) :- open_string("ab", S), stream_to_lazy_list(S, T).
awkward(continuation, K) :- reset((shift(a), atom(a)), _, K).

% nest(Count, Hole, Layer, Core, Term): Term is Core inside Count copies of Layer.
nest(Count, Hole, Layer, Core, Term) :-
    findall(Hole-Layer, between(1, Count, _), Layers),
    join(Layers, Core, Term).

join([], Term, Term).
join([Inner-Layer|Layers], Inner, Term) :- join(Layers, Layer, Term).

attr_unify_hook(_, _).

:- dynamic(stored/1).
stored(1).
stored(X) :- atom(X).

any(_).
any(_, _).
any(_, _, _).
any(_, _, _, _).
