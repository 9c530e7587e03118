% A grammar of English statements, questions and commands, with agreement, verb frames, relative
% clauses and gaps. It has hundreds of clauses and no hot loop, so it shows the cost of warming up.
%
% A phrase that may hold a gap takes the gap before and after: gap(Kind, Trace) or none.

run :- \+ ( example(Words, Expected), readings(Words, Count), Count =\= Expected ).

readings(Words, Count) :-
    findall(Tree, utterance(Tree, Words, []), Trees),
    length(Trees, Count).

% A sentence and its number of readings. The last three are not English.
example([the, old, forester, planted, three, young, oaks, near, the, river, '.'], 2).
example([which, trees, did, the, miller, s, children, want, to, climb, ?], 2).
example([how, many, bridges, cross, the, stream, that, flows, through, the, valley, ?], 2).
example([is, the, hornbeam, behind, the, barn, taller, than, the, oldest, elm, ?], 1).
example([who, has, been, cutting, down, the, birches, that, ada, planted, last, spring, ?], 2).
example([please, show, me, the, path, to, the, mill, !], 2).
example([do, not, fell, any, of, the, ancient, beeches, !], 1).
example([if, the, storm, damaged, the, bridge, ',', the, farmers, must, repair, it, quickly, '.'],
         1).
example([to, whom, did, bram, sell, the, timber, ?], 2).
example([there, are, more, than, two, hundred, deer, in, the, northern, forest, '.'], 1).
example([cora, believes, that, the, owl, whose, nest, fell, lives, in, a, hollow, willow, '.'], 2).
example([where, does, the, road, that, the, carpenter, follows, cross, the, river, ?], 1).
example([how, deep, is, the, water, under, the, stone, bridge, ?], 1).
example([every, village, on, the, hill, owns, a, cart, and, two, horses, '.'], 1).
example([the, fence, was, built, by, a, farmer, who, never, measured, the, meadow, '.'], 1).
example([what, did, edith, say, that, felix, had, promised, to, give, her, ?], 2).
example([nobody, knows, which, gate, the, fox, climbed, ',', but, the, sheep, seem, very, careful,
         '.'], 1).
example([how, much, charcoal, could, the, woman, living, near, the, wood, have, sold, ?], 2).
example([are, there, any, badgers, in, sherwood, ?], 2).
example([we, asked, dylan, whether, the, ladder, belongs, to, him, '.'], 1).
example([the, valley, in, which, they, walked, is, darker, than, the, forest, because, it, is,
         narrow, '.'], 1).
example([they, picked, the, seeds, up, and, carefully, planted, them, '.'], 1).
example([the, trees, grows, slowly, '.'], 0).
example([which, forest, did, you, visit, the, village, ?], 0).
example([him, gave, she, a, map, '.'], 0).

% Utterances

utterance(say(S)) --> statement(S), ['.'].
utterance(ask(Q)) --> question(Q), [?].
utterance(do(C)) --> command(C), [!].

statement(S) --> sentence(Left, none, none), more_clauses(Left, S).
statement(Link-[Condition, S]) -->
    word(subordinator(Link)), sentence(Condition, none, none), [','], sentence(S, none, none).
statement(exists(Thing)) -->
    [there], auxiliary(be, finite(_, Agreement)), noun_phrase(Thing, Agreement, _, none, none).

more_clauses(S, S) --> [].
more_clauses(Left, Link-[Left, Right]) --> [','], word(conjunction(Link)), statement(Right).
more_clauses(S, Link-[Reason, S]) --> word(subordinator(Link)), sentence(Reason, none, none).

command(C) --> [please], verb_phrase(C, base, none, none).
command(not(C)) --> [do, not], verb_phrase(C, base, none, none).
command(C) --> verb_phrase(C, base, none, none).

question(whether(S)) --> inverted(S, none, none).
question(wh(X, Sort, s(X, Predicate))) -->
    questioned(Sort, Agreement), predicate(Predicate, Agreement, none, none).
