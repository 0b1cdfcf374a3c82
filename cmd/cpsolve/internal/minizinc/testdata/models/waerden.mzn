% Van der Waerden: three colours for 1..n, with no three evenly spaced numbers alike. All clauses.
int: n;
array[1..n, 1..3] of var bool: has;
constraint forall(i in 1..n)(exists(has[i, ..]) /\ forall(c, d in 1..3 where c < d)(not has[i, c] \/ not has[i, d]));
constraint forall(a in 1..n, step in 1..(n - a) div 2, c in 1..3)(not has[a, c] \/ not has[a + step, c] \/ not has[a + 2 * step, c]);
solve :: bool_search(array1d(has), input_order, indomain_max) satisfy;
