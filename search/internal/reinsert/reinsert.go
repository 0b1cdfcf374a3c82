package reinsert

import (
	"github.com/cpsolve/cpsolve/search/internal/layout"
	"math/rand/v2"
)

type Search struct{}

func New(l *layout.Layout) *Search                        { return nil }
func (s *Search) Run(host layout.Host, random *rand.Rand) {}
