% Quadratic assignment: elements of a matrix.
include "all_different.mzn";
include "draw.mzn";
int: n;
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [if i = j then 0 else draw(i * j + i + j, 1, 20) endif | i, j in 1..n]);
array[1..n] of var 1..n: site;
constraint all_different(site);
solve :: int_search(site, first_fail, indomain_min)
  minimize sum(i, j in 1..n where i < j)(draw(500 + n * i + j, 0, 4) * distance[site[i], site[j]]);
