package ps_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/scene"
)

func TestThePageDeviceIsSetOnlyForANewSize(t *testing.T) {
	testtool.Need(t, "gs")
	a, b := scene.New(135.3, 96), scene.New(96, 135.3)
	for want, pages := range map[string][]*scene.Scene{"+ppp": {a, a, a}, "+pp+pp+p": {a, a, b, b, a}} {
		const trace = `/setpagedevice{(+)print setpagedevice}bind def /showpage{(p)print showpage}bind def`
		got, err := exec.CommandContext(t.Context(), "gs", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-sDEVICE=pbmraw", "-sOutputFile=/dev/null",
			"-c", trace, "-f", save(t, ps.Options{}, pages...).name).CombinedOutput()
		if err != nil || strings.TrimSpace(string(got)) != want {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}
