// Package inputtest seeds the fuzz targets of file parsers.
package inputtest

import (
	"math/rand/v2"
	"testing"
)

// Seed adds files to a fuzz target, each with a fixed series of random slips.
// A plain "go test" then makes a short fuzzing run that is the same every time.
func Seed(f *testing.F, files ...string) {
	const variantsPerFile = 50
	random := rand.New(rand.NewPCG(1, 2))
	for _, file := range files {
		f.Add(file)
		for range variantsPerFile {
			variant := file
			for range 1 + random.IntN(3) {
				variant = slip(random, variant)
			}
			f.Add(variant)
		}
	}
}

var insertions = []string{"", "", "0", "9", "-", ".", ",", ";", " ", "\t", "\n", "\"", "#", "[", "{", "}", "e9", "null", "\xff"}

// slip replaces a few bytes, repeats a few, or cuts the text short.
func slip(random *rand.Rand, text string) string {
	from := random.IntN(len(text) + 1)
	to := min(from+random.IntN(4), len(text))
	switch random.IntN(8) {
	case 0:
		return text[:from]
	case 1:
		return text[:to] + text[from:]
	}
	return text[:from] + insertions[random.IntN(len(insertions))] + text[to:]
}
