include "cpsolve_natives.mzn";

% The compiler half-reifies some constraints that it should not. This has the solver check them.
constraint cpsolve_compiled(true);

% Half-reified built-ins: the constraint holds if b is true, and b may be false even if it holds.
% MiniZinc uses them where only that direction matters, as in a disjunction.

predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b);
predicate int_lin_ne_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b);
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: xs, int: y, var bool: b);

predicate bool_eq_imp(var bool: x, var bool: y, var bool: b);
predicate bool_xor_imp(var bool: x, var bool: y, var bool: b);
predicate bool_le_imp(var bool: x, var bool: y, var bool: b);
predicate bool_lt_imp(var bool: x, var bool: y, var bool: b);

predicate set_in_imp(var int: x, set of int: s, var bool: b);
predicate set_in_imp(var int: x, var set of int: s, var bool: b);
predicate set_eq_imp(var set of int: s, var set of int: t, var bool: b);
predicate set_ne_imp(var set of int: s, var set of int: t, var bool: b);
predicate set_le_imp(var set of int: s, var set of int: t, var bool: b);
predicate set_lt_imp(var set of int: s, var set of int: t, var bool: b);
predicate set_subset_imp(var set of int: s, var set of int: t, var bool: b);
predicate set_superset_imp(var set of int: s, var set of int: t, var bool: b);
