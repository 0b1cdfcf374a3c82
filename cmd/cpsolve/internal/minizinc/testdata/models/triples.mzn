% Steiner triples: no two points share two triples.
int: n;
int: count = n * (n - 1) div 6;
array[1..count] of var set of 1..n: triple;
constraint forall(t in triple)(card(t) = 3);
constraint forall(i, j in 1..count where i < j)(card(triple[i] intersect triple[j]) <= 1);
constraint forall(i in 1..(n - 1) div 2)(triple[i] = {1, 2 * i, 2 * i + 1});
solve :: set_search(triple, input_order, indomain_min) satisfy;
