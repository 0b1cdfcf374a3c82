include "cpsolve_natives.mzn";

% Equivalences between values prune more than elements, and cost less until they are too many.
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  forall(x in f)(x in index_set(invf)) /\ forall(y in invf)(y in index_set(f)) /\
  if length(f) * length(invf) <= 250000 then
    cpsolve_inverse(f, cpsolve_first(index_set(f)), invf, cpsolve_first(index_set(invf)))
  else
    forall(i in index_set(f))(invf[f[i]] = i) /\ forall(j in index_set(invf))(f[invf[j]] = j)
  endif;
