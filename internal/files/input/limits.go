package input

import "fmt"

// The limits on a file. They lie far above real use, and exist so that a wrong
// file is refused quickly instead of exhausting memory.
const (
	// MaxBytes bounds the size of a file, and of a workbook once unpacked.
	MaxBytes = 128 << 20
	// MaxJobs bounds the jobs of an instance. It is the height of a worksheet.
	MaxJobs = 1 << 20
	// MaxColumns bounds the width of a table. It is the width of a worksheet.
	MaxColumns = 1 << 14
	// MaxValues bounds the cells of a table, and the numbers of any other file.
	MaxValues = 1 << 24
	// MaxDepth bounds the nesting of JSON.
	MaxDepth = 32
	// MaxDecimals bounds the digits after the decimal mark.
	MaxDecimals = 9
)

var (
	errTooManyJobs   = fmt.Errorf("more than %d jobs, which is the limit", MaxJobs)
	errTooManyValues = fmt.Errorf("more than %d values, which is the limit", MaxValues)
)
