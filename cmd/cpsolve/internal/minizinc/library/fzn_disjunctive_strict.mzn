include "cpsolve_natives.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
  cpsolve_disjunctive(start, duration, [true | i in index_set(start)], true);
