package acceptance

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// dependencies returns, for each of our packages, all it links outside the standard library.
// Our own are named without the module.
func dependencies(t *testing.T) map[string][]string {
	linked := map[string][]string{}
	for line := range strings.Lines(output(t, root, "go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")) {
		paths := slices.DeleteFunc(strings.Fields(line), func(path string) bool {
			domain, _, _ := strings.Cut(path, "/")
			return !strings.Contains(domain, ".")
		})
		for i, path := range paths {
			paths[i] = strings.TrimPrefix(path, module+"/")
		}
		linked[paths[0]] = paths[1:]
	}
	return linked
}

func TestImportsPointOneWay(t *testing.T) {
	linked := dependencies(t)
	for name, allowed := range map[string][]string{
		"cp":      {"internal/base/arith"},
		"lp":      {},
		"globals": {"cp", "internal/calendar", "internal/base/arith", "internal/base/pqueue"},
		"search":  {"cp", "globals", "internal/calendar", "internal/base/arith", "internal/base/pqueue", "internal/base/portfolio"},
		"gantt":   {"cp", "internal/base/arith", "internal/base/pqueue"},
	} {
		assert.Contains(t, linked, name)
		own := func(path string) bool { return strings.HasPrefix(path, name+"/internal/") }
		assert.Subset(t, allowed, slices.DeleteFunc(linked[name], own), name)
	}
	for name, paths := range linked {
		if !strings.HasPrefix(name, "models/") {
			continue
		}
		own := "models/" + strings.Split(name, "/")[1]
		for _, path := range paths {
			another := strings.HasPrefix(path, "models/") && !strings.HasPrefix(path, own) && !strings.HasPrefix(path, "models/internal/")
			assert.False(t, another, "%s links %s, which is another problem's", name, path)
			assert.NotRegexp(t, "cobra|excelize", path, name)
		}
	}
}

// floors lists the folders from the bottom up. The problems are the packages below models.
var floors = []string{
	"internal/base", "lp", "cp", "internal/calendar", "gantt", "globals", "search", "models$", "internal/files", "models", "cmd", "examples", "scripts",
	"internal/acceptance",
}

func floorOf(path string) int {
	return slices.IndexFunc(floors, func(folder string) bool { return path+"$" == folder || strings.HasPrefix(path+"/", folder+"/") })
}

func TestNoFolderImportsOneAboveIt(t *testing.T) {
	for name, paths := range dependencies(t) {
		assert.GreaterOrEqual(t, floorOf(name), 0, "%s is on no floor", name)
		for _, path := range paths {
			assert.LessOrEqual(t, floorOf(path), floorOf(name), "%s links %s", name, path)
		}
	}
}
