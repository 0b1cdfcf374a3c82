int: n;
array[0..n - 1] of var 0..n - 1: x;
constraint forall(v in 0..n - 1)(x[v] = sum(i in 0..n - 1)(x[i] = v));
solve :: int_search(x, input_order, indomain_min) satisfy;
