package globals

import "github.com/cpsolve/cpsolve/cp"

// direction lets a rule that is written for starts serve for ends too, by mirroring time.
type direction int

const (
	forward direction = iota
	backward
)

// domains are those of a [cp.Store], or the earlier ones of a [cp.Reason].
type domains interface {
	Min(cp.IntVar) int
	Max(cp.IntVar) int
}

func (d direction) opposite() direction { return 1 - d }

func (d direction) sign() int { return 1 - 2*int(d) }

// ends returns which of a start and an end comes first and last.
func (d direction) ends(start, end cp.IntVar) (first, last cp.IntVar) {
	if d == backward {
		return end, start
	}
	return start, end
}

func (d direction) least(in domains, x cp.IntVar) int {
	if d == backward {
		return -in.Max(x)
	}
	return in.Min(x)
}

func (d direction) greatest(in domains, x cp.IntVar) int { return -d.opposite().least(in, x) }

func (d direction) atLeast(x cp.IntVar, time int) cp.Literal {
	if d == backward {
		return x.AtMost(-time)
	}
	return x.AtLeast(time)
}

func (d direction) atMost(x cp.IntVar, time int) cp.Literal { return d.opposite().atLeast(x, -time) }
