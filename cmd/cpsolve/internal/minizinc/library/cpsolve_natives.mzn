% The constraints that the solver takes whole. Models use globals.mzn and cpsolve.mzn instead.

predicate cpsolve_all_different(array[int] of var int: x);

% Nodes are counted from 0.
predicate cpsolve_circuit(array[int] of var int: next);

% f[i] = j exactly when g[j] = i, for the indexes from f_first and g_first on.
predicate cpsolve_inverse(array[int] of var int: f, int: f_first, array[int] of var int: g, int: g_first);

% The rows come one after the other.
predicate cpsolve_table(array[int] of var int: x, array[int] of int: rows);

predicate cpsolve_disjunctive(array[int] of var int: start, array[int] of var int: duration,
                              array[int] of var bool: present, bool: strict);

predicate cpsolve_cumulative(array[int] of var int: start, array[int] of var int: duration,
                             array[int] of var bool: present, array[int] of var int: demand,
                             var int: capacity);

% earlier[i] + lag[i] <= later[i].
predicate cpsolve_time_lags(array[int] of var int: earlier, array[int] of var int: later,
                            array[int] of int: lag);

% Bins and batches are positions in load and batch_length, counted from 0.
predicate cpsolve_bin_packing(array[int] of var int: bin, array[int] of int: size,
                              array[int] of var int: load);

predicate cpsolve_pack(array[int] of var int: bin, array[int] of int: size,
                       array[int] of var int: load, array[int] of var set of int: contents,
                       int: first_item, var int: used);

predicate cpsolve_sequence_edd(array[int] of var int: batch, array[int] of int: duration,
                               array[int] of int: due, array[int] of var int: batch_length,
                               array[int] of var int: batch_due, var int: used, var int: lateness);

% The first weight is that of the element first.
predicate cpsolve_max_of_a_set(var int: result, var set of int: s, array[int] of int: weight,
                               int: first, int: if_empty);

predicate cpsolve_min_of_a_set(var int: result, var set of int: s, array[int] of int: weight,
                               int: first, int: if_empty);

% Constrains nothing. It says that the file's half-reified constraints are the compiler's work.
predicate cpsolve_compiled(bool: yes);

% The least element of a set, or 1 if there is none.
function int: cpsolve_first(set of int: s) = if card(s) = 0 then 1 else min(s) endif;

% Choices among the indexes, counted from 0.
function array[int] of var int: cpsolve_positions(array[int] of var int: choice, set of int: indexes) =
  [c - cpsolve_first(indexes) | c in choice];
