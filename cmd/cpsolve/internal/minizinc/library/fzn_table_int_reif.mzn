% The standard form lists every assignment, and only for five variables or fewer, indexed from 1.
predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: tuples, var bool: b) =
  b <-> exists(r in index_set_1of2(tuples))(forall(i in index_set(xs))(xs[i] = tuples[r, i]));
