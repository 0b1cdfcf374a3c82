package workbook_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/workbook"
	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/internal/files/input/inputtest"
	"github.com/cpsolve/cpsolve/models"
	"github.com/cpsolve/cpsolve/models/batch"
	"github.com/cpsolve/cpsolve/models/general"
)

const jobs = "Sheet1"

// book is a workbook with two jobs, in B3:F4, for a test to change.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB) book {
	b := book{excelize.NewFile(), t}
	b.fill(jobs)
	return b
}

func (b book) fill(sheet string) {
	for r, row := range [][]any{{"Job", "Duration", "Size", "Due", "Family"}, {"A", 1.5, 8, 2, "steel"}, {"B", 8, 7, 7, "steel"}} {
		b.must(b.SetSheetRow(sheet, "B"+strconv.Itoa(r+2), &row))
	}
}

func (b book) must(err error) { require.NoError(b.t, err) }

func (b book) addSheet(name string) {
	_, err := b.NewSheet(name)
	b.must(err)
}

func (b book) style(cell string, style excelize.Style) {
	id, err := b.NewStyle(&style)
	b.must(err)
	b.must(b.SetCellStyle(jobs, cell, cell, id))
}

func (b book) bytes() string {
	buffer, err := b.WriteToBuffer()
	b.must(err)
	return buffer.String()
}

func read(data, sheet string) (*batch.Instance, error) {
	source, err := workbook.Load(data, "a.xlsx", sheet)
	if err != nil {
		return nil, err
	}
	in, _, err := source.ReadAs("batch", models.ReadOptions{Capacity: "10"})
	return in.(*batch.Instance), err
}

var twoJobs = &batch.Instance{Capacity: 10, Jobs: []batch.Job{
	{Name: "A", Duration: 15, Size: 8, Due: 20, Family: "steel"},
	{Name: "B", Duration: 80, Size: 7, Due: 70, Family: "steel"},
}}

func TestWorkbooksThatHoldTheSameJobs(t *testing.T) {
	for name, change := range map[string]func(book){
		"plain":            func(book) {},
		"binary noise":     func(b book) { b.must(b.SetCellValue(jobs, "C3", 1.5000000000000002)) },
		"number as text":   func(b book) { b.must(b.SetCellValue(jobs, "C3", "1,5")) },
		"shown rounded":    func(b book) { b.style("C3", excelize.Style{NumFmt: 1}) },
		"shown with units": func(b book) { b.style("C3", excelize.Style{CustomNumFmt: new(`[Red]0.0 "hours"`)}) },
		"hidden row":       func(b book) { b.must(b.SetRowVisible(jobs, 3, false)) },
		"merged title": func(b book) {
			b.must(b.SetCellValue(jobs, "B1", "Week \"12\"\nOven"))
			b.must(b.MergeCell(jobs, "B1", "F1"))
		},
		"merged family": func(b book) { b.must(b.MergeCell(jobs, "F3", "F4")) },
		"notes first": func(b book) {
			b.addSheet("Read me")
			b.must(b.SetSheetRow("Read me", "A1", &[]string{"Author", "Planning", "Oven"}))
			b.must(b.MoveSheet("Read me", jobs))
		},
		"hidden copy": func(b book) {
			b.addSheet("Old")
			b.fill("Old")
			b.must(b.SetSheetVisible("Old", false))
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBook(t)
			change(b)
			in, err := read(b.bytes(), "")
			require.NoError(t, err)
			require.Equal(t, twoJobs, in)
		})
	}
}

func TestFaultsNameTheirCell(t *testing.T) {
	for want, change := range map[string]func(book){
		`Sheet1!D4: job "B": size 12 exceeds the capacity 10`: func(b book) { b.must(b.SetCellValue(jobs, "D4", 12)) },
		`Sheet1!E3: Due "2024-03-01" is a calendar date`: func(b book) {
			b.must(b.SetCellValue(jobs, "E3", time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)))
		},
		`Sheet1!C3: Duration "36:00" is a clock time`: func(b book) { b.style("C3", excelize.Style{CustomNumFmt: new("[h]:mm")}) },
		`Sheet1!D3: Size "TRUE" is not a number`:      func(b book) { b.must(b.SetCellValue(jobs, "D3", true)) },
		`Sheet1!G2: column "Release"`:                 func(b book) { b.must(b.SetSheetCol(jobs, "G2", &[]any{"Release", 1, 2})) },
	} {
		b := newBook(t)
		change(b)
		_, err := read(b.bytes(), "")
		require.ErrorContains(t, err, "a.xlsx:"+want)
	}
}