question(wh(X, Sort, S)) --> questioned(Sort, _), inverted(S, gap(np, X), none).
question(wh(X, Sort, S)) -->
    word(preposition(P, _)), questioned(Sort, _), inverted(S, gap(pp(P), X), none).
question(wh(X, Role, S)) --> word(question_adverb(Role)), inverted(S, gap(adverbial, X), none).
question(degree(Quality, Thing)) -->
    [how], word(adjective(Quality, plain)), auxiliary(be, finite(_, Agreement)),
    noun_phrase(Thing, Agreement, subject, none, none).
question(wh(X, Sort, exists(X, Places))) -->
    questioned(Sort, Agreement), auxiliary(be, finite(_, Agreement)), [there],
    adjuncts(Places, none, none).

questioned(Sort, agr(3, singular)) --> word(question_pronoun(Sort)).
questioned(which(N), agr(3, Number)) --> word(question_determiner), nominal(N, Number, _).
questioned(count(N), agr(3, plural)) --> [how, many], nominal(N, plural, _).
questioned(amount(N), agr(3, singular)) --> [how, much], nominal(N, singular, mass).
questioned(owner(N), agr(3, Number)) --> [whose], nominal(N, Number, _).

% Clauses

sentence(s(Subject, Predicate), G0, G) -->
    noun_phrase(Subject, Agreement, subject, none, none),
    predicate(Predicate, Agreement, G0, G).

inverted(s(Subject, Tense-Predicate), G0, G) -->
    auxiliary(Auxiliary, finite(Tense, Agreement)),
    noun_phrase(Subject, Agreement, subject, none, none),
    polarity(Positive, Predicate),
    after_auxiliary(Auxiliary, Positive, G0, G).
inverted(s(Subject, exists(Places)), G0, G) -->
    auxiliary(be, finite(_, Agreement)), [there],
    noun_phrase(Subject, Agreement, _, none, none),
    adjuncts(Places, G0, G).

predicate(Tense-Predicate, Agreement, G0, G) -->
    auxiliary(Auxiliary, finite(Tense, Agreement)),
    polarity(Positive, Predicate),
    after_auxiliary(Auxiliary, Positive, G0, G).
predicate(Tense-Predicate, Agreement, G0, G) -->
    verb_phrase(Predicate, finite(Tense, Agreement), G0, G).

polarity(P, not(P)) --> [not], !.
polarity(P, never(P)) --> [never], !.
polarity(P, P) --> [].

after_auxiliary(do, P, G0, G) --> verb_phrase(P, base, G0, G).
after_auxiliary(modal(Mode), Mode-P, G0, G) --> nonfinite(P, base, G0, G).
after_auxiliary(have, perfect(P), G0, G) --> nonfinite(P, participle, G0, G).
after_auxiliary(be, ongoing(P), G0, G) --> verb_phrase(P, gerund, G0, G).
after_auxiliary(be, P, G0, G) --> passive(P, G0, G).
after_auxiliary(be, is(P, Adjuncts), G0, G) --> attribute(P, G0, G1), adjuncts(Adjuncts, G1, G).

nonfinite(P, Form, G0, G) --> verb_phrase(P, Form, G0, G).
nonfinite(P, Form, G0, G) --> auxiliary(Auxiliary, Form), after_auxiliary(Auxiliary, P, G0, G).

auxiliary(Auxiliary, Form) --> [Word], { auxiliary_form(Word, Auxiliary, Form) }.

passive(passive(Verb, Arguments, Adjuncts), G0, G) -->
    verb(Verb, participle), { frame(Verb, [np|Frame]) },
    arguments(Frame, Arguments, G0, G1),
    adjuncts(Adjuncts, G1, G).

attribute(Quality, G, G) --> adjective_phrase(Quality).
attribute(Thing, G0, G) --> noun_phrase(Thing, _, object, G0, G).
attribute(Place, G0, G) --> prepositional(Place, _, place, G0, G).
attribute(as(Quality, Other), G0, G) -->
    [as], word(adjective(Quality, plain)), [as], noun_phrase(Other, _, _, G0, G).
attribute(more(Quality, Other), G0, G) -->
    comparative(Quality), [than], noun_phrase(Other, _, _, G0, G).

