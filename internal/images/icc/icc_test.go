package icc

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

const installed = "/usr/share/color/icc/"

func load(t *testing.T, file string) *Profile {
	t.Helper()
	data, err := os.ReadFile(testtool.NeedFile(t, file))
	if err != nil {
		t.Fatal(err)
	}
	p, err := Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func save(t *testing.T, data []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "profile.icc")
	if err := os.WriteFile(file, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

// agree compares a transform with Little CMS's transicc, on corners and random colours.
func agree(t *testing.T, transform *Transform, outputs int, args ...string) {
	t.Helper()
	testtool.Need(t, "transicc")
	scale := map[int]float64{1: 1, 3: 1, 4: 100.0 / 255} // inks are in per cent
	random := rand.New(rand.NewPCG(1, 2))
	colors := make([][4]uint8, testtool.Cases(300, 20000))
	var input strings.Builder
	for i := range colors {
		for j := range transform.Channels() {
			if colors[i][j] = uint8(random.Uint32()); i < 16 {
				colors[i][j] = uint8(i >> j & 1 * 255)
			}
			fmt.Fprintf(&input, "%.4f ", float64(colors[i][j])*scale[transform.Channels()])
		}
		input.WriteString("\n")
	}
	command := exec.Command("transicc", append(args, "-n", "-c0")...)
	command.Stdin = strings.NewReader(input.String())
	output, err := command.Output()
	fields := strings.Fields(string(output))
	if err != nil || len(fields) != len(colors)*outputs {
		t.Fatalf("transicc gave %d numbers for %d colours: %v", len(fields), len(colors), err)
	}
	worst := 0.0
	for i, field := range fields {
		want, err := strconv.ParseFloat(field, 64)
		want = min(max(want/scale[outputs], 0), 255)
		got := transform.Bytes(colors[i/outputs])
		if worst = max(worst, math.Abs(float64(got[i%outputs])-want)); err != nil || worst > 2 {
			t.Fatalf("%v gives %v, but Little CMS has %.2f in channel %d", colors[i/outputs], got, want, i%outputs)
		}
	}
	t.Logf("within %.2f of 255", worst)
}

func agreeBothWays(t *testing.T, file string) {
	t.Helper()
	p := load(t, file)
	back, err := p.ToSRGB()
	if err != nil {
		t.Fatal(err)
	}
	// Its own sRGB has version 4, for which it would shift the black point. Browsers do not.
	agree(t, back, 3, "-i"+file, "-o"+save(t, SRGB()), "-t0")
	if p.Channels() == 3 {
		return
	}
	for intent, flags := range [][]string{Perceptual: {"-t0"}, Relative: {"-t1", "-b"}} {
		out, err := p.FromSRGB(Intent(intent))
		if err != nil {
			t.Fatal(err)
		}
		agree(t, out, p.Channels(), append(flags, "-i*sRGB", "-o"+file)...)
	}
}

func TestRealProfilesAgreeWithLittleCMS(t *testing.T) {
	for _, name := range []string{"ghostscript/default_cmyk.icc", "ghostscript/ps_cmyk.icc", "ghostscript/sgray.icc",
		"ghostscript/default_gray.icc", "ghostscript/a98.icc", "ghostscript/rommrgb.icc", "Gray-CIE_L.icc", "LStar-RGB.icc"} {
		t.Run(name, func(t *testing.T) { agreeBothWays(t, installed+name) })
	}
}

func TestOurSRGBIsSRGB(t *testing.T) {
	file := save(t, SRGB())
	p := load(t, file)
	if p.Description() != SRGBName || p.Version() != 2 || p.Class() != "mntr" || p.Channels() != 3 {
		t.Errorf("the profile is %q, of version %d and class %s", p.Description(), p.Version(), p.Class())
	}
	transform, err := p.ToSRGB()
	if err != nil {
		t.Fatal(err)
	}
	for i := range 18 * 18 * 18 {
		if c := [4]uint8{uint8(i % 18 * 15), uint8(i / 18 % 18 * 15), uint8(i / 324 * 15)}; transform.Bytes(c) != c {
			t.Fatalf("%v becomes %v", c, transform.Bytes(c))
		}
	}
	agree(t, transform, 3, "-i"+file, "-o*sRGB", "-t0")
}

func TestOnlyProfilesOfSRGBAreIdle(t *testing.T) {
	for name, want := range map[string]bool{"sRGB.icc": true, "ghostscript/srgb.icc": true, "ghostscript/default_gray.icc": true,
		"ghostscript/a98.icc": false, "ghostscript/sgray.icc": false, "ghostscript/default_cmyk.icc": false} {
		transform, err := load(t, installed+name).ToSRGB()
		if err != nil || transform.Idle() != want {
			t.Errorf("%s: want idle %t; error %v", name, want, err)
		}
	}
}