func TestAPlannersWorkbook(t *testing.T) {
	day := func(hour int) time.Time { return time.Date(2027, 1, 4, hour, 0, 0, 0, time.UTC) }
	read := func(secondDue time.Time) *general.Instance {
		b := book{excelize.NewFile(), t}
		for r, row := range [][]any{{"Task", "Time", "Who", "Due"}, {"House"}, {"A & B", 90.0 / 86400, "Bo", day(0)}, {"C", "1 h", "Bo", secondDue}} {
			b.must(b.SetSheetRow(jobs, "A"+strconv.Itoa(r+1), &row))
		}
		b.style("A3", excelize.Style{Alignment: &excelize.Alignment{Indent: 1}})
		b.style("B3", excelize.Style{CustomNumFmt: new("mm:ss")})
		b.style("D3", excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
		b.addSheet("Resources")
		b.must(b.SetSheetCol("Resources", "A1", &[]any{"Name", "Bo"}))
		b.must(b.SetSheetCol("Resources", "B1", &[]any{"Capacity", 2}))
		source, err := workbook.Load(b.bytes(), "a.xlsx", "")
		b.must(err)
		in, _, err := source.ReadAs("general", models.ReadOptions{PlanStart: "2027-01-04"})
		b.must(err)
		return in.(*general.Instance)
	}
	in := read(day(0))
	require.Equal(t, general.Task{Name: "A & B", Job: "A & B", Modes: []general.Mode{{Duration: 15, Uses: map[string]int{"Bo": 1}}}}, in.Tasks[0])
	require.Equal(t, 2, *in.Resources[0].Capacity)
	require.Equal(t, 14400, *in.Jobs[0].Due, "a day is due at its end")
	require.Equal(t, 0, *read(day(6)).Jobs[0].Due, "among times of day, midnight is one too")
}

func TestChoosingASheet(t *testing.T) {
	b := newBook(t)
	b.addSheet("Week 2")
	b.fill("Week 2")
	b.must(b.SetCellValue(jobs, "C3", 99))
	_, err := read(b.bytes(), "")
	require.ErrorContains(t, err, `the sheets ["Sheet1" "Week 2"] all hold jobs: choose one with --sheet`)
	_, err = read(b.bytes(), "Week 3")
	require.ErrorContains(t, err, `there is no sheet "Week 3"`)
	in, err := read(b.bytes(), "week 2")
	require.NoError(t, err)
	require.Equal(t, twoJobs, in)
}

// LibreOffice saved this workbook. It has a title, a column of notes, and a due date that is a formula.
func TestWorkbookFromLibreOffice(t *testing.T) {
	data, err := os.ReadFile("testdata/libreoffice.xlsx")
	require.NoError(t, err)
	in, err := read(string(data), "")
	require.NoError(t, err)
	require.Equal(t, twoJobs, in)
}

// archive stores parts under their names.
func archive(t testing.TB, parts map[string]string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for name, content := range parts {
		part, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		require.NoError(t, err)
		_, err = io.WriteString(part, content)
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return data.String()
}

func TestFilesThatAreNoWorkbooks(t *testing.T) {
	var huge bytes.Buffer
	w := zip.NewWriter(&huge)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: input.MaxBytes + 1})
	require.NoError(t, errors.Join(err, w.Close()))

	for want, data := range map[string]string{
		"the workbook is damaged":      newBook(t).bytes()[:500],
		"no .xlsx workbook":            archive(t, map[string]string{"content.xml": "<a/>"}),
		"unpacks to more than 128 MiB": huge.String(),
		"the workbook is empty":        book{excelize.NewFile(), t}.bytes(),
	} {
		_, err := read(data, "")
		require.ErrorContains(t, err, want)
	}
}

const sheetPart = "xl/worksheets/sheet1.xml"

// parts unpacks a workbook.
func (b book) parts() map[string]string {
	data := b.bytes()
	packed, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	b.must(err)
	parts := map[string]string{}
	for _, part := range packed.File {
		content, err := fs.ReadFile(packed, part.Name)
		b.must(err)
		parts[part.Name] = string(content)
	}
	return parts
}

// edited returns the workbook with pieces of its XML replaced, given in pairs.
func (b book) edited(pairs ...string) string {
	parts := b.parts()
	for pair := range slices.Chunk(pairs, 2) {
		found := false
		for name, content := range parts {
			found = found || strings.Contains(content, pair[0])
			parts[name] = strings.Replace(content, pair[0], pair[1], 1)
		}
		require.True(b.t, found, pair[0])
	}
	return archive(b.t, parts)
}

const (
	dueCell     = `<c r="E4"><v>7</v>`
	familyCell  = `<c r="F4" t="s"><v>6</v>`
	calculation = `<calcPr `
	pending     = `<calcPr fullCalcOnLoad="1" `
)