% Verb phrases

verb_phrase(P, Form, G0, G) -->
    simple_verb_phrase(Left, Form, G0, G),
    more_verb_phrases(Left, P, Form, G0, G).

more_verb_phrases(P, P, _, _, _) --> [].
more_verb_phrases(Left, Link-[Left, Right], Form, G0, G) -->
    word(conjunction(Link)), verb_phrase(Right, Form, G0, G).

simple_verb_phrase(Manner-P, Form, G0, G) -->
    word(adverb(Manner)), simple_verb_phrase(P, Form, G0, G).
simple_verb_phrase(act(Verb, Arguments, Adjuncts), Form, G0, G) -->
    verb(Verb, Form), { frame(Verb, Frame) },
    arguments(Frame, Arguments, G0, G1),
    adjuncts(Adjuncts, G1, G).

verb(Verb, Form) --> [Word], { verb_form(Word, Verb, Inflection), inflects(Inflection, Form) }.

inflects(base, base).
inflects(base, finite(present, Agreement)) :- not_third_singular(Agreement).
inflects(s, finite(present, agr(3, singular))).
inflects(ed, finite(past, _)).
inflects(ed, participle).
inflects(past, finite(past, _)).
inflects(en, participle).
inflects(ing, gerund).

not_third_singular(agr(_, plural)).
not_third_singular(agr(1, singular)).

arguments([], [], G, G) --> [].
arguments([Slot|Slots], [Argument|Arguments], G0, G) -->
    argument(Slot, Argument, G0, G1),
    arguments(Slots, Arguments, G1, G).

argument(np, Thing, G0, G) --> noun_phrase(Thing, _, object, G0, G).
argument(pp(P), Phrase, G0, G) --> prepositional(Phrase, P, _, G0, G).
argument(particle(Word), Word, G, G) --> [Word].
argument(quality, Quality, G, G) --> adjective_phrase(Quality).
argument(that, S, G0, G) --> [that], sentence(S, G0, G).
argument(that, S, G0, G) --> sentence(S, G0, G).
argument(whether, whether(S), G, G) --> [whether], sentence(S, none, none).
argument(whether, wh(X, Sort, S), G, G) --> questioned(Sort, _), sentence(S, gap(np, X), none).
argument(infinitive, P, G0, G) --> [to], nonfinite(P, base, G0, G).
argument(gerund, P, G0, G) --> verb_phrase(P, gerund, G0, G).

adjuncts([], G, G) --> [].
adjuncts([X], gap(adverbial, X), none) --> [].
adjuncts([Adjunct|Adjuncts], G0, G) --> adjunct(Adjunct, G0, G1), adjuncts(Adjuncts, G1, G).

adjunct(Phrase, G0, G) --> prepositional(Phrase, _, Use, G0, G), { Use \== belonging }.
adjunct(Manner, G, G) --> word(adverb(Manner)).
adjunct(during(Which, Period), G, G) --> word(time_determiner(Which)), word(period(Period)).

prepositional(pp(P, Thing), P, Use, G0, G) -->
    word(preposition(P, Use)), noun_phrase(Thing, _, object, G0, G).
prepositional(pp(P, X), P, Use, gap(pp(P), X), none) --> { lexeme(P, preposition(P, Use)) }.

% Noun phrases

noun_phrase(X, _, _, gap(np, X), none) --> [].
noun_phrase(Thing, Agreement, Case, G, G) -->
    simple_noun_phrase(Left, LeftAgreement, Case),
    more_noun_phrases(Left, LeftAgreement, Thing, Agreement, Case).

more_noun_phrases(Thing, Agreement, Thing, Agreement, _) --> [].
more_noun_phrases(Left, _, both(Left, Right), agr(3, plural), Case) -->
    [and], noun_phrase(Right, _, Case, none, none).
more_noun_phrases(Left, _, either(Left, Right), Agreement, Case) -->
    [or], noun_phrase(Right, Agreement, Case, none, none).

