include "cpsolve_natives.mzn";

% In MiniZinc a lone node makes no circuit.
predicate fzn_circuit(array[int] of var int: xs) =
  forall(i in index_set(xs))(xs[i] != i) /\ cpsolve_circuit(cpsolve_positions(xs, index_set(xs)));
