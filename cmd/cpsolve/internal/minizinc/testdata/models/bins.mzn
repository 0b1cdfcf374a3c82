include "bin_packing_load.mzn";
include "draw.mzn";
int: n;
array[1..n] of int: size = reverse(sort([draw(i, 2000, 5000) | i in 1..n]));
array[1..n] of var 1..n div 3: bin;
array[1..n div 3] of var 0..sum(size): load;
constraint bin_packing_load(load, bin, size);
constraint forall(i in 1..n div 3)(bin[i] <= i);
solve :: int_search(bin, input_order, indomain_min) minimize max(load);