simple_noun_phrase(pronoun(Who), Agreement, Case) --> word(pronoun(Who, Agreement, Case)).
simple_noun_phrase(Thing, agr(3, Number), _) -->
    noun_group(Owner, OwnerNumber),
    possessions(Owner, OwnerNumber, Head, Number),
    postmodifiers(Head, Number, Thing).
simple_noun_phrase(part(Quantity, Whole), agr(3, Number), _) -->
    quantity(Quantity, Number), [of], simple_noun_phrase(Whole, agr(_, plural), object).

noun_group(name(Name), singular) --> word(name(Name)).
noun_group(np(Determiner, N), Number) --> determiner(Determiner, Number), nominal(N, Number, _).
noun_group(np(generic, N), plural) --> nominal(N, plural, count).
noun_group(np(some, N), singular) --> nominal(N, singular, mass).

possessions(Thing, Number, Thing, Number) --> [].
possessions(Owner, _, Thing, Number) -->
    [s], nominal(N, Number1, _), possessions(np(of(Owner), N), Number1, Thing, Number).

determiner(Determiner, Number) --> word(determiner(Determiner, Number)).
determiner(Quantity, Number) --> quantity(Quantity, Number).
determiner(the(Count), plural) --> [the], numeral(Count, plural).
determiner(most(Quality), _) --> [the], word(adjective(Quality, superlative)).
determiner(most(Quality), _) --> [the, most], word(adjective(Quality, plain)).

quantity(exactly(Count), Number) --> numeral(Count, Number).
quantity(at_least(Count), Number) --> [at, least], numeral(Count, Number).
quantity(at_most(Count), Number) --> [at, most], numeral(Count, Number).
quantity(over(Count), Number) --> [more, than], numeral(Count, Number).
quantity(under(Count), Number) --> [fewer, than], numeral(Count, Number).
quantity(Quantifier, Number) --> word(quantifier(Quantifier, Number)).

numeral(Count, Number) -->
    [Word],
    { integer(Word) -> Base = Word ; lexeme(Word, cardinal(Base)) },
    multiplied(Base, Count),
    { Count =:= 1 -> Number = singular ; Number = plural }.

multiplied(Base, Count) --> word(scale(Scale)), !, { Count is Base * Scale }.
multiplied(Count, Count) --> [].

nominal(Noun, Number, Kind) --> noun(Noun, Number, Kind).
nominal(Quality-N, Number, Kind) --> adjective_phrase(Quality), nominal(N, Number, Kind).
nominal(made(Stuff, Noun), Number, Kind) --> noun(Stuff, singular, _), noun(Noun, Number, Kind).

noun(Noun, Number, Kind) --> [Word], { noun_form(Word, Noun, Number, Kind) }.

noun_form(Word, Word, singular, count) :- count_noun(Word, _).
noun_form(Word, Noun, plural, count) :- count_noun(Noun, Word).
noun_form(Word, Word, singular, mass) :- mass_noun(Word).

adjective_phrase(Quality) --> word(adjective(Quality, plain)).
adjective_phrase(Degree-Quality) --> word(intensifier(Degree)), adjective_phrase(Quality).

comparative(Quality) --> word(adjective(Quality, comparative)).
comparative(Quality) --> [more], word(adjective(Quality, plain)).
comparative(less(Quality)) --> [less], word(adjective(Quality, plain)).

postmodifiers(Thing, _, Thing) --> [].
postmodifiers(Head, Number, Thing) -->
    { Head = np(_, _) },
    prepositional(Phrase, _, _, none, none),
    relatives(with(Head, Phrase), Number, Thing).
postmodifiers(Head, Number, such(Head, X, S)) --> { Head = np(_, _) }, relative(X, Number, S).

relatives(Thing, _, Thing) --> [].
relatives(Head, Number, such(Head, X, S)) --> relative(X, Number, S).

relative(X, Number, s(X, P)) --> word(relative), predicate(P, agr(3, Number), none, none).
relative(X, _, S) --> word(relative), sentence(S, gap(np, X), none).
relative(X, _, S) --> word(preposition(P, _)), [which], sentence(S, gap(pp(P), X), none).
relative(X, _, S) --> [where], sentence(S, gap(adverbial, X), none).
relative(X, _, s(np(of(X), N), P)) -->
    [whose], nominal(N, Number, _), predicate(P, agr(3, Number), none, none).
