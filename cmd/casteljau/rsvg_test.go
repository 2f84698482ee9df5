package main

import (
	"bytes"
	"image"
	"image/png"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func svgFile(attributes, content string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" ` + attributes + ">" + content + "</svg>"
}

func rsvgInputs() map[string]string {
	const shapes = `<rect class="recolorable" x="4" y="4" width="30" height="20" fill="red"/><circle cx="44" cy="26" r="12" fill="currentColor"/>
		<g fill="#fc0" transform="scale(.5)"><path id="mark" d="M10 56h40v20H30V66H10z" stroke="navy" stroke-width="4"/></g>
		<switch><rect systemLanguage="es" x="50" y="2" width="8" height="8" fill="purple"/><rect x="38" y="2" width="8" height="8" fill="teal"/></switch>`
	return map[string]string{
		"input.svg":        svgFile(`width="60" height="40"`, shapes),
		"box.svg":          svgFile(`width="100%" height="100%" viewBox="0 0 64 72"`, shapes),
		"two-by-three.svg": svgFile(`width="2in" height="3in"`, shapes+`<rect x="1cm" y="1in" width="1in" height="20mm" stroke="red" stroke-width="6pt"/>`),
		"styled.svg":       svgFile(`width="60" height="40"`, `<style>rect{fill:gray}circle{fill:gray}</style>`+shapes),
		"extra-styles.css": `.recolorable { fill: blue; } * { color: green; }`,
		"important.css":    `.recolorable { fill: blue } circle { fill: orange !important }`,
	}
}

// The lines are those of the examples in rsvg-convert's manual, and then others for
// the flags that it gives no example of. Both programs get input.svg on standard input.
func TestCommandLinesOfRsvgConvert(t *testing.T) {
	testtool.Need(t, "rsvg-convert")
	inFolder(t, rsvgInputs())
	lines := []string{
		"input.svg",
		"--output=output.png input.svg",
		"--dpi-x=300 --dpi-y=300 input.svg",
		"--width=1024 --height=768 --keep-aspect-ratio input.svg",
		"--format=pdf input.svg",
		"",
		"--width=100 --height=200 --keep-aspect-ratio input.svg",
		"--width=2in --height=3in --keep-aspect-ratio --dpi-x=300 --dpi-y=300 input.svg",
		"--format=pdf --width=210mm --height=297mm --keep-aspect-ratio input.svg",
		"--format=pdf --page-width=297mm --page-height=210mm --width=10cm --height=10cm --keep-aspect-ratio --top=5cm --left=8cm input.svg",
		"--zoom=2.5 input.svg",
		"--zoom=10 --width=1000 --height=1000 input.svg",
		"--format=pdf input.svg box.svg two-by-three.svg",
		"--format=pdf --page-width=8.5in --page-height=11in --width=6.5in --height=9in --keep-aspect-ratio --top=1in --left=1in input.svg box.svg styled.svg",
		"two-by-three.svg",
		"--dpi-x=300 --dpi-y=300 two-by-three.svg",
		"--width=1in --height=1in --dpi-x=300 --dpi-y=300 input.svg",
		"--background-color=white input.svg",
		"-b #ff000080 input.svg",
		"--accept-language=es-MX input.svg",
		"--stylesheet=extra-styles.css input.svg",

		"-w 299.5 -h 299.4 input.svg",
		"-w 1in -h 1in input.svg",
		"-h 200 input.svg",
		"-w 101 -h 300 -a box.svg",
		"-x 2 -y 3 input.svg",
		"-z 10 -w 200 -h 100 input.svg",
		"-z 10 -w 200 -h 100 -a input.svg",
		"-d 192 -p 48 two-by-three.svg",
		"-f pdf -d 192 -p 144 input.svg",
		"-i mark input.svg",
		"-i #mark -w 110 input.svg",
		"-s important.css styled.svg",
		"-l fr,es;q=0.5 -u --keep-image-data input.svg",
		"--page-width 90 --page-height 30 --left=-10 --top 5 -b silver input.svg",
		"-f Ps input.svg box.svg",
		"-f eps -z 3 -b white input.svg",
		"-f svg -h 120 input.svg",
		"-z 1 -w 300 input.svg",
		"-z 1 -w 30 input.svg",
		"-z 2 -w 100 input.svg",
		"-z 10 -w 1000 -h 100 input.svg",
		"-b None input.svg",
	}
	if !testtool.Exhaustive() {
		lines = []string{lines[5], lines[20], lines[23], lines[26], lines[28], lines[31], lines[34]}
	}
	for _, line := range lines {
		t.Run(line, func(t *testing.T) {
			args, input := strings.Fields(line), rsvgInputs()["input.svg"]
			rsvg := exec.CommandContext(t.Context(), "rsvg-convert", args...)
			rsvg.Stdin, rsvg.Env = strings.NewReader(input), append(os.Environ(), "LANGUAGE=en")
			theirs, err := rsvg.Output()
			if err != nil {
				t.Fatal(err)
			}
			want := pagesOf(t, theirs)
			var ours, messages bytes.Buffer
			if status := run(append([]string{"render"}, args...), streams{strings.NewReader(input), &ours, &messages}); status != 0 || messages.Len() > 0 {
				t.Fatalf("status %d: %s", status, &messages)
			}
			got := pagesOf(t, ours.Bytes())
			if len(got) != len(want) {
				t.Fatalf("%d pages, want %d", len(got), len(want))
			}
			for i := range got {
				if got[i].Rect != want[i].Rect {
					t.Errorf("page %d is %v, want %v", i+1, got[i].Rect.Max, want[i].Rect.Max)
				} else if err := readback.Compare(got[i], want[i], readback.Tolerance{}); err != nil {
					t.Errorf("page %d: %v", i+1, err)
				}
			}
		})
	}
}

// pagesOf draws what a program has printed, or else what it has put in output.png.
func pagesOf(t *testing.T, printed []byte) []*image.RGBA {
	t.Helper()
	if len(printed) == 0 {
		printed, _ = os.ReadFile("output.png")
		_ = os.Remove("output.png")
	}
	if m, err := png.Decode(bytes.NewReader(printed)); err == nil {
		return []*image.RGBA{readback.OnWhite(m)}
	}
	name := "page.svg"
	if bytes.HasPrefix(printed, []byte("%PDF")) {
		name = "page.pdf"
	} else if bytes.HasPrefix(printed, []byte("%!PS")) {
		name = "page.ps"
	}
	if err := os.WriteFile(name, printed, 0o666); err != nil {
		t.Fatal(err)
	}
	reader := readback.Readers(name)[0]
	testtool.Need(t, reader.Program)
	pages, err := reader.Draw(name, 48)
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

// The sizes are those that rsvg-convert 2.54 gives a drawing of 60 by 40.
func TestZoomWithASize(t *testing.T) {
	inFolder(t, rsvgInputs())
	for flags, want := range map[string]image.Point{
		"-z 1 -w 300": {300, 200}, "-z 1 -w 30": {30, 20}, "-x 1 -h 400": {600, 400}, "-z 1 -w 60 -h 400": {60, 400},
		"-z 2 -w 300": {120, 80}, "-z 2 -w 100": {100, 80}, "-z 2 -h 50": {120, 50}, "-z 2 -w 120 -h 999": {120, 80},
		"-z 10 -w 1000 -h 100": {1000, 100}, "-z 10 -w 1000 -h 100 -a": {150, 100}, "-x 2 -y 3 -w 60 -h 600": {60, 600},
	} {
		if m, _ := renderedPicture(t, "input.svg "+flags); m.Bounds().Size() != want {
			t.Errorf("%s gives %v, want %v", flags, m.Bounds().Size(), want)
		}
	}
}

func TestANameWithoutAFormatGetsAPNG(t *testing.T) {
	inFolder(t, map[string]string{"a b.svg": drawing, "s.css": "\xff\xfe*\x00{\x00}\x00"})
	folder, _ := os.Getwd()
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/a b.svg"}
	for _, name := range []string{"magick-1a2B", "out.tmp", "/dev/stdout"} {
		status, data, messages := renderLine(address.String() + " -b None -s s.css -o " + name)
		if data == "" && status == 0 {
			written, _ := os.ReadFile(name)
			data = string(written)
		}
		if status != 0 || messages != "" || !strings.HasPrefix(data, "\x89PNG") {
			t.Errorf("-o %s: status %d, %s, and the file starts %.8q", name, status, messages, data)
		}
	}
	if status, _, messages := renderLine("file://a.svg"); status != statusUsage || !strings.Contains(messages, "file:///") {
		t.Errorf("a URL with a host: status %d, %s", status, messages)
	}
}

func TestABareHIsTheHelp(t *testing.T) {
	for _, line := range []string{"-h", "-?", "-h 1.svg", "a.svg -h -o a.png"} {
		if status, out, _ := renderLine(line); status != 0 || !strings.HasPrefix(out, "Usage:") {
			t.Errorf("%s: status %d, and the output starts %.20q", line, status, out)
		}
	}
	if m, _ := renderedPicture(t, "--title -h -h 200"); m.Bounds().Dy() != 200 {
		t.Errorf("-h 200 gives %v", m.Bounds())
	}
}

func TestSeveralInputsAreWrittenWholeOrNotAtAll(t *testing.T) {
	inFolder(t, map[string]string{"a.svg": drawing, "bad.svg": "<svg>", "o.pdf": "old"})
	for _, c := range []struct {
		inputs, want string
		status       int
	}{{"a.svg bad.svg", "old", 1}, {"a.svg - a.svg", "/Count 3", 0}} {
		status, _, messages := renderLine(c.inputs + " -o o.pdf")
		if data, _ := os.ReadFile("o.pdf"); status != c.status || !strings.Contains(string(data), c.want) {
			t.Errorf("%s: status %d, %s, and the file lacks %q", c.inputs, status, messages, c.want)
		}
	}
}

func TestAPageThatIsWholeButForRoundingGainsNoRow(t *testing.T) {
	inFolder(t, map[string]string{"a.svg": `<svg width="135.46667mm" height="135.467mm"/>`})
	if m, _ := renderedPicture(t, "a.svg"); m.Bounds().Size() != image.Pt(512, 512) {
		t.Errorf("the size is %v", m.Bounds().Size())
	}
	if _, out, _ := renderLine("a.svg -f eps"); !strings.Contains(out, "%%BoundingBox: 0 0 384 384\n") {
		t.Errorf("the EPS starts %.60q", out)
	}
}
