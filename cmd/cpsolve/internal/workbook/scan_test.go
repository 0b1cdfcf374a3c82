package workbook

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestScanningACell(t *testing.T) {
	content := func(text string) (string, error) {
		s := &scanner{rest: text}
		cell, err := s.next()
		require.NoError(t, err)
		require.Equal(t, "A1", cell.attribute("r"))
		c, err := readContent(s)
		return c.value, err
	}
	for text, want := range map[string]string{
		`<?xml version="1.0"?><x:c t='>' r = "A1"><x:v>1</x:v></x:c>`:                          "1",
		`<c r="A1"><is><r><t>a &amp; </t></r><r><t>&#228;</t></r><rPh><t>x</t></rPh></is></c>`: "a & ä",
		`<c r="A1"><v>a<!-- <b> -->b<![CDATA[<&amp;>]]></v></c>`:                               "ab<&amp;>",
		`<c r="A1"/>`: "",
	} {
		got, err := content(text)
		require.NoError(t, err, text)
		require.Equal(t, want, got)
	}
	for _, text := range []string{`<c r="A1"><v>1`, `<c r="A1"><v>1</c>`, `<c r="A1"><v`, `<c r="A1"><!-- `, `<c r="A1"><`} {
		_, err := content(text)
		require.ErrorIs(t, err, errMalformed, text)
	}
}
