include "cpsolve_natives.mzn";

predicate fzn_all_different_int(array[int] of var int: xs) = cpsolve_all_different(xs);
