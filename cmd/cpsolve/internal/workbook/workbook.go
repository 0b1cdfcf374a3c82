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

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models"
)

// Is tells whether a file's bytes could be a workbook.
func Is(data string) bool { return strings.HasPrefix(data, input.ZipSignature) }

// Load returns the named sheet of a workbook, or if no sheet is named, the one visible sheet
// that holds jobs. A planner's sheet comes with those called Resources, Setups and Orders.
func Load(data, file, sheet string) (*input.Source, error) {
	source, err := load(data, file, sheet)
	if err != nil {
		return nil, &models.InputError{File: file, Err: err}
	}
	return source, nil
}

// LoadTable returns the sheet that is called like a table, or else the first.
func LoadTable(data, file, table string) (*input.Source, error) {
	sheets, err := readSheets(data, file, func(t tab) bool { return !t.isHidden() })
	if err != nil {
		return nil, &models.InputError{File: file, Err: err}
	}
	isTable := func(s named) bool { return strings.EqualFold(s.name, table) || input.TableCalled(s.name) == table }
	return sheets[max(slices.IndexFunc(sheets, isTable), 0)].Source, nil
}

// named is a sheet that has been read.
type named struct {
	*input.Source
	name string
}

// table returns the table that a sheet would be beside a planner's sheet, or nothing.
// One called Orders may hold the operations themselves.
func (s named) table() string {
	table := input.TableCalled(s.name)
	if table == input.OrdersTable && s.IsSheet() {
		return ""
	}
	return table
}

func load(data, file, sheet string) (*input.Source, error) {
	var names []string
	isChosen := func(name string) bool { return strings.EqualFold(name, sheet) }
	sheets, err := readSheets(data, file, func(t tab) bool {
		names = append(names, t.Name)
		return isChosen(t.Name) || !t.isHidden() && sheet == "" || input.TableCalled(t.Name) != ""
	})
	main := slices.IndexFunc(sheets, func(s named) bool { return isChosen(s.name) })
	switch {
	case err != nil && !errors.Is(err, errNoCells):
	case sheet != "" && !slices.ContainsFunc(names, isChosen):
		err = fmt.Errorf("there is no sheet %q: the sheets are %q", sheet, names)
	case sheet != "" && main < 0:
		err = errNoCells
	case err != nil:
		err = errors.New("the workbook is empty")
	case main < 0:
		main, err = findJobs(sheets)
	}
	if err != nil {
		return nil, err
	}
	return sheets[main].Source, attachTables(sheets[main], sheets)
}

// readSheets reads the sheets that pass a test and are not empty. There must be one.
func readSheets(data, file string, wanted func(tab) bool) ([]named, error) {
	b, err := open(data)
	if err != nil {
		return nil, err
	}
	var sheets []named
	for _, tab := range b.Tabs {
		if !wanted(tab) {
			continue
		}
		if source, err := b.readSheet(tab, file); err == nil {
			sheets = append(sheets, named{source, tab.Name})
		} else if !errors.Is(err, errNoCells) {
			return nil, err
		}
	}
	if len(sheets) == 0 {
		return nil, errNoCells
	}
	return sheets, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged (%w): open it and save it again", cause)
}

// findJobs prefers a sheet whose header names a problem's columns, and of those one that is no
// table beside a planner's sheet. A flow shop may name none, so failing that it takes the
// likeliest header.
func findJobs(sheets []named) (int, error) {
	hasTables := slices.ContainsFunc(sheets, func(s named) bool { return s.table() == "" && s.IsSheet() })
	var withJobs []string
	best, bestScore := 0, -1
	for i, s := range sheets {
		if hasTables && s.table() != "" {
			continue
		}
		isNamed, score := s.HasJobHeader()
		if isNamed {
			withJobs = append(withJobs, s.name)
		}
		if isNamed || len(withJobs) == 0 && score > bestScore {
			best, bestScore = i, score
		}
	}
	if len(withJobs) > 1 {
		return 0, fmt.Errorf("the sheets %q all hold jobs: choose one with --sheet", withJobs)
	}
	return best, nil
}

// attachTables gives a sheet its tables, and tells which other sheets are left unread.
func attachTables(main named, sheets []named) error {
	main.Tables = map[string]*input.Source{}
	var skipped []string
	for _, s := range sheets {
		switch table := s.table(); {
		case s == main:
		case table == "":
			skipped = append(skipped, s.name)
		case main.Tables[table] != nil && main.IsSheet():
			return fmt.Errorf("two sheets hold %s, of which %q is the second: join them, or rename one", table, s.name)
		default:
			main.Tables[table] = s.Source
		}
	}
	if len(skipped) > 0 && main.IsSheet() {
		main.Notices = append(main.Notices, fmt.Sprintf("read the sheet %q, and skipped %q; only Resources, Setups and Orders go with it", main.name, skipped))
	}
	return nil
}
