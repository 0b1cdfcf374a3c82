% cpsolve's own global constraints. They cannot be reified.
include "cpsolve_natives.mzn";

% Item i goes in bin[i]. Each bin's load is the total size of its contents, and used bins hold an item.
predicate pack(array[int] of var int: bin, array[int] of int: size, array[int] of var int: load,
               array[int] of var set of int: contents, var int: used) =
  assert(index_set(bin) = index_set(size) /\ index_set(load) = index_set(contents),
         "pack: bin and size need one index set, and so do load and contents",
         forall(l in load)(l in 0..sum(size)) /\
         cpsolve_pack(cpsolve_positions(bin, index_set(load)), size, load, contents,
                      cpsolve_first(index_set(bin)), used));

% The result is the greatest weight[e] of the elements e of s, or if_empty if there are none.
predicate max_of_a_set(var int: result, var set of int: s, array[int] of int: weight, int: if_empty) =
  cpsolve_max_of_a_set(result, s, weight, cpsolve_first(index_set(weight)), if_empty);

% The result is the least weight[e] of the elements e of s, or if_empty if there are none.
predicate min_of_a_set(var int: result, var set of int: s, array[int] of int: weight, int: if_empty) =
  cpsolve_min_of_a_set(result, s, weight, cpsolve_first(index_set(weight)), if_empty);

% Job j is in batch[j], which lasts at least as long and is due no later. The batches run back
% to back from time 0 by earliest due date, with this maximal lateness; used of them hold a job.
% Give an empty batch a length of 0 and the latest due date.
predicate sequence_edd(array[int] of var int: batch, array[int] of int: duration, array[int] of int: due,
                       array[int] of var int: batch_length, array[int] of var int: batch_due,
                       var int: used, var int: lateness) =
  assert(index_set(batch) = index_set(duration) /\ index_set(batch) = index_set(due) /\
         index_set(batch_length) = index_set(batch_due),
         "sequence_edd: the jobs' arrays need one index set, and so do the batches'",
         cpsolve_sequence_edd(cpsolve_positions(batch, index_set(batch_length)), duration, due,
                              batch_length, batch_due, used, lateness));

% least[i] <= later[i] - earlier[i] <= most[i], where an absent most[i] is no limit.
predicate time_lags(array[int] of var int: earlier, array[int] of var int: later,
                    array[int] of int: least, array[int] of opt int: most) =
  assert(index_set(earlier) = index_set(later) /\ index_set(earlier) = index_set(least) /\
         index_set(earlier) = index_set(most),
         "time_lags: the arrays need one index set",
         let { set of int: limited = {i | i in index_set(most) where occurs(most[i])} } in
         cpsolve_time_lags(array1d(earlier) ++ [later[i] | i in limited],
                           array1d(later) ++ [earlier[i] | i in limited],
                           array1d(least) ++ [-deopt(most[i]) | i in limited]));
