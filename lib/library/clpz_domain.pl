% Sets of integers, as immutable values.
%
% A domain is dom(Min, Max, Size, Members). Min may be inf and Max may be
% sup, and then Size is sup. Members is
%
%   - all, if there is no hole;
%   - else a mask whose bit I stands for Min + I, if Max - Min < 31, which
%     is as far as JavaScript's bit operations reach;
%   - else ascending spans Low-High, with a gap after each.
%
% So each set has one form, and ==/2 compares sets. There is no empty
% domain: an operation that would give one fails.

:- module(clpz_domain, [
    domain_interval/3, domain_from_mask/3, domain_from_spans/2, domain_from_values/2,
    domain_mask/3, domain_spans/2, domain_values/2,
    domain_contains/2, domain_subset/2, domain_overlaps/2,
    domain_remove/3, domain_at_least/3, domain_at_most/3,
    domain_intersection/3, domain_union/3, domain_complement/2,
    domain_shift/3, domain_negate/2,
    spans_normal/2, spans_complement/2
]).
:- private_library.

% Building

domain_interval(Min, Max, Domain) :-
    (   integer(Min), integer(Max)
    ->  Min =< Max,
        Size is Max - Min + 1
    ;   Size = sup
    ),
    Domain = dom(Min, Max, Size, all).

% Bit I of Mask, which is under 2^31, stands for Base + I.
domain_from_mask(Base, Mask, Domain) :-
    Mask =\= 0,
    Lowest is lsb(Mask),
    Min is Base + Lowest,
    Max is Base + msb(Mask),
    Size is popcount(Mask),
    (   Size > Max - Min
    ->  Members = all
    ;   Members is Mask >> Lowest
    ),
    Domain = dom(Min, Max, Size, Members).

domain_from_spans(Spans, Domain) :-
    Spans = [Min-High|Rest],
    (   Rest == []
    ->  domain_interval(Min, High, Domain)
    ;   measure(Spans, Min, Max, 0, Count),
        (   ( Min == inf ; Max == sup )
        ->  Domain = dom(Min, Max, sup, Spans)
        ;   Max - Min < 31
        ->  spans_mask(Spans, Min, 0, Mask),
            Domain = dom(Min, Max, Count, Mask)
        ;   Domain = dom(Min, Max, Count, Spans)
        )
    ).

measure([], Max, Max, Count, Count).
measure([Low-High|Spans], _, Max, Count0, Count) :-
    (   integer(Low), integer(High)
    ->  Count1 is Count0 + High - Low + 1
    ;   Count1 = Count0
    ),
    measure(Spans, High, Max, Count1, Count).

spans_mask([], _, Mask, Mask).
spans_mask([Low-High|Spans], Base, Mask0, Mask) :-
    Mask1 is Mask0 + (((1 << (High - Low + 1)) - 1) << (Low - Base)),
    spans_mask(Spans, Base, Mask1, Mask).

% Values may repeat and come in any order.
domain_from_values(Values, Domain) :-
    sort(Values, Sorted),
    Sorted = [Min|Rest],
    runs(Rest, Min, Min, Spans),
    domain_from_spans(Spans, Domain).

runs([], Low, High, [Low-High]).
runs([Value|Values], Low, High, Spans) :-
    (   Value =:= High + 1
    ->  runs(Values, Low, Value, Spans)
    ;   Spans = [Low-High|Rest],
        runs(Values, Value, Value, Rest)
    ).

% Reading

% The finite domain as bits counted from Base, which is at most its Min.
domain_mask(dom(Min, _, Size, Members), Base, Mask) :-
    (   integer(Members)
    ->  Mask is Members << (Min - Base)
    ;   Members == all
    ->  Mask is ((1 << Size) - 1) << (Min - Base)
    ;   spans_mask(Members, Base, 0, Mask)
    ).

domain_spans(dom(Min, Max, _, Members), Spans) :-
    (   Members == all
    ->  Spans = [Min-Max]
    ;   integer(Members)
    ->  mask_spans(Members, Min, Spans)
    ;   Spans = Members
    ).

mask_spans(Mask, Base, Spans) :-
    (   Mask =:= 0
    ->  Spans = []
    ;   Gap is lsb(Mask),
        Length is lsb((Mask >> Gap) + 1),
        Low is Base + Gap,
        High is Low + Length - 1,
        Spans = [Low-High|Rest],
        Mask1 is Mask >> (Gap + Length),
        Base1 is High + 1,
        mask_spans(Mask1, Base1, Rest)
    ).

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

