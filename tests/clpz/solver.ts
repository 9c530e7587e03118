// An instance with the solver loaded, and ways to put its answers into text.

import { Prolog, to } from "../../mod.ts";

const PROGRAM = `
:- use_module(library(clpz)).

% Outcome is no, the formal part of an error, or Shown with its residual goals.
outcome(Goal, Shown, Outcome) :-
    catch(( Goal -> with_goals(Shown, Outcome) ; Outcome = no ), error(Outcome, _), true),
    numbervars(Outcome, 0, _).

with_goals(Term, Outcome) :-
    copy_term(Term, Copy, Goals),
    ( Goals == [] -> Outcome = Copy ; Outcome = Copy-Goals ).

outcome_text(Goal, Shown, Text) :-
    outcome(Goal, Shown, Outcome),
    with_output_to(atom(Text), writeq(Outcome)).
`;

export function solver(program = "") {
  const pl = new Prolog();
  pl.consultSync(PROGRAM + program);
  return pl;
}

/** What `goal` leaves of the term `shown`, as writeq/1 prints it. */
export function outcome(pl: Prolog, goal: string, shown = "R") {
  return pl.query(`findall(Text, outcome_text((${goal}), ${shown}, Text), [Outcome])`, [], {
    timeout: 20_000,
  }).scan({ Outcome: to.atom }).onceSync().Outcome;
}

/** The list `Row` for each answer of `goal`. */
export function rows(pl: Prolog, row: string, goal: string) {
  return pl.query(`findall([${row}], (${goal}), Rows)`, [], { timeout: 20_000 })
    .scan({ Rows: to.list(to.list(to.bigint)) }).onceSync().Rows;
}
