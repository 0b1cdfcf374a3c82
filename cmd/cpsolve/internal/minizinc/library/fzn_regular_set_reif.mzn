include "cpsolve_natives.mzn";

% Every word must lead to some state, or it could not be rejected. So state 0 is a dead end,
% and one more symbol, which stands for all those outside S, leads there.
predicate fzn_regular_set_reif(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d,
                               int: q0, set of int: F, var bool: b) =
  let {
    int: other = max(S) + 1;
    array[int] of var int: symbol = [if x in S then x else other endif | x in xs];
    array[0..length(xs)] of var 0..Q: state;
    array[int] of int: moves = [[q, s, if q = 0 \/ s = other then 0 else d[q, s] endif][k]
                                | q in 0..Q, s in S union {other}, k in 1..3];
  } in
  state[0] = q0 /\ (b <-> state[length(xs)] in F) /\
  forall(i in 1..length(xs))(cpsolve_table([state[i - 1], symbol[i], state[i]], moves));