relative(X, _, s(X, P)) --> verb_phrase(P, gerund, none, none).
relative(X, _, s(X, P)) --> passive(P, none, none).

% The lexicon

word(Category) --> [Word], { lexeme(Word, Category) }.

verb_form(Word, Word, base) :- regular(Word, _, _, _).
verb_form(Word, Verb, s) :- regular(Verb, Word, _, _).
verb_form(Word, Verb, ed) :- regular(Verb, _, Word, _).
verb_form(Word, Verb, ing) :- regular(Verb, _, _, Word).
verb_form(Word, Verb, Inflection) :- irregular(Word, Verb, Inflection).

auxiliary_form(am, be, finite(present, agr(1, singular))).
auxiliary_form(is, be, finite(present, agr(3, singular))).
auxiliary_form(are, be, finite(present, agr(_, plural))).
auxiliary_form(was, be, finite(past, agr(_, singular))).
auxiliary_form(were, be, finite(past, agr(_, plural))).
auxiliary_form(be, be, base).
auxiliary_form(been, be, participle).
auxiliary_form(do, do, finite(present, Agreement)) :- not_third_singular(Agreement).
auxiliary_form(does, do, finite(present, agr(3, singular))).
auxiliary_form(did, do, finite(past, _)).
auxiliary_form(have, have, base).
auxiliary_form(have, have, finite(present, Agreement)) :- not_third_singular(Agreement).
auxiliary_form(has, have, finite(present, agr(3, singular))).
auxiliary_form(had, have, finite(past, _)).
auxiliary_form(will, modal(future), finite(present, _)).
auxiliary_form(would, modal(future), finite(past, _)).
auxiliary_form(can, modal(able), finite(present, _)).
auxiliary_form(could, modal(able), finite(past, _)).
auxiliary_form(may, modal(allowed), finite(present, _)).
auxiliary_form(must, modal(bound), finite(present, _)).
auxiliary_form(should, modal(advised), finite(present, _)).

