% What cpsolve_cumulative says, in a form that can be reified. It checks the load at every time
% of a short horizon, and otherwise where each task starts. The standard form then charges a task
% for its demand even if it has no duration.
predicate cpsolve_load_fits(array[int] of var int: start, array[int] of var int: duration,
                            array[int] of var bool: present, array[int] of var int: demand,
                            var int: capacity) =
  let {
    bool: bounded = length(start) > 0 /\ forall(x in start ++ duration)(has_bounds(x));
    set of int: horizon = if bounded then lb_array(start)..ub_array(start) else {} endif;
    array[int] of var int: times = if bounded /\ card(horizon) <= 5000 then [t | t in horizon] else start endif;
  } in
  capacity >= 0 /\
  forall(t in times)(
    sum(i in index_set(start))(demand[i] * (present[i] /\ start[i] <= t /\ t < start[i] + duration[i])) <= capacity);
