include "inverse.mzn";
int: n;
array[1..2 * n] of var 1..2 * n: place;
array[1..2 * n] of var 1..2 * n: occupant;
constraint inverse(place, occupant);
constraint forall(k in 1..n)(place[n + k] = place[k] + k + 1);
solve :: int_search(place, first_fail, indomain_min) satisfy;
