% A join over two tables of made-up facts: stands of trees whose yields are within four per cent.

run :-
    findall(A-B, similar(A, B), Pairs),
    length(Pairs, 7),
    Pairs = [aspen-elm|_].

similar(A, B) :-
    yield(A, YieldA),
    yield(B, YieldB),
    YieldA > YieldB,
    25 * YieldA < 26 * YieldB.

yield(Stand, Yield) :-
    timber(Stand, Volume),
    hectares(Stand, Area),
    Yield is Volume * 10 // Area.

timber(alder, 83644).
timber(ash, 35481).
timber(aspen, 48993).
timber(beech, 87463).
timber(birch, 71473).
timber(box, 5801).
timber(cedar, 63030).
timber(cherry, 34643).
timber(chestnut, 87062).
timber(cypress, 8796).
timber(elder, 22558).
timber(elm, 16838).
timber(fir, 50731).
timber(hawthorn, 63481).
timber(hazel, 34318).
timber(holly, 51906).
timber(hornbeam, 73271).
timber(juniper, 15365).
timber(larch, 77227).
timber(lime, 34680).
timber(maple, 3718).
timber(oak, 30407).
timber(pine, 55497).
timber(poplar, 38632).
timber(rowan, 25865).
timber(spruce, 53044).
timber(walnut, 22919).
timber(willow, 11428).

hectares(alder, 111).
hectares(ash, 356).
hectares(aspen, 356).
hectares(beech, 267).
hectares(birch, 104).
hectares(box, 107).
hectares(cedar, 40).
hectares(cherry, 42).
hectares(chestnut, 147).
hectares(cypress, 150).
hectares(elder, 124).
hectares(elm, 125).
hectares(fir, 188).
hectares(hawthorn, 200).
hectares(hazel, 141).
hectares(holly, 316).
hectares(hornbeam, 387).
hectares(juniper, 360).
hectares(larch, 144).
hectares(lime, 133).
hectares(maple, 393).
hectares(oak, 140).
hectares(pine, 236).
hectares(poplar, 192).
hectares(rowan, 51).
hectares(spruce, 224).
hectares(walnut, 252).
hectares(willow, 124).
