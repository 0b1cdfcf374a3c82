// Package xlsx writes plain tables as a workbook.
package xlsx

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Sheet is a table whose first row is its header. A cell is nil, a number, a [Share], a
// [Day], a [time.Time] or a string, which stays text whatever it looks like.
type Sheet struct {
	Name string
	Rows [][]any
	// Above are rows that come before the header.
	Above [][]any
}

// Share is a fraction that is shown as a percentage.
type Share float64

// Day is a date without a clock time.
type Day time.Time

type book struct {
	*excelize.File
	header, day, moment, share int // styles
}

// Write makes each header bold and keeps it in view, and fits the columns to their cells.
func Write(w io.Writer, sheets ...Sheet) error {
	b := book{File: excelize.NewFile()}
	defer b.Close()
	var err error
	style := func(style excelize.Style) int {
		id, fault := b.NewStyle(&style)
		err = errors.Join(err, fault)
		return id
	}
	const percent = 9 // a built-in format
	b.header, b.share = style(excelize.Style{Font: &excelize.Font{Bold: true}}), style(excelize.Style{NumFmt: percent})
	b.day, b.moment = style(excelize.Style{CustomNumFmt: new("yyyy-mm-dd")}), style(excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
	err = errors.Join(err, b.SetSheetName(b.GetSheetName(0), sheets[0].Name))
	for _, sheet := range sheets {
		err = errors.Join(err, b.add(sheet))
	}
	if err != nil {
		return err
	}
	return b.Write(w)
}

func (b book) add(sheet Sheet) error {
	if _, err := b.NewSheet(sheet.Name); err != nil {
		return err
	}
	stream, err := b.NewStreamWriter(sheet.Name)
	if err != nil {
		return err
	}
	header, rows := len(sheet.Above), slices.Concat(sheet.Above, sheet.Rows)
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: header + 1, TopLeftCell: fmt.Sprint("A", header+2), ActivePane: "bottomLeft"})
	for i := range rows[header] {
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, width(rows, i)))
	}
	for r := 0; err == nil && r < len(rows); r++ {
		cells := make([]any, len(rows[r]))
		for i, value := range rows[r] {
			cells[i] = b.cell(value, r == header)
		}
		err = stream.SetRow(fmt.Sprint("A", r+1), cells)
	}
	return errors.Join(err, stream.Flush())
}

func (b book) cell(value any, isHeader bool) any {
	switch value := value.(type) {
	case Day:
		return excelize.Cell{StyleID: b.day, Value: time.Time(value)}
	case time.Time:
		return excelize.Cell{StyleID: b.moment, Value: value}
	case Share:
		return excelize.Cell{StyleID: b.share, Value: float64(value)}
	case string:
		if value == "" {
			return nil
		}
		if isHeader {
			return excelize.Cell{StyleID: b.header, Value: value}
		}
	}
	return value
}

// width counts characters.
func width(rows [][]any, column int) float64 {
	const least, most, margin = 8, 60, 2
	width := least
	for _, row := range rows {
		if column >= len(row) {
			continue
		}
		switch value := row[column].(type) {
		case string:
			width = max(width, utf8.RuneCountInString(value))
		case Day:
			width = max(width, len(time.DateOnly))
		case time.Time:
			width = max(width, len("2027-01-04 06:00"))
		}
	}
	return float64(min(width, most) + margin)
}
