package minizinc

import (
	"embed"
	"encoding/json"
	"io"
	"os"
	"path"
	"path/filepath"

	"github.com/cpsolve/cpsolve/cmd/cpsolve/internal/atomicfile"
)

//go:embed library/*.mzn
var library embed.FS

// libraryName is the folder, beside the configuration, that the library is written to.
const libraryName = "cpsolve-library"

// config is a solver configuration, as the FlatZinc specification defines it.
type config struct {
	ID          string   `json:"id"`
	Name        string   `json:"name"`
	Description string   `json:"description"`
	Version     string   `json:"version"`
	Executable  []string `json:"executable"`
	Library     string   `json:"mznlib"`
	Tags        []string `json:"tags"`
	Flags       []string `json:"stdFlags"`
}

// WriteConfig writes cpsolve.msc and the library it names into a folder, which it makes if
// need be, and returns the configuration's path. The command is what runs a FlatZinc file.
func WriteConfig(folder string, command []string, version string) (string, error) {
	if err := os.MkdirAll(filepath.Join(folder, libraryName), 0o777); err != nil {
		return "", err
	}
	files, err := library.ReadDir("library")
	if err != nil {
		return "", err
	}
	for _, file := range files {
		err := atomicfile.Write(filepath.Join(folder, libraryName, file.Name()), func(w io.Writer) error {
			text, err := library.ReadFile(path.Join("library", file.Name()))
			if err == nil {
				_, err = w.Write(text)
			}
			return err
		})
		if err != nil {
			return "", err
		}
	}
	configPath := filepath.Join(folder, "cpsolve.msc")
	return configPath, atomicfile.Write(configPath, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(config{
			ID:          "com.github.cpsolve.cpsolve",
			Name:        "cpsolve",
			Description: "Constraint programming for scheduling",
			Version:     version,
			Executable:  command,
			Library:     libraryName,
			Tags:        []string{"cp", "int", "set"},
			Flags:       []string{"-a", "-i", "-n", "-f", "-p", "-r", "-s", "-t"},
		})
	})
}