func TestCellsAsOtherProgramsSaveThem(t *testing.T) {
	for name, edits := range map[string][]string{
		"computed formula":     {dueCell, `<c r="E4"><f>3+4</f><v>7</v>`, calculation, pending},
		"noise of subtraction": {dueCell, `<c r="E4"><v>7.0000000000058</v>`},
		"no address":           {dueCell, `<c><v>7</v>`, `<row r="4">`, `<row>`},
		"text in runs":         {familyCell, `<c r="F4" t="inlineStr"><is><r><t>st</t></r><r><t>_x0065_el</t></r><rPh><t>x</t></rPh></is>`},
		"empty text":           {`</c></row></sheetData>`, `</c><c r="G4" t="str"><f>""</f><v></v></c></row></sheetData>`},
		"long sheet name":      {`name="Sheet1"`, `name="The jobs for the oven in the second week of May"`},
		"uncomputed total": {
			`</sheetData>`, `<row r="5"><c r="C5"><f>SUM(C3:C4)</f><v>0</v></c></row></sheetData>`, calculation, pending,
		},
	} {
		in, err := read(newBook(t).edited(edits...), "")
		require.NoError(t, err, name)
		require.Equal(t, twoJobs, in, name)
	}
}

func TestCellsThatHoldNoValue(t *testing.T) {
	for want, edits := range map[string][]string{
		`E4: Due "=C4*2" is a formula without a value`:     {dueCell, `<c r="E4"><f>C4*2</f><v/>`},
		`E4: Due "=C4*3" is a formula without a value`:     {dueCell, `<c r="E4"><f>C4*3</f><v>0</v>`, calculation, pending},
		`F4: Family "=F3" is a formula without a value`:    {familyCell, `<c r="F4" t="str"><f>F3</f>`},
		`F4: Family "#SPILL" is the error of a formula`:    {familyCell, `<c r="F4" t="e"><v>#SPILL</v>`},
		`F4: the cell under "Family" is merged with the c`: {`</sheetData>`, `</sheetData><mergeCells><mergeCell ref="E4:F4"/></mergeCells>`},
	} {
		_, err := read(newBook(t).edited(edits...), "")
		require.ErrorContains(t, err, "a.xlsx:Sheet1!"+want)
	}
}

func TestDatesFrom1904(t *testing.T) {
	b := newBook(t)
	b.must(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	b.must(b.SetCellValue(jobs, "E3", 44561.25))
	b.style("E3", excelize.Style{NumFmt: 22})
	_, err := read(b.bytes(), "")
	require.ErrorContains(t, err, `Due "2026-01-01 06:00" is a calendar date`)
}

func TestACellKeepsItsOwnStyle(t *testing.T) {
	b := newBook(t)
	b.style("C2", excelize.Style{NumFmt: 20})
	in, err := read(b.edited(`<sheetData>`, `<cols><col min="3" max="3" style="1"/></cols><sheetData>`), "")
	require.NoError(t, err)
	require.Equal(t, twoJobs, in)
}

func TestOnlyTypedNumbersAreAmbiguous(t *testing.T) {
	b := newBook(t)
	b.must(b.SetSheetCol(jobs, "E3", &[]any{1.125, 900}))
	in, err := read(b.bytes(), "")
	require.NoError(t, err)
	require.Equal(t, 800*in.Jobs[0].Due, in.Jobs[1].Due)

	b.must(b.SetCellValue(jobs, "E3", "1.125"))
	_, err = read(b.bytes(), "")
	require.ErrorContains(t, err, "is ambiguous")
}

func TestAFormattedLastRowCostsNothing(t *testing.T) {
	data := newBook(t).edited(`</sheetData>`, `<row r="1048576" ht="30"><c r="XFD1048576" s="0"/></row></sheetData>`)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	in, err := read(data, "")
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	require.Equal(t, twoJobs, in)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(5<<20))
}

func BenchmarkRead(b *testing.B) {
	large := newBook(b)
	for j := range 100_000 {
		large.must(large.SetSheetRow(jobs, "B"+strconv.Itoa(j+3), &[]any{"order " + strconv.Itoa(j), float64(j%97) + 0.5, j % 10, j, "steel"}))
	}
	data := large.bytes()
	b.ReportAllocs()
	for b.Loop() {
		_, err := read(data, "")
		require.NoError(b, err)
	}
}

// FuzzSheet varies the sheet's XML, since a change to the archive only fails its checksum.
func FuzzSheet(f *testing.F) {
	b := newBook(f)
	b.must(b.MergeCell(jobs, "F3", "F4"))
	parts := b.parts()
	inputtest.Seed(f, parts[sheetPart])
	f.Fuzz(func(t *testing.T, sheet string) {
		parts[sheetPart] = sheet
		in, err := read(archive(t, parts), "")
		if err != nil {
			require.ErrorAs(t, err, new(*models.InputError))
		} else {
			require.NoError(t, in.Validate())
		}
	})
}
