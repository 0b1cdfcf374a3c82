// Package workbook turns a sheet of an .xlsx workbook into rows that package
// input can read.
//
// It reads the XML itself (ECMA-376, part 1), because a cell can be trusted only
// with its type, its own style and its formula. excelize streams bare values, and
// for the rest builds the whole sheet in memory, down to its last formatted row.
package workbook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cpsolve/cpsolve/internal/input"
	"github.com/cpsolve/cpsolve/models"
)

// Is tells whether a file's bytes could be a workbook.
func Is(data string) bool { return strings.HasPrefix(data, input.ZipSignature) }

// Load returns the named sheet of a workbook, or if no sheet is named, the one
// visible sheet that holds jobs.
func Load(data, file, sheet string) (*input.Source, error) {
	source, err := load(data, file, sheet)
	if err != nil {
		return nil, &models.InputError{File: file, Err: err}
	}
	return source, nil
}

func load(data, file, sheet string) (*input.Source, error) {
	b, err := open(data)
	if err != nil {
		return nil, err
	}
	if sheet == "" {
		return b.findJobs(file)
	}
	var names []string
	for _, tab := range b.Tabs {
		if strings.EqualFold(tab.Name, sheet) {
			return b.readSheet(tab, file)
		}
		names = append(names, tab.Name)
	}
	return nil, fmt.Errorf("there is no sheet %q: the sheets are %q", sheet, names)
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged (%w): open it and save it again", cause)
}

// findJobs prefers a sheet whose header names a problem's columns. A flow shop
// may name none, so failing that it takes the likeliest header.
func (b *book) findJobs(file string) (*input.Source, error) {
	var best *input.Source
	var withJobs []string
	bestScore := -1
	for _, tab := range slices.DeleteFunc(slices.Clone(b.Tabs), tab.isHidden) {
		source, err := b.readSheet(tab, file)
		if errors.Is(err, errNoCells) {
			continue
		}
		if err != nil {
			return nil, err
		}
		named, score := source.HasJobHeader()
		if named {
			withJobs = append(withJobs, tab.Name)
		}
		if named || len(withJobs) == 0 && score > bestScore {
			best, bestScore = source, score
		}
	}
	switch {
	case len(withJobs) > 1:
		return nil, fmt.Errorf("the sheets %q all hold jobs: choose one with --sheet", withJobs)
	case best == nil:
		return nil, errors.New("the workbook is empty")
	}
	return best, nil
}
