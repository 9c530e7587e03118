% 32-bit arithmetic: xorshift makes 2,000 bytes, which are hashed by FNV-1a, Adler-32 and CRC-32.

run :-
    bytes(2000, 2463534242, Bytes),
    fnv(Bytes, 2166136261, 1658759202),
    adler(Bytes, 1, 0, 2427572953),
    crc(Bytes, 0xFFFFFFFF, 2886310996).

bytes(0, _, []) :- !.
bytes(N, State0, [Byte|Bytes]) :-
    A is xor(State0, (State0 << 13) /\ 0xFFFFFFFF),
    B is xor(A, A >> 17),
    State is xor(B, (B << 5) /\ 0xFFFFFFFF),
    Byte is State /\ 255,
    M is N - 1,
    bytes(M, State, Bytes).

% The product here needs 57 bits.
fnv([], Hash, Hash).
fnv([Byte|Bytes], Hash0, Hash) :-
    Hash1 is (xor(Hash0, Byte) * 16777619) /\ 0xFFFFFFFF,
    fnv(Bytes, Hash1, Hash).

adler([], A, B, Hash) :- Hash is (B << 16) \/ A.
adler([Byte|Bytes], A0, B0, Hash) :-
    A is (A0 + Byte) mod 65521,
    B is (B0 + A) mod 65521,
    adler(Bytes, A, B, Hash).

crc([], Remainder, Hash) :- Hash is xor(Remainder, 0xFFFFFFFF).
crc([Byte|Bytes], Remainder0, Hash) :-
    Mixed is xor(Remainder0, Byte),
    divide(8, Mixed, Remainder),
    crc(Bytes, Remainder, Hash).

divide(0, Remainder, Remainder) :- !.
divide(Bits, Remainder0, Remainder) :-
    (   Remainder0 /\ 1 =:= 1
    ->  Remainder1 is xor(Remainder0 >> 1, 0xEDB88320)
    ;   Remainder1 is Remainder0 >> 1
    ),
    Left is Bits - 1,
    divide(Left, Remainder1, Remainder).
