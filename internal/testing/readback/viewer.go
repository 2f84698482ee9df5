package readback

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// A Viewer is a reader that is part of a browser, run from Node.js.
type Viewer string

// The PDF viewers of Firefox and Chrome, and the SVG renderer of Chrome.
const (
	PDFJS    Viewer = "pdf.js"
	PDFium   Viewer = "pdfium"
	Chromium Viewer = "chromium"
)

// Viewers returns the viewers of PDF.
func Viewers() []Viewer { return []Viewer{PDFJS, PDFium} }

// viewersVariable names the folder where .ci/install has put their packages.
const viewersVariable = "CASTELJAU_VIEWERS"

// NeedViewers ends the test unless the viewers are installed.
func NeedViewers(t testing.TB) {
	t.Helper()
	testtool.Need(t, "node", "chromium")
	for _, name := range []string{"pdfjs-dist", "@embedpdf/pdfium"} {
		testtool.NeedFile(t, filepath.Join(os.Getenv(viewersVariable), "node_modules", name))
	}
}

// CheckViewers is [Check] for the viewers.
func CheckViewers(t *testing.T, name string, tolerance Tolerance, want ...image.Image) {
	t.Helper()
	for _, v := range Viewers() {
		t.Run(string(v), func(t *testing.T) {
			t.Helper()
			NeedViewers(t)
			got, err := v.Draw(name, 96)
			if err != nil {
				t.Fatal(err)
			}
			checkPages(t, got, want, tolerance, string(v))
		})
	}
}

// Draw is [Reader.Draw] for a viewer.
func (v Viewer) Draw(name string, dpi float64) ([]*image.RGBA, error) {
	const oversample = 4
	return drawPages(string(v), name, oversample, func(in, dir string) error {
		_, err := ask(request{v, in, dir, dpi * oversample / 72})
		return err
	})
}

// Copy returns the text of a file, as if it had all been selected and copied.
func (v Viewer) Copy(name string) (string, error) {
	in, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return ask(request{Viewer: v, File: in})
}

// Navigation returns the bookmarks and the links that pdf.js finds, a line for each: the title,
// with a dash for each level, or the link's page, and then where it leads.
func Navigation(name string) (string, error) {
	in, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return ask(request{Viewer: "navigation", File: in})
}

// A request asks for the pages of File in Dir or, without Dir, for its text.
type request struct {
	Viewer    Viewer
	File, Dir string
	Scale     float64 // pixels to a point
}

//go:embed viewer.mjs
var viewerScript string

// A server is one process of Node.js. The viewers take a second to load, so it
// lasts until this program ends and so closes its input.
type server struct {
	sync.Mutex
	process  *os.Process
	requests *json.Encoder
	answers  *json.Decoder
}

var startServer = sync.OnceValues(func() (*server, error) {
	cmd := exec.Command("node", "--input-type=module", "--eval", viewerScript)
	in, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	err = cmd.Start()
	return &server{process: cmd.Process, requests: json.NewEncoder(in), answers: json.NewDecoder(out)}, err
})

// ask returns the text that a request asks for. It is an error if the viewer warns.
func ask(r request) (string, error) {
	s, err := startServer()
	if err != nil {
		return "", err
	}
	s.Lock()
	defer s.Unlock()
	defer time.AfterFunc(timeout, func() { _ = s.process.Kill() }).Stop()
	var answer struct{ Text, Said string }
	if err = s.requests.Encode(r); err == nil {
		err = s.answers.Decode(&answer)
	}
	switch {
	case err != nil:
		return "", fmt.Errorf("%s has stopped: %w", r.Viewer, err)
	case answer.Said != "":
		return "", fmt.Errorf("%s warns: %s", r.Viewer, answer.Said)
	}
	return answer.Text, nil
}