domain_contains(dom(Min, Max, _, Members), Value) :-
    (   integer(Members)
    ->  Value >= Min,
        Value =< Max,
        (Members >> (Value - Min)) /\ 1 =:= 1
    ;   Members == all
    ->  ( Min == inf -> true ; Value >= Min ),
        ( Max == sup -> true ; Value =< Max )
    ;   spans_contain(Members, Value)
    ).

spans_contain([Low-High|Spans], Value) :-
    (   integer(High), High < Value
    ->  spans_contain(Spans, Value)
    ;   Low == inf
    ->  true
    ;   Low =< Value
    ).

domain_subset(Part, Whole) :-
    domain_intersection(Part, Whole, Common),
    Common == Part.

domain_overlaps(A, B) :-
    domain_intersection(A, B, _).

% Narrowing

% Value is a member of Domain0.
domain_remove(Domain0, Value, Domain) :-
    Domain0 = dom(Min, Max, Size, _),
    (   integer(Size), Max - Min < 31
    ->  domain_mask(Domain0, Min, Mask0),
        Mask is Mask0 - (1 << (Value - Min)),
        domain_from_mask(Min, Mask, Domain)
    ;   domain_spans(Domain0, Spans0),
        spans_remove(Spans0, Value, Spans),
        domain_from_spans(Spans, Domain)
    ).

spans_remove([Span|Spans0], Value, Spans) :-
    Span = Low-High,
    (   integer(High), High < Value
    ->  Spans = [Span|Rest],
        spans_remove(Spans0, Value, Rest)
    ;   Before is Value - 1,
        After is Value + 1,
        ( Low == Value -> Spans = Rest ; Spans = [Low-Before|Rest] ),
        ( High == Value -> Rest = Spans0 ; Rest = [After-High|Spans0] )
    ).

% Least is above the Min of the domain.
domain_at_least(dom(Min, Max, _, Members), Least, Domain) :-
    (   Members == all
    ->  domain_interval(Least, Max, Domain)
    ;   integer(Members)
    ->  Least =< Max,
        Mask is Members >> (Least - Min),
        domain_from_mask(Least, Mask, Domain)
    ;   spans_intersection([Least-sup], Members, Spans),
        domain_from_spans(Spans, Domain)
    ).

% Most is below the Max of the domain.
domain_at_most(dom(Min, _, _, Members), Most, Domain) :-
    (   Members == all
    ->  domain_interval(Min, Most, Domain)
    ;   integer(Members)
    ->  Most >= Min,
        Mask is Members /\ ((2 << (Most - Min)) - 1),
        domain_from_mask(Min, Mask, Domain)
    ;   spans_intersection([inf-Most], Members, Spans),
        domain_from_spans(Spans, Domain)
    ).

domain_intersection(A, B, Domain) :-
    A = dom(MinA, MaxA, SizeA, MembersA),
    B = dom(MinB, MaxB, SizeB, MembersB),
    (   MembersA == all
    ->  clip(B, MinA, MaxA, Domain)
    ;   MembersB == all
    ->  clip(A, MinB, MaxB, Domain)
    ;   integer(MembersA), integer(MembersB)
    ->  MinA =< MaxB,
        MinB =< MaxA,
        Base is max(MinA, MinB),
        Mask is (MembersA >> (Base - MinA)) /\ (MembersB >> (Base - MinB)),
        domain_from_mask(Base, Mask, Domain)
    ;   SizeA == SizeB, A == B
    ->  Domain = A
    ;   domain_spans(A, SpansA),
        domain_spans(B, SpansB),
        spans_intersection(SpansA, SpansB, Spans),
        domain_from_spans(Spans, Domain)
    ).

clip(Domain0, Least, Most, Domain) :-
    Domain0 = dom(Min, _, _, _),
    (   integer(Least), ( Min == inf ; integer(Min), Min < Least )
    ->  domain_at_least(Domain0, Least, Domain1)
    ;   Domain1 = Domain0
    ),
    Domain1 = dom(_, Max, _, _),
    (   integer(Most), ( Max == sup ; integer(Max), Max > Most )
    ->  domain_at_most(Domain1, Most, Domain)
    ;   Domain = Domain1
    ).

