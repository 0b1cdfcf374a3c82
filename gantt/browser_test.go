package gantt

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// browser drives headless Chromium by its DevTools protocol, which over a pipe is only JSON
// messages that end in a zero byte.
type browser struct {
	*testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	sent     int
}

type object = map[string]any

func findBrowser(t *testing.T) string {
	for _, name := range []string{"chromium", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && runtime.GOOS != "windows" {
			return path
		}
	}
	t.Skip("chromium is not installed")
	return ""
}

func newBrowser(t *testing.T) *browser {
	program := findBrowser(t)
	profile, err := os.MkdirTemp("", "browser")
	require.NoError(t, err)
	flags := strings.Fields(`--headless --remote-debugging-pipe --window-size=1300,800 --disable-gpu --disable-dev-shm-usage
		--no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic`)
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // or else it refuses to start
	}
	itsInput, commands, err := os.Pipe()
	require.NoError(t, err)
	replies, itsOutput, err := os.Pipe()
	require.NoError(t, err)
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	cmd := exec.CommandContext(ctx, program, append(flags, "--user-data-dir="+profile)...)
	cmd.ExtraFiles = []*os.File{itsInput, itsOutput}
	require.NoError(t, cmd.Start())
	itsInput.Close()
	itsOutput.Close()
	t.Cleanup(func() {
		commands.Close() // which ends it
		_ = cmd.Wait()
		cancel()
		replies.Close()
		os.RemoveAll(profile)
	})

	b := &browser{T: t, commands: commands, replies: bufio.NewReader(replies)}
	tab := b.call("Target.createTarget", object{"url": "about:blank"})
	b.session = b.call("Target.attachToTarget", object{"targetId": tab["targetId"], "flatten": true})["sessionId"].(string)
	b.call("Runtime.enable", object{})
	b.call("Page.enable", object{})
	return b
}

type message struct {
	ID            int
	Method        string
	Result, Error object
}

// await reads up to some message. An error in the page's script fails the test.
func (b *browser) await(wanted func(message) bool) message {
	b.Helper()
	for {
		text, err := b.replies.ReadBytes(0)
		require.NoError(b, err, "the browser has gone")
		var m message
		require.NoError(b, json.Unmarshal(text[:len(text)-1], &m))
		require.True(b, m.Method != "Runtime.exceptionThrown" && m.Error == nil && m.Result["exceptionDetails"] == nil, "%s", text)
		if wanted(m) {
			return m
		}
	}
}

func (b *browser) send(method string, params object) {
	b.sent++
	command := object{"id": b.sent, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	text, err := json.Marshal(command)
	require.NoError(b, err)
	_, err = b.commands.Write(append(text, 0))
	require.NoError(b, err)
}

func (b *browser) call(method string, params object) object {
	b.Helper()
	b.send(method, params)
	return b.await(func(m message) bool { return m.ID == b.sent }).Result
}

func (b *browser) open(c *Chart) {
	b.Helper()
	var page strings.Builder
	require.NoError(b, c.WriteHTML(&page))
	path := filepath.Join(b.TempDir(), "chart.html")
	require.NoError(b, os.WriteFile(path, []byte(page.String()), 0o600))
	b.send("Page.navigate", object{"url": "file://" + path})
	b.await(func(m message) bool { return m.Method == "Page.frameNavigated" })
	b.await(func(m message) bool { return m.Method == "Page.loadEventFired" })
}

// each returns a property of the elements that a selector finds.
func (b *browser) each(selector, property string) []any {
	b.Helper()
	script := fmt.Sprintf("[...document.querySelectorAll(%q)].map((element) => element.%s)", selector, property)
	return b.call("Runtime.evaluate", object{"expression": script, "returnByValue": true})["result"].(object)["value"].([]any)
}

func (b *browser) texts(selector string) []any { return b.each(selector, "textContent") }

func (b *browser) click(selector string) {
	b.Helper()
	boxes := b.each(selector, "getBoundingClientRect().toJSON()")
	require.NotEmpty(b, boxes, selector)
	box := boxes[0].(object)
	x, y := box["x"].(float64)+box["width"].(float64)/2, box["y"].(float64)+box["height"].(float64)/2
	for _, event := range []string{"mouseMoved", "mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", object{"type": event, "x": x, "y": y, "button": "left", "clickCount": 1})
	}
}

func (b *browser) search(text string) {
	b.each("#search", "select()")
	b.each("#search", "focus()")
	b.call("Input.insertText", object{"text": text})
}
