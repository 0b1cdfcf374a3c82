package gantt

import (
	"html"
	"strings"
	"unicode"
)

// textWidth errs on the wide side for any common sans-serif font at 11 pixels.
func textWidth(text string) float64 {
	width := 0.0
	for _, r := range text {
		switch {
		case r > unicode.MaxLatin1 || strings.ContainsRune("MWmw@%#&+<=>^~ÆæÐ", r):
			width += 11.5
		case unicode.IsUpper(r):
			width += 8.7
		default:
			width += 7.1
		}
	}
	return width
}

// shorten cuts a text down to a width.
func shorten(text string, width float64) string {
	used := 0.0
	for i, r := range text {
		if used += textWidth(string(r)); used > width {
			return text[:i] + "…"
		}
	}
	return text
}

// escape makes any text safe in XML and HTML, which cannot hold every character.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text))
}
