package input

import (
	"slices"
	"strconv"
	"strings"
)

// Instances returns the instances of a file: all of them, or the one that pick
// gives by name or position. Most files hold one. Taillard's downloads and
// OR-Library's collections hold many.
func (s *Source) Instances(pick string) ([]*Source, error) {
	all := s.split()
	if pick == "" {
		return all, nil
	}
	index := slices.IndexFunc(all, func(part *Source) bool { return strings.EqualFold(part.Instance, pick) })
	if position, err := strconv.Atoi(pick); index < 0 && err == nil {
		index = position - 1
	}
	if index < 0 || index >= len(all) {
		return nil, s.errorf(place{}, "there is no instance %s: the file holds %d", quote(pick), len(all))
	}
	return all[index : index+1], nil
}

func (s *Source) only(pick string) (*Source, error) {
	picked, err := s.Instances(pick)
	if err != nil {
		return nil, err
	}
	if len(picked) > 1 {
		return nil, s.errorf(place{}, "the file holds %d instances: choose one with --instance", len(picked))
	}
	return picked[0], nil
}

// opening is the line at which an instance begins.
type opening struct {
	offset, line int
	name         string
}

func (s *Source) split() []*Source {
	if s.layout != textLayout || s.Instance != "" {
		return []*Source{s}
	}
	openings := findOpenings(s.text)
	if len(openings) == 0 {
		return []*Source{s}
	}
	parts := make([]*Source, len(openings))
	end := len(s.text)
	for i, start := range slices.Backward(openings) {
		part := *s
		part.text, part.linesBefore = trimRules(s.text[start.offset:end]), s.linesBefore+start.line
		if part.Instance = start.name; start.name == "" && len(openings) > 1 {
			part.Instance = strconv.Itoa(i + 1)
		}
		parts[i], end = &part, start.offset
	}
	return parts
}

// findOpenings knows Taillard's caption, OR-Library's "instance ft06" in its
// shop collections, and its bare "u120_00" in those for bin packing, which
// begin with the number of instances.
func findOpenings(text string) []opening {
	var openings []opening
	offset, number := 0, 0
	counted := false
	for line := range strings.Lines(text) {
		content := strings.TrimSpace(line)
		if number == 0 {
			counted = allDigits(content)
		}
		if content != "" && !isDigit(content[0]) && content[0] != '#' {
			words := strings.Fields(content)
			switch {
			case isTaillardCaption(words):
				openings = append(openings, opening{offset, number, ""})
			case len(words) == 2 && words[0] == "instance":
				openings = append(openings, opening{offset, number, words[1]})
			case len(words) == 1 && counted && hasLetter(content) && (number == 1 || len(openings) > 0) && strings.Contains(content, "_"):
				openings = append(openings, opening{offset, number, content})
			}
		}
		offset += len(line)
		number++
	}
	return openings
}

func isTaillardCaption(words []string) bool {
	if len(words) < 3 {
		return false
	}
	start := strings.ToLower(strings.Join(words[:3], " "))
	return start == "number of jobs," || start == "nb of jobs,"
}

// trimRules drops the lines of plus signs, and the "END OF DATA" among them,
// that close an instance in OR-Library's collections.
func trimRules(text string) string {
	for {
		text = strings.TrimRight(text, " \t\n")
		start := strings.LastIndexByte(text, '\n') + 1
		last := strings.TrimSpace(text[start:])
		if start == 0 || !strings.HasPrefix(last, "++") && !strings.EqualFold(last, "END OF DATA") {
			return text
		}
		text = text[:start]
	}
}
