% A binary sequence of low autocorrelation: products and squares.
int: n;
array[1..n] of var {-1, 1}: x;
solve :: int_search(x, input_order, indomain_min)
  minimize sum(gap in 1..n - 1)(let { var int: c = sum(i in 1..n - gap)(x[i] * x[i + gap]) } in c * c);
