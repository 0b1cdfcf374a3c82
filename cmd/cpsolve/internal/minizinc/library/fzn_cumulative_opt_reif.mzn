include "cpsolve_load_fits.mzn";

predicate fzn_cumulative_opt_reif(array[int] of var opt int: start, array[int] of var int: duration,
                                  array[int] of var int: resource, var int: capacity, var bool: b) =
  b <-> cpsolve_load_fits([deopt(s) | s in start], array1d(duration), [occurs(s) | s in start],
                          array1d(resource), capacity);
