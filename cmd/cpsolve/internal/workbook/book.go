package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/cpsolve/cpsolve/internal/files/input"
)

// book is what the sheets of a workbook share. Its exported fields are those of workbook.xml.
type book struct {
	Tabs       []tab `xml:"sheets>sheet"`
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Calculation struct {
		// Pending is set by programs that write formulas but cannot compute them.
		Pending bool   `xml:"fullCalcOnLoad,attr"`
		Mode    string `xml:"calcMode,attr"`
	} `xml:"calcPr"`

	parts  map[string]*zip.File // by name, in lower case
	paths  map[string]string    // of the parts, by the ID of their relationship
	texts  []string             // the shared strings
	styles []style
	cells  int // held so far, by all sheets
}

// tab names a sheet.
type tab struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
}

func (t tab) isHidden() bool { return t.State != "" && t.State != "visible" }

// open goes by the sizes that the archive declares, which archive/zip holds it to.
func open(data string) (*book, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	b := &book{parts: map[string]*zip.File{}, paths: map[string]string{}}
	room, main := uint64(input.MaxBytes), ""
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, fmt.Errorf("the workbook unpacks to more than %d MiB, which is the limit: save the sheet as CSV", input.MaxBytes>>20)
		}
		room -= part.UncompressedSize64
		name := partName(part.Name)
		if b.parts[name] = part; path.Base(name) == "workbook.xml" {
			main = name
		}
	}
	if main == "" {
		return nil, errors.New("this is a zip archive, but no .xlsx workbook: save it as .xlsx or CSV")
	}
	if err := errors.Join(b.decode(main, b), b.readRelations(path.Dir(main))); err != nil {
		return nil, damaged(err)
	}
	return b, nil
}

func partName(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

// readRelations finds the sheets, and reads the parts that they share.
func (b *book) readRelations(folder string) error {
	var relations struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := b.decode(path.Join(folder, "_rels/workbook.xml.rels"), &relations); err != nil {
		return err
	}
	byType := map[string]string{}
	for _, r := range relations.All {
		if !path.IsAbs(r.Target) {
			r.Target = path.Join(folder, r.Target)
		}
		if name := partName(r.Target); b.parts[name] != nil {
			b.paths[r.ID], byType[path.Base(r.Type)] = name, name
		}
	}
	return errors.Join(b.readTexts(byType["sharedStrings"]), b.readStyles(byType["styles"]))
}

// read unpacks a part.
func (b *book) read(name string) (string, error) {
	if b.parts[name] == nil {
		return "", fmt.Errorf("the part %q is missing", name)
	}
	part, err := b.parts[name].Open()
	if err != nil {
		return "", err
	}
	defer part.Close()
	var text strings.Builder
	text.Grow(int(b.parts[name].UncompressedSize64))
	_, err = io.Copy(&text, part)
	return text.String(), err
}

// decode fills a struct, as [xml.Unmarshal] does.
func (b *book) decode(name string, into any) error {
	text, err := b.read(name)
	if err != nil {
		return err
	}
	return xml.NewDecoder(strings.NewReader(text)).Decode(into)
}

// each visits the elements of a large part. A visit may consume its element's content.
func (b *book) each(name string, visit func(*scanner, tag) error) error {
	text, err := b.read(name)
	for s := (&scanner{rest: text}); err == nil; {
		var t tag
		if t, err = s.next(); errors.Is(err, io.EOF) {
			return nil
		} else if err == nil && !t.isEnd {
			err = visit(s, t)
		}
	}
	return err
}