lexeme(and, conjunction(and)).
lexeme(or, conjunction(or)).
lexeme(but, conjunction(but)).
lexeme(if, subordinator(if)).
lexeme(because, subordinator(because)).
lexeme(although, subordinator(although)).
lexeme(when, subordinator(when)).
lexeme(unless, subordinator(unless)).
lexeme(in, preposition(in, place)).
lexeme(on, preposition(on, place)).
lexeme(under, preposition(under, place)).
lexeme(near, preposition(near, place)).
lexeme(beside, preposition(beside, place)).
lexeme(behind, preposition(behind, place)).
lexeme(across, preposition(across, place)).
lexeme(along, preposition(along, place)).
lexeme(to, preposition(to, direction)).
lexeme(from, preposition(from, direction)).
lexeme(into, preposition(into, direction)).
lexeme(through, preposition(through, direction)).
lexeme(with, preposition(with, means)).
lexeme(by, preposition(by, means)).
lexeme(for, preposition(for, means)).
lexeme(without, preposition(without, means)).
lexeme(of, preposition(of, belonging)).
lexeme(where, question_adverb(place)).
lexeme(when, question_adverb(time)).
lexeme(why, question_adverb(reason)).
lexeme(how, question_adverb(manner)).
lexeme(who, question_pronoun(person)).
lexeme(whom, question_pronoun(person)).
lexeme(what, question_pronoun(thing)).
lexeme(which, question_determiner).
lexeme(what, question_determiner).
lexeme(that, relative).
lexeme(which, relative).
lexeme(who, relative).
lexeme(i, pronoun(me, agr(1, singular), subject)).
lexeme(me, pronoun(me, agr(1, singular), object)).
lexeme(we, pronoun(us, agr(1, plural), subject)).
lexeme(us, pronoun(us, agr(1, plural), object)).
lexeme(you, pronoun(you, agr(2, plural), _)).
lexeme(he, pronoun(him, agr(3, singular), subject)).
lexeme(him, pronoun(him, agr(3, singular), object)).
lexeme(she, pronoun(her, agr(3, singular), subject)).
lexeme(her, pronoun(her, agr(3, singular), object)).
lexeme(it, pronoun(it, agr(3, singular), _)).
lexeme(they, pronoun(them, agr(3, plural), subject)).
lexeme(them, pronoun(them, agr(3, plural), object)).
lexeme(nobody, pronoun(nobody, agr(3, singular), _)).
lexeme(everyone, pronoun(everyone, agr(3, singular), _)).
lexeme(the, determiner(the, _)).
lexeme(a, determiner(a, singular)).
lexeme(an, determiner(a, singular)).
lexeme(every, determiner(every, singular)).
lexeme(no, determiner(no, _)).
lexeme(this, determiner(near, singular)).
lexeme(these, determiner(near, plural)).
lexeme(that, determiner(far, singular)).
lexeme(those, determiner(far, plural)).
lexeme(my, determiner(of(me), _)).
lexeme(our, determiner(of(us), _)).
lexeme(your, determiner(of(you), _)).
lexeme(his, determiner(of(him), _)).
lexeme(her, determiner(of(her), _)).
lexeme(its, determiner(of(it), _)).
lexeme(their, determiner(of(them), _)).
lexeme(each, quantifier(each, singular)).
lexeme(some, quantifier(some, _)).
lexeme(any, quantifier(any, _)).
lexeme(all, quantifier(all, plural)).
lexeme(most, quantifier(most, plural)).
lexeme(many, quantifier(many, plural)).
lexeme(few, quantifier(few, plural)).
lexeme(several, quantifier(several, plural)).
lexeme(one, cardinal(1)).
lexeme(two, cardinal(2)).
lexeme(three, cardinal(3)).
lexeme(four, cardinal(4)).
lexeme(five, cardinal(5)).
lexeme(six, cardinal(6)).
lexeme(seven, cardinal(7)).
lexeme(eight, cardinal(8)).
lexeme(nine, cardinal(9)).
lexeme(ten, cardinal(10)).
lexeme(dozen, scale(12)).
lexeme(hundred, scale(100)).
lexeme(thousand, scale(1000)).
lexeme(last, time_determiner(last)).
lexeme(next, time_determiner(next)).
lexeme(every, time_determiner(every)).
lexeme(this, time_determiner(this)).
lexeme(spring, period(spring)).
lexeme(summer, period(summer)).
lexeme(autumn, period(autumn)).
lexeme(winter, period(winter)).
lexeme(week, period(week)).
lexeme(year, period(year)).
lexeme(very, intensifier(very)).
lexeme(rather, intensifier(rather)).
lexeme(too, intensifier(too)).
lexeme(never, adverb(never)).
lexeme(often, adverb(often)).
lexeme(slowly, adverb(slowly)).
lexeme(quickly, adverb(quickly)).
lexeme(carefully, adverb(carefully)).
lexeme(always, adverb(always)).
lexeme(rarely, adverb(rarely)).
lexeme(early, adverb(early)).
lexeme(yesterday, adverb(yesterday)).
lexeme(ada, name(ada)).
lexeme(bram, name(bram)).
lexeme(cora, name(cora)).
lexeme(dylan, name(dylan)).
lexeme(edith, name(edith)).
lexeme(felix, name(felix)).
lexeme(arden, name(arden)).
lexeme(sherwood, name(sherwood)).
lexeme(old, adjective(old, plain)).
lexeme(older, adjective(old, comparative)).
lexeme(oldest, adjective(old, superlative)).
lexeme(young, adjective(young, plain)).
lexeme(younger, adjective(young, comparative)).
lexeme(youngest, adjective(young, superlative)).
lexeme(tall, adjective(tall, plain)).
lexeme(taller, adjective(tall, comparative)).
lexeme(tallest, adjective(tall, superlative)).
lexeme(small, adjective(small, plain)).
lexeme(smaller, adjective(small, comparative)).
lexeme(smallest, adjective(small, superlative)).
lexeme(deep, adjective(deep, plain)).
lexeme(deeper, adjective(deep, comparative)).
lexeme(deepest, adjective(deep, superlative)).
lexeme(dark, adjective(dark, plain)).
lexeme(darker, adjective(dark, comparative)).
lexeme(darkest, adjective(dark, superlative)).
lexeme(hard, adjective(hard, plain)).
lexeme(harder, adjective(hard, comparative)).
lexeme(hardest, adjective(hard, superlative)).
lexeme(green, adjective(green, plain)).
lexeme(greener, adjective(green, comparative)).
lexeme(greenest, adjective(green, superlative)).
lexeme(narrow, adjective(narrow, plain)).
lexeme(narrower, adjective(narrow, comparative)).
lexeme(narrowest, adjective(narrow, superlative)).
lexeme(steep, adjective(steep, plain)).
lexeme(steeper, adjective(steep, comparative)).
lexeme(steepest, adjective(steep, superlative)).
lexeme(ancient, adjective(ancient, plain)).
lexeme(valuable, adjective(valuable, plain)).
lexeme(rotten, adjective(rotten, plain)).
lexeme(hollow, adjective(hollow, plain)).
lexeme(northern, adjective(northern, plain)).
lexeme(southern, adjective(southern, plain)).
lexeme(wild, adjective(wild, plain)).
lexeme(dry, adjective(dry, plain)).
lexeme(careful, adjective(careful, plain)).

