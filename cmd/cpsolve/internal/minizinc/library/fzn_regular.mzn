include "cpsolve_natives.mzn";

% One table ties each state and symbol to the next state.
predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                      int: q0, set of int: F) =
  let {
    array[int] of var int: symbol = array1d(xs);
    array[0..length(xs)] of var 1..Q: state;
    array[int] of int: moves = [[q, s, d[q, s]][k] | q in 1..Q, s in 1..S where d[q, s] > 0, k in 1..3];
  } in
  state[0] = q0 /\ state[length(xs)] in F /\
  forall(i in 1..length(xs))(cpsolve_table([state[i - 1], symbol[i], state[i]], moves));
