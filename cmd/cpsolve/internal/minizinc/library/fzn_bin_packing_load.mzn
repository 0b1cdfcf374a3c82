include "cpsolve_natives.mzn";

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight) =
  forall(l in load)(l in 0..sum(weight)) /\
  cpsolve_bin_packing(cpsolve_positions(bin, index_set(load)), weight, load);