count_noun(tree, trees).
count_noun(oak, oaks).
count_noun(elm, elms).
count_noun(hornbeam, hornbeams).
count_noun(willow, willows).
count_noun(forest, forests).
count_noun(wood, woods).
count_noun(river, rivers).
count_noun(stream, streams).
count_noun(bridge, bridges).
count_noun(hill, hills).
count_noun(valley, valleys).
count_noun(path, paths).
count_noun(road, roads).
count_noun(village, villages).
count_noun(mill, mills).
count_noun(barn, barns).
count_noun(fence, fences).
count_noun(gate, gates).
count_noun(forester, foresters).
count_noun(farmer, farmers).
count_noun(miller, millers).
count_noun(carpenter, carpenters).
count_noun(owl, owls).
count_noun(badger, badgers).
count_noun(horse, horses).
count_noun(cart, carts).
count_noun(boat, boats).
count_noun(axe, axes).
count_noun(ladder, ladders).
count_noun(nest, nests).
count_noun(root, roots).
count_noun(seed, seeds).
count_noun(map, maps).
count_noun(storm, storms).
count_noun(meadow, meadows).
count_noun(birch, birches).
count_noun(beech, beeches).
count_noun(branch, branches).
count_noun(fox, foxes).
count_noun(leaf, leaves).
count_noun(child, children).
count_noun(woman, women).
count_noun(man, men).
count_noun(deer, deer).
count_noun(sheep, sheep).

mass_noun(timber).
mass_noun(wood).
mass_noun(water).
mass_noun(bark).
mass_noun(moss).
mass_noun(rain).
mass_noun(stone).
mass_noun(grain).
mass_noun(charcoal).

regular(plant, plants, planted, planting).
regular(fell, fells, felled, felling).
regular(cross, crosses, crossed, crossing).
regular(own, owns, owned, owning).
regular(visit, visits, visited, visiting).
regular(protect, protects, protected, protecting).
regular(damage, damages, damaged, damaging).
regular(surround, surrounds, surrounded, surrounding).
regular(measure, measures, measured, measuring).
regular(repair, repairs, repaired, repairing).
regular(follow, follows, followed, following).
regular(climb, climbs, climbed, climbing).
regular(flow, flows, flowed, flowing).
regular(live, lives, lived, living).
regular(walk, walks, walked, walking).
regular(nest, nests, nested, nesting).
regular(want, wants, wanted, wanting).
regular(promise, promises, promised, promising).
regular(persuade, persuades, persuaded, persuading).
regular(ask, asks, asked, asking).
regular(wonder, wonders, wondered, wondering).
regular(believe, believes, believed, believing).
regular(seem, seems, seemed, seeming).
regular(start, starts, started, starting).
regular(show, shows, showed, showing).
regular(belong, belongs, belonged, belonging).
regular(depend, depends, depended, depending).
regular(pick, picks, picked, picking).

