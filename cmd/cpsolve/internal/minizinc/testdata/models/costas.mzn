include "all_different.mzn";
int: n;
array[1..n] of var 1..n: x;
constraint all_different(x) /\ x[1] < x[n];
constraint forall(gap in 1..n - 2)(all_different([x[i + gap] - x[i] | i in 1..n - gap]));
solve :: int_search(x, input_order, indomain_min) satisfy;
