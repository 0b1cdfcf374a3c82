% The kth of a fixed sequence of numbers in low..high, so that the models need no data files.
function int: draw(int: k, int: low, int: high) =
  let { int: h = (k * 7919 + 104729) mod 1000003 } in low + (h * h mod 1000003 * h mod 1000003) mod (high - low + 1);
