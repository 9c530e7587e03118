% Groups 3,000 solutions by their free variables with bagof/3 and setof/3.

run :-
    findall(Shop-Amounts, bagof(Amount, Day^sale(Shop, Day, Amount), Amounts), ByShop),
    length(ByShop, 101),
    setof(Day-Shops, setof(Shop, Amount^sale(Shop, Day, Amount), Shops), ByDay),
    length(ByDay, 7),
    ByDay = [day(0)-[0,1,2|_]|_].

sale(Shop, day(Day), Amount) :-
    between(1, 3000, N),
    Shop is N * 37 mod 101,
    Day is N mod 7,
    Amount is N * N mod 997.
