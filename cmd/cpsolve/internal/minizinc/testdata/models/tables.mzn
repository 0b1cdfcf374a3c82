% Random tables on overlapping quadruples.
include "table.mzn";
include "draw.mzn";
int: n;
array[0..n - 1] of var 1..8: x;
array[int, 1..4] of int: rows = array2d(1..1200, 1..4, [draw(k, 1, 8) | k in 1..4800]);
constraint forall(i in 0..n - 1)(table([x[i], x[(i + 1) mod n], x[(i + 3) mod n], x[(i + 7) mod n]], rows));
constraint forall(i in 0..n div 3)(table([x[i], x[(i + 5) mod n], x[(i + 2) mod n], x[(i + 9) mod n]], rows));
solve :: int_search(x, first_fail, indomain_min) satisfy;
