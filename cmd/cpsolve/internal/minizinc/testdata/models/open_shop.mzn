% The machines and the jobs are written as pairs of tasks, as many models do.
include "draw.mzn";
int: n;
set of int: Task = 0..n * n - 1;
array[Task] of int: duration = array1d(Task, [draw(300 + t, 1, 99) | t in Task]);
array[Task] of var 0..sum(duration): start;
var 0..sum(duration): makespan;
constraint forall(t in Task)(start[t] + duration[t] <= makespan);
test clash(int: a, int: b) = a < b /\ (a div n = b div n \/ a mod n = b mod n);
predicate before(int: a, int: b) = start[a] + duration[a] <= start[b];
constraint forall(a, b in Task where clash(a, b))(before(a, b) \/ before(b, a));
solve :: seq_search([bool_search([before(a, b) | a, b in Task where clash(a, b)], input_order, indomain_max),
                     int_search(array1d(start) ++ [makespan], input_order, indomain_min)]) minimize makespan;
