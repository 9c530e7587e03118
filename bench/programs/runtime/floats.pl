% Floating point: the Mandelbrot set on a grid, a numerical integral, and an orbit.

run :-
    findall(x, ( between(0, 29, I), between(0, 29, J), inside(I, J) ), Inside),
    length(Inside, 160),
    integral(2000, 0.0, Area),
    abs(Area - 2.0) < 1.0e-5,
    orbit(2000, 1.0, 0.0, 0.0, 1.0, Radius),
    abs(Radius - 1.0) < 0.01.

inside(I, J) :-
    Re is I / 10.0 - 2.05,
    Im is J / 10.0 - 1.45,
    stays(50, 0.0, 0.0, Re, Im).

stays(0, _, _, _, _) :- !.
stays(N, X, Y, Re, Im) :-
    X * X + Y * Y =< 4.0,
    X1 is X * X - Y * Y + Re,
    Y1 is 2.0 * X * Y + Im,
    M is N - 1,
    stays(M, X1, Y1, Re, Im).

% The area under one arch of the sine, by midpoints.
integral(0, Area, Area) :- !.
integral(N, Area0, Area) :-
    Width is pi / 2000,
    Area1 is Area0 + Width * sin((N - 0.5) * Width),
    M is N - 1,
    integral(M, Area1, Area).

orbit(0, X, Y, _, _, Radius) :- !, Radius is sqrt(X * X + Y * Y).
orbit(N, X, Y, VX, VY, Radius) :-
    Square is X * X + Y * Y,
    Pull is 0.005 / (Square * sqrt(Square)),
    VX1 is VX - X * Pull, VY1 is VY - Y * Pull,
    X1 is X + VX1 * 0.005, Y1 is Y + VY1 * 0.005,
    M is N - 1,
    orbit(M, X1, Y1, VX1, VY1, Radius).
