package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/cpsolve/cpsolve/models"
)

// Catalogue lists the methods of a problem.
type Catalogue struct {
	Problem   string          `json:"problem"`
	Objective string          `json:"objective"`
	Solve     []models.Method `json:"solve"`
	Bound     []models.Method `json:"bound"`
}

// Methods writes each problem's methods and their parameters.
func Methods(w io.Writer, catalogues []Catalogue) error {
	var text strings.Builder
	for i, c := range catalogues {
		if i > 0 {
			text.WriteByte('\n')
		}
		fmt.Fprintf(&text, "%s: minimise the %s\n", c.Problem, c.Objective)
		listMethods(&text, "solve", c.Solve)
		listMethods(&text, "bound", c.Bound)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func listMethods(text *strings.Builder, command string, methods []models.Method) {
	fmt.Fprintf(text, "  %s --method\n", command)
	for _, method := range methods {
		fmt.Fprintf(text, "    %-17s %s\n", method.Name, method.Summary)
		for _, param := range method.Params {
			values := "NUMBER"
			if len(param.Choices) > 0 {
				values = strings.Join(param.Choices, "|")
			}
			fmt.Fprintf(text, "      --param %s=%s: %s (default %s)\n", param.Name, values, param.Summary, param.Default)
		}
	}
}
