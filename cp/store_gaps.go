package cp

// gap is a run of values removed from a wide domain. The gaps of a variable do not touch,
// and form a treap in Store.gaps, where 0 is the empty tree. A level changes only copies
// of the nodes of earlier levels, so backtracking just cuts the slice short.
type gap struct {
	span
	left, right int32
	removed     int // by the whole subtree
}

// priority is a hash, which keeps the treap balanced and the search repeatable.
func (g *gap) priority() uint64 {
	const golden = 0x9e3779b97f4a7c15
	h := uint64(g.min) * golden
	return (h ^ h>>32) * golden
}

// gapFrom returns the first gap that does not end before v, or else [nothing].
func (s *Store) gapFrom(tree int32, v int) span {
	found := nothing
	for tree != 0 {
		if g := &s.gaps[tree]; g.max < v {
			tree = g.right
		} else {
			found, tree = g.span, g.left
		}
	}
	return found
}

// removedBelow counts the removed values below v, which must be in no gap.
func (s *Store) removedBelow(tree int32, v int) int {
	count := 0
	for tree != 0 {
		if g := &s.gaps[tree]; g.max < v {
			count += g.removed - s.gaps[g.right].removed
			tree = g.right
		} else {
			tree = g.left
		}
	}
	return count
}

// addGap removes low..high, merged with the gaps it touches, unless one gap holds it already.
func (s *Store) addGap(x IntVar, d *intDomain, low, high int) (changed bool) {
	before, after := s.gapFrom(d.holes, low-1), s.gapFrom(d.holes, high+1)
	if before.has(low) && before.has(high) {
		return false
	}
	if before.has(low - 1) {
		low = before.min
	}
	if after.has(high + 1) {
		high = after.max
	}
	s.save(x, d)
	left, rest := s.split(d.holes, low)
	_, right := s.split(rest, high+1)
	s.gaps = append(s.gaps, gap{span: span{low, high}, removed: high - low + 1})
	d.holes = s.join(s.join(left, int32(len(s.gaps)-1)), right)
	return true
}

// split returns the gaps that begin before v, and the others.
func (s *Store) split(tree int32, v int) (left, right int32) {
	if tree == 0 {
		return 0, 0
	}
	g := s.gaps[tree]
	if g.min < v {
		left, right = s.split(g.right, v)
		return s.relink(tree, g.left, left), right
	}
	left, right = s.split(g.left, v)
	return left, s.relink(tree, right, g.right)
}

// join unites two trees, all gaps of the left one coming first.
func (s *Store) join(left, right int32) int32 {
	if left == 0 || right == 0 {
		return left + right
	}
	l, r := s.gaps[left], s.gaps[right]
	if l.priority() > r.priority() {
		return s.relink(left, l.left, s.join(l.right, right))
	}
	return s.relink(right, s.join(left, r.left), r.right)
}

// relink gives a node other children, and returns it or the copy that stands for it.
func (s *Store) relink(node, left, right int32) int32 {
	if s.depth > 0 && int(node) < s.marks[s.depth-1].gaps {
		s.gaps = append(s.gaps, s.gaps[node])
		node = int32(len(s.gaps) - 1)
	}
	g := &s.gaps[node]
	g.left, g.right = left, right
	g.removed = g.max - g.min + 1 + s.gaps[left].removed + s.gaps[right].removed
	return node
}
