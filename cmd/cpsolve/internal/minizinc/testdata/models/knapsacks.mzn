include "draw.mzn";
int: n;
array[1..n] of var 0..1: take;
constraint forall(k in 1..3)(sum(i in 1..n)(draw(k * n + i, 10, 90) * take[i]) <= 20 * n);
solve :: int_search(take, input_order, indomain_max) maximize sum(i in 1..n)(draw(i, 10, 90) * take[i]);
