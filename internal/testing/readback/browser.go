package readback

import (
	"bytes"
	"context"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// Browse opens a page in Chromium, with any further flags, and waits for its scripts. It
// returns the text that they left in the element <output id="result">.
func Browse(t *testing.T, page string, flags ...string) string {
	t.Helper()
	testtool.Need(t, "chromium")
	folder, err := os.MkdirTemp("", "chromium")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }() // its children may still be writing there
	file := filepath.Join(folder, "page.html")
	if err := os.WriteFile(file, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	flags = append(flags, "--headless", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+filepath.Join(folder, "profile"),
		"--virtual-time-budget=60000", "--dump-dom")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // it will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), timeout)
	defer cancel()
	var log bytes.Buffer
	cmd := exec.CommandContext(ctx, "chromium", append(flags, "file://"+file)...)
	cmd.Stderr = &log
	dom, err := cmd.Output()
	result := regexp.MustCompile(`<output id="result">([^<]+)</output>`).FindSubmatch(dom)
	if err != nil || result == nil {
		t.Fatalf("Chromium left no result: %v\n%s", err, &log)
	}
	return html.UnescapeString(string(result[1]))
}
