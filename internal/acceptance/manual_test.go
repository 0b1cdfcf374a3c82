package acceptance

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// blocks returns the content of a page's code blocks in one language.
func blocks(page, language string) (found []string) {
	for _, match := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllStringSubmatch(page, -1) {
		found = append(found, match[1])
	}
	return found
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

func TestGoCodeInTheManualIsCompiled(t *testing.T) {
	sources := squeeze(strings.Join(slices.Collect(maps.Values(files(t, ".go"))), "\n"))
	for path, page := range files(t, ".md") {
		for _, code := range blocks(page, "go") {
			assert.True(t, strings.Contains(sources, squeeze(code)), "%s has code that is in no Go file:\n%s", path, code)
		}
	}
}

var prompt = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)`)

// The commands after "$ " run in order, page by page, in a folder with the examples.
func TestCommandsInTheManualSucceed(t *testing.T) {
	for path, page := range files(t, ".md") {
		commands := prompt.FindAllStringSubmatch(strings.Join(blocks(page, "console"), ""), -1)
		if len(commands) == 0 {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			shell := inShell(t)
			for _, command := range commands {
				if tool := strings.Fields(command[1])[0]; tool == "minizinc" || tool == "parallel" {
					needTool(t, tool)
				}
				shell(strings.Replace(command[1], "go run ./cmd/cpsolve", "cpsolve", 1))
			}
		})
	}
}

func needTool(t *testing.T, tool string) {
	if _, err := exec.LookPath(tool); err != nil {
		t.Skip(tool, "is not installed")
	}
}

var link = regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	for path, page := range files(t, ".md") {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(path), match[1]))
			assert.NoError(t, err, path)
		}
	}
}
