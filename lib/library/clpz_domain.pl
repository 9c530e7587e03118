% Domains as programs write them, and as lists of values.

:- module(clpz_domain, [range_domain/2, domain_range/2, domain_values/2, domain_from_values/2]).
:- private_library.

% Fails if Range is empty.
range_domain(Range, Domain) :-
    ( range_spans(Range, Spans, []) -> true ; domain_error(clpfd_domain, Range) ),
    domain_from_spans(Spans, Domain).

range_spans(Range, Spans0, Spans) :-
    (   var(Range)
    ->  instantiation_error(Range)
    ;   integer(Range)
    ->  Spans0 = [Range-Range|Spans]
    ;   Range = '..'(Low, High)
    ->  is_bound(Low, inf),
        is_bound(High, sup),
        Spans0 = [Low-High|Spans]
    ;   Range = A \/ B
    ->  range_spans(A, Spans0, Spans1),
        range_spans(B, Spans1, Spans)
    ;   Range = \ Excluded,
        gaps(Excluded, Gaps),
        append(Gaps, Spans, Spans0)
    ).

is_bound(Bound, Infinite) :-
    (   var(Bound)
    ->  instantiation_error(Bound)
    ;   integer(Bound)
    ->  true
    ;   Bound == Infinite
    ).

gaps(Range, Gaps) :-
    (   range_domain(Range, Domain)
    ->  ( domain_complement(Domain, Others) -> domain_spans(Others, Gaps) ; Gaps = [] )
    ;   Gaps = [inf-sup]
    ).

domain_range(Domain, Range) :-
    domain_spans(Domain, [Span|Spans]),
    (   Spans == []
    ->  Span = Low-High,
        Range = '..'(Low, High)
    ;   span_range(Span, First),
        foldl(add_span, Spans, First, Range)
    ).

add_span(Span, Range, Range \/ Next) :-
    span_range(Span, Next).

span_range(Low-High, Range) :-
    ( Low == High -> Range = Low ; Range = '..'(Low, High) ).

% The domain is finite.
domain_values(Domain, Values) :-
    domain_spans(Domain, Spans),
    spans_values(Spans, Values).

spans_values([], []).
spans_values([Low-High|Spans], Values) :-
    span_values(Low, High, Spans, Values).

span_values(Low, High, Spans, Values) :-
    (   Low > High
    ->  spans_values(Spans, Values)
    ;   Values = [Low|Rest],
        Next is Low + 1,
        span_values(Next, High, Spans, Rest)
    ).

% Values may repeat and come in any order.
domain_from_values(Values, Domain) :-
    pairs_keys_values(Spans, Values, Values),
    domain_from_spans(Spans, Domain).
