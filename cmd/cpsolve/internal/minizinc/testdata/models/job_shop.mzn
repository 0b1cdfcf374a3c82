include "disjunctive.mzn";
include "draw.mzn";
int: n;
array[1..n, 1..n] of int: duration = array2d(1..n, 1..n, [draw(k, 1, 20) | k in 1..n * n]);
array[1..n, 1..n] of var 0..sum(duration): start; % by job and machine
var 0..sum(duration): makespan;
constraint forall(j in 1..n)(
  let { array[int] of int: route = arg_sort([draw(9000 + n * j + m, 0, 999) | m in 1..n]) } in
  forall(k in 1..n)(start[j, route[k]] + duration[j, route[k]] <= if k < n then start[j, route[k + 1]] else makespan endif));
constraint forall(m in 1..n)(disjunctive(start[.., m], duration[.., m]));
solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;
