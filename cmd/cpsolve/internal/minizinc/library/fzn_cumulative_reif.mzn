include "cpsolve_load_fits.mzn";

predicate fzn_cumulative_reif(array[int] of var int: start, array[int] of var int: duration,
                              array[int] of var int: resource, var int: capacity, var bool: b) =
  b <-> cpsolve_load_fits(array1d(start), array1d(duration), [true | s in start], array1d(resource), capacity);
