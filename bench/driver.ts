/** The Prolog text that is loaded beside a benchmark to run it and time it. */

/** Starts the line on which a process reports its milliseconds. */
export const RESULT_MARK = "milliseconds";

/** `bench_loop(N)` runs `run/0` N times and fails if it ever does. */
export const LOOP = `
bench_loop(N) :- \\+ ( between(1, N, _), \\+ run ).
`;

/** `bench_time(Goal)` reports the wall time of a goal. */
export const TIMER = `
bench_time(Goal) :-
    statistics(walltime, [Start, _]),
    call(Goal),
    statistics(walltime, [End, _]),
    Time is End - Start,
    nl, write('${RESULT_MARK} '), write(Time), nl.
`;
