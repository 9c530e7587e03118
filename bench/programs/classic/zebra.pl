% The zebra puzzle: search that is nearly all unification of partly known structures.

run :- findall(Water-Zebra, puzzle(Water, Zebra), [norwegian-japanese]).

% home(Nation, Colour, Pet, Drink, Hobby)
puzzle(WaterDrinker, ZebraOwner) :-
    Street = [_, _, _, _, _],
    on(home(english, red, _, _, _), Street),
    on(home(spanish, _, dog, _, _), Street),
    on(home(_, green, _, coffee, _), Street),
    on(home(ukrainian, _, _, tea, _), Street),
    before(home(_, ivory, _, _, _), home(_, green, _, _, _), Street),
    on(home(_, _, snails, _, dancing), Street),
    on(home(_, yellow, _, _, painting), Street),
    Street = [_, _, home(_, _, _, milk, _), _, _],
    Street = [home(norwegian, _, _, _, _)|_],
    beside(home(_, _, _, _, reading), home(_, _, fox, _, _), Street),
    beside(home(_, _, _, _, painting), home(_, _, horse, _, _), Street),
    on(home(_, _, _, juice, football), Street),
    on(home(japanese, _, _, _, chess), Street),
    beside(home(norwegian, _, _, _, _), home(_, blue, _, _, _), Street),
    on(home(WaterDrinker, _, _, water, _), Street),
    on(home(ZebraOwner, _, zebra, _, _), Street).

on(Home, [Home|_]).
on(Home, [_|Homes]) :- on(Home, Homes).

before(Left, Right, [Left, Right|_]).
before(Left, Right, [_|Homes]) :- before(Left, Right, Homes).

beside(A, B, Street) :- before(A, B, Street).
beside(A, B, Street) :- before(B, A, Street).
