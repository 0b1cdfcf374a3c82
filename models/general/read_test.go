package general

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpsolve/cpsolve/models"
)

func TestJSONRoundTrips(t *testing.T) {
	for seed := range 300 {
		want := tinyInstance(seed)
		text, err := json.Marshal(want)
		require.NoError(t, err)
		got, _, err := Read(bytes.NewReader(text), models.ReadOptions{})
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}