irregular(give, give, base).
irregular(gives, give, s).
irregular(gave, give, past).
irregular(given, give, en).
irregular(giving, give, ing).
irregular(sell, sell, base).
irregular(sells, sell, s).
irregular(sold, sell, past).
irregular(sold, sell, en).
irregular(selling, sell, ing).
irregular(grow, grow, base).
irregular(grows, grow, s).
irregular(grew, grow, past).
irregular(grown, grow, en).
irregular(growing, grow, ing).
irregular(see, see, base).
irregular(sees, see, s).
irregular(saw, see, past).
irregular(seen, see, en).
irregular(seeing, see, ing).
irregular(know, know, base).
irregular(knows, know, s).
irregular(knew, know, past).
irregular(known, know, en).
irregular(knowing, know, ing).
irregular(say, say, base).
irregular(says, say, s).
irregular(said, say, past).
irregular(said, say, en).
irregular(saying, say, ing).
irregular(tell, tell, base).
irregular(tells, tell, s).
irregular(told, tell, past).
irregular(told, tell, en).
irregular(telling, tell, ing).
irregular(build, build, base).
irregular(builds, build, s).
irregular(built, build, past).
irregular(built, build, en).
irregular(building, build, ing).
irregular(cut, cut, base).
irregular(cuts, cut, s).
irregular(cut, cut, past).
irregular(cut, cut, en).
irregular(cutting, cut, ing).
irregular(stand, stand, base).
irregular(stands, stand, s).
irregular(stood, stand, past).
irregular(stood, stand, en).
irregular(standing, stand, ing).
irregular(fall, fall, base).
irregular(falls, fall, s).
irregular(fell, fall, past).
irregular(fallen, fall, en).
irregular(falling, fall, ing).
irregular(have, have, base).
irregular(has, have, s).
irregular(had, have, past).
irregular(had, have, en).
irregular(having, have, ing).

frame(plant, [np]).
frame(fell, [np]).
frame(cross, [np]).
frame(own, [np]).
frame(visit, [np]).
frame(protect, [np]).
frame(damage, [np]).
frame(surround, [np]).
frame(measure, [np]).
frame(repair, [np]).
frame(follow, [np]).
frame(climb, [np]).
frame(climb, []).
frame(flow, []).
frame(live, []).
frame(walk, []).
frame(nest, []).
frame(want, [np]).
frame(want, [infinitive]).
frame(want, [np, infinitive]).
frame(promise, [infinitive]).
frame(promise, [np, infinitive]).
frame(promise, [that]).
frame(persuade, [np, infinitive]).
frame(ask, [whether]).
frame(ask, [np, whether]).
frame(ask, [np, infinitive]).
frame(wonder, [whether]).
frame(believe, [np]).
frame(believe, [that]).
frame(seem, [quality]).
frame(seem, [infinitive]).
frame(start, [gerund]).
frame(start, [infinitive]).
frame(show, [np, np]).
frame(show, [np, pp(to)]).
frame(belong, [pp(to)]).
frame(depend, [pp(on)]).
frame(pick, [np]).
frame(pick, [particle(up), np]).
frame(pick, [np, particle(up)]).
frame(give, [np, np]).
frame(give, [np, pp(to)]).
frame(sell, [np]).
frame(sell, [np, np]).
frame(sell, [np, pp(to)]).
frame(grow, []).
frame(grow, [np]).
frame(grow, [quality]).
frame(see, [np]).
frame(see, [that]).
frame(know, [np]).
frame(know, [that]).
frame(know, [whether]).
frame(say, [that]).
frame(tell, [np, that]).
frame(tell, [np, infinitive]).
frame(build, [np]).
frame(cut, [np]).
frame(cut, [particle(down), np]).
frame(cut, [np, particle(down)]).
frame(stand, []).
frame(fall, []).
frame(have, [np]).
