include "cpsolve_natives.mzn";

predicate fzn_cumulative(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var int: resource, var int: capacity) =
  cpsolve_cumulative(start, duration, [true | i in index_set(start)], resource, capacity);
