package input_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/internal/files/input"
	"github.com/cpsolve/cpsolve/models/batch"
)

// pastLimits are files that are each just past one limit.
var pastLimits = []struct {
	name, fault string
	text        func() string
}{
	{"rows", "more than 1048576 jobs", func() string {
		return "duration,size,due\n" + strings.Repeat("10,5,1000\n", input.MaxJobs+1)
	}},
	{"objects", "more than 1048576 jobs", func() string {
		return `{"jobs":[` + strings.Repeat(`{"duration":10,"size":5,"due":1000},`, input.MaxJobs) + "{}]}"
	}},
	{"count", "above the limit of 1048576", func() string { return "1048577\n10\n" }},
	{"columns", "more than 16384 columns", func() string {
		return "duration,size,due\n" + strings.Repeat("1,", input.MaxColumns+1)
	}},
	{"cells", "more than 16777216 values", func() string {
		return "duration,size,due" + strings.Repeat(",", 9000) + "notes\n" + strings.Repeat("1,1,1\n", 2000)
	}},
	{"numbers", "more than 16777216 values", func() string { return strings.Repeat("1 1 1 1\n", input.MaxValues/4+1) }},
	{"list", "more than 16777216 values", func() string { return "duration,size,due\n" + strings.Repeat("1 ", input.MaxValues+1) }},
	{"nesting", "nested more than 32 deep", func() string { return `{"notes":` + strings.Repeat("[", 1_000_000) }},
}

func TestInputPastALimit(t *testing.T) {
	for _, c := range pastLimits {
		_, _, err := batch.Read(strings.NewReader(c.text()), options{})
		require.ErrorContains(t, err, c.fault, c.name)
	}
}

func TestFilePastTheSizeLimit(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "huge"))
	require.NoError(t, err)
	defer file.Close()
	require.NoError(t, file.Truncate(input.MaxBytes+1))
	_, _, err = batch.Read(file, options{})
	require.ErrorContains(t, err, "larger than 128 MiB")
}

func BenchmarkRefusal(b *testing.B) {
	for _, c := range pastLimits {
		b.Run(c.name, func(b *testing.B) {
			text := c.text()
			for b.Loop() {
				_, _, err := batch.Read(strings.NewReader(text), options{})
				require.ErrorContains(b, err, c.fault)
			}
		})
	}
}

func BenchmarkRead(b *testing.B) {
	for _, layout := range []struct{ name, top, row, bottom string }{
		{"csv", "Job;Processing time;Size;Due date\n", "order %d;%d,5;%d;%d\n", ""},
		{"json", `{"jobs":[`, `{"name":"order %d","duration":%d.5,"size":%d,"due":%d},`, `{"duration":1,"size":1,"due":1}]}`},
	} {
		for _, jobs := range []int{10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprint(layout.name, "/", jobs), func(b *testing.B) {
				text := []byte(layout.top)
				for j := range jobs {
					text = fmt.Appendf(text, layout.row, j, j%97, j%10, j)
				}
				text = append(text, layout.bottom...)
				b.ReportAllocs()
				for b.Loop() {
					_, _, err := batch.Read(bytes.NewReader(text), options{Capacity: "10"})
					require.NoError(b, err)
				}
			})
		}
	}
}