spans_intersection(As, Bs, Spans) :-
    (   As = [LowA-HighA|RestA], Bs = [LowB-HighB|RestB]
    ->  ( LowA == inf -> Low = LowB ; LowB == inf -> Low = LowA ; Low is max(LowA, LowB) ),
        ( HighA == sup -> High = HighB ; HighB == sup -> High = HighA ; High is min(HighA, HighB) ),
        (   integer(Low), integer(High), Low > High
        ->  Spans = Rest
        ;   Spans = [Low-High|Rest]
        ),
        (   High == HighA
        ->  spans_intersection(RestA, Bs, Rest)
        ;   spans_intersection(As, RestB, Rest)
        )
    ;   Spans = []
    ).

% Combining

domain_union(A, B, Domain) :-
    A = dom(MinA, MaxA, SizeA, _),
    B = dom(MinB, MaxB, SizeB, _),
    (   integer(SizeA), integer(SizeB), max(MaxA, MaxB) - min(MinA, MinB) < 31
    ->  Base is min(MinA, MinB),
        domain_mask(A, Base, MaskA),
        domain_mask(B, Base, MaskB),
        Mask is MaskA \/ MaskB,
        domain_from_mask(Base, Mask, Domain)
    ;   domain_spans(A, SpansA),
        domain_spans(B, SpansB),
        spans_complement(SpansA, GapsA),
        spans_complement(SpansB, GapsB),
        spans_intersection(GapsA, GapsB, Gaps),
        spans_complement(Gaps, Spans),
        domain_from_spans(Spans, Domain)
    ).

domain_complement(Domain0, Domain) :-
    domain_spans(Domain0, Spans),
    spans_complement(Spans, Gaps),
    domain_from_spans(Gaps, Domain).

spans_complement(Spans, Gaps) :-
    gaps(Spans, inf, Gaps).

gaps([], From, [From-sup]).
gaps([Low-High|Spans], From, Gaps) :-
    (   Low == inf
    ->  Gaps = Rest
    ;   To is Low - 1,
        Gaps = [From-To|Rest]
    ),
    (   High == sup
    ->  Rest = []
    ;   Next is High + 1,
        gaps(Spans, Next, Rest)
    ).

% Sorts and merges spans that may overlap.
spans_normal(Spans0, Spans) :-
    keysort(Spans0, Sorted),
    unbounded_first(Sorted, Bounded, Ordered, Bounded),
    (   Ordered = [Low-High|Rest]
    ->  merge_spans(Rest, Low, High, Spans)
    ;   Spans = []
    ).

% The standard order puts inf after the integers.
unbounded_first([], [], Tail, Tail).
unbounded_first([Span|Spans], Bounded, Unbounded, Tail) :-
    (   Span = inf-_
    ->  Unbounded = [Span|Rest],
        unbounded_first(Spans, Bounded, Rest, Tail)
    ;   Bounded = [Span|Rest],
        unbounded_first(Spans, Rest, Unbounded, Tail)
    ).

merge_spans([], Low, High, [Low-High]).
merge_spans([NextLow-NextHigh|Spans0], Low, High, Spans) :-
    (   High == sup
    ->  Spans = [Low-sup]
    ;   integer(NextLow), NextLow > High + 1
    ->  Spans = [Low-High|Rest],
        merge_spans(Spans0, NextLow, NextHigh, Rest)
    ;   ( NextHigh == sup -> Wider = sup ; Wider is max(High, NextHigh) ),
        merge_spans(Spans0, Low, Wider, Spans)
    ).

% Mapping

domain_shift(dom(Min0, Max0, Size, Members0), Offset, dom(Min, Max, Size, Members)) :-
    ( Min0 == inf -> Min = inf ; Min is Min0 + Offset ),
    ( Max0 == sup -> Max = sup ; Max is Max0 + Offset ),
    (   atomic(Members0)
    ->  Members = Members0
    ;   spans_shift(Members0, Offset, Members)
    ).

spans_shift([], _, []).
spans_shift([Low0-High0|Spans0], Offset, [Low-High|Spans]) :-
    ( Low0 == inf -> Low = inf ; Low is Low0 + Offset ),
    ( High0 == sup -> High = sup ; High is High0 + Offset ),
    spans_shift(Spans0, Offset, Spans).

domain_negate(Domain0, Domain) :-
    domain_spans(Domain0, Spans0),
    spans_negate(Spans0, [], Spans),
    domain_from_spans(Spans, Domain).

spans_negate([], Spans, Spans).
spans_negate([Low0-High0|Spans0], Done, Spans) :-
    ( High0 == sup -> Low = inf ; Low is -High0 ),
    ( Low0 == inf -> High = sup ; High is -Low0 ),
    spans_negate(Spans0, [Low-High|Done], Spans).
