package report

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/cpsolve/cpsolve/models"
)

const (
	liveInterval  = 200 * time.Millisecond
	plainInterval = time.Second
	// heartbeat is how long a log may stay silent while nothing improves.
	heartbeat = 30 * time.Second

	eraseLine = "\r\x1b[K"
)

// Progress shows how a run is going: on a terminal as one live line, and
// otherwise as plain lines. A short run shows nothing.
type Progress struct {
	w      io.Writer
	entry  Entry
	began  time.Time
	width  func() int // nil unless w is a terminal
	latest atomic.Pointer[models.Progress]
	stop   chan struct{}
	done   sync.WaitGroup
}

// StartProgress follows the run of an entry's instance, until Stop.
func StartProgress(w io.Writer, entry Entry, began time.Time) *Progress {
	return startProgress(w, entry, began, terminalWidth(w))
}

func startProgress(w io.Writer, entry Entry, began time.Time, width func() int) *Progress {
	p := &Progress{w: w, entry: entry, began: began, width: width, stop: make(chan struct{})}
	p.latest.Store(new(models.Progress))
	if p.width != nil {
		p.done.Go(p.showLive)
	} else {
		p.done.Go(p.showPlain)
	}
	return p
}

// Update never waits for output, so a slow terminal cannot hold up the search.
func (p *Progress) Update(latest models.Progress) { p.latest.Store(&latest) }

// Stop erases the live line. Nothing is written after it returns.
func (p *Progress) Stop() {
	close(p.stop)
	p.done.Wait()
}

func terminalWidth(w io.Writer) func() int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return func() int {
		const usual = 80
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
		return usual
	}
}

// wait reports false once the run is over.
func (p *Progress) wait(interval time.Duration) bool {
	select {
	case <-p.stop:
		return false
	case <-time.After(interval):
		return true
	}
}

func (p *Progress) showLive() {
	for p.wait(liveInterval) {
		// A line that wraps could not be erased.
		line := []rune(p.line(p.latest.Load()))
		fmt.Fprint(p.w, eraseLine, string(line[:min(len(line), p.width()-1)]))
	}
	fmt.Fprint(p.w, eraseLine)
}

func (p *Progress) showPlain() {
	var shown *models.Progress
	var shownAt time.Time
	for p.wait(plainInterval) {
		if latest := p.latest.Load(); latest != shown || time.Since(shownAt) >= heartbeat {
			fmt.Fprintln(p.w, p.line(latest))
			shown, shownAt = latest, time.Now()
		}
	}
}

func (p *Progress) line(latest *models.Progress) string {
	e := p.entry
	e.Objective, e.Bound = latest.Objective, latest.Bound
	return fmt.Sprintf("%6.1fs  best %s  bound %s  gap %s  %s",
		time.Since(p.began).Seconds(), e.value(e.Objective, "-"), e.value(e.Bound, "-"), e.gap("-"), Printable(e.Title()))
}
