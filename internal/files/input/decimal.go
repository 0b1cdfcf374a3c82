package input

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// decimal is the exact number digits / 10^decimals, in its shortest form.
type decimal struct {
	digits    int
	decimals  int8
	unlimited bool // stands for "no limit" instead of a number
	// Each time in a sheet has a unit of its own, until all are converted to one.
	unit    timeUnit
	elapsed bool // see [Field.Elapsed]
}

// These errors continue a sentence that begins with the number.
var (
	errNotNumber = errors.New("is not a number")
	errTooLarge  = errors.New("is too large")
	errTooFine   = fmt.Errorf("has more than %d decimals: round it", MaxDecimals)
	errNotWhole  = errors.New("is not a whole number")
	errNegative  = errors.New("is negative")
)

// parseDecimal reads a number as programs write it: 12, -1.50 or 2.5e3.
func parseDecimal(text string) (decimal, error) {
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	value, err := parseUnsigned(text)
	if negative {
		value.digits = -value.digits
	}
	return value, err
}

func parseUnsigned(text string) (decimal, error) {
	if allDigits(text) {
		return shifted(text, 0)
	}
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		parsed, err := strconv.ParseInt(text[at+1:], 10, 16)
		if err != nil {
			return decimal{}, errNotNumber
		}
		text, exponent = text[:at], int(parsed)
	}
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if !allDigits(digits) {
		return decimal{}, errNotNumber
	}
	return shifted(digits, exponent-len(fraction))
}

// shifted returns digits × 10^exponent.
func shifted(digits string, exponent int) (decimal, error) {
	significant := strings.TrimRight(digits, "0")
	if significant == "" {
		return decimal{}, nil
	}
	exponent += len(digits) - len(significant)
	if exponent < -MaxDecimals {
		return decimal{}, errTooFine
	}
	value, err := strconv.Atoi(significant)
	if err != nil {
		return decimal{}, errTooLarge
	}
	if exponent < 0 {
		return decimal{digits: value, decimals: int8(-exponent)}, nil
	}
	value, fits := decimal{digits: value}.scaled(exponent)
	if !fits {
		return decimal{}, errTooLarge
	}
	return decimal{digits: value}, nil
}

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// scaled returns the number times 10^decimals, for at least its own decimals.
func (d decimal) scaled(decimals int) (value int, fits bool) {
	value = d.digits
	for range decimals - int(d.decimals) {
		if value > math.MaxInt/10 || value < math.MinInt/10 {
			return 0, false
		}
		value *= 10
	}
	return value, true
}

func (d decimal) float() float64 { return float64(d.digits) / math.Pow10(int(d.decimals)) }

func (d decimal) String() string {
	return models.Unit{Decimals: int(d.decimals)}.Format(d.digits)
}

// accept rejects a fraction where the field counts things.
func (f *Field) accept(value decimal, err error) (decimal, error) {
	if err == nil && value.decimals > 0 && !f.isAmount() {
		return decimal{}, errNotWhole
	}
	return value, err
}
