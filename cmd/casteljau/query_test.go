package main

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/readback"
)

func query(args, svg string) (out, complaint string, status int) {
	var stdout, stderr strings.Builder
	status = run(strings.Fields("query "+args), streams{strings.NewReader(svg), &stdout, &stderr})
	return stdout.String(), stderr.String(), status
}

func TestQuery(t *testing.T) {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:i="http://www.inkscape.org/namespaces/inkscape" width="200" height="100" viewBox="0 0 100 50">
		<g id="g" i:groupmode="layer" i:label="Cut"><rect id="r" y="2" width="3" height="4"/>
		<path id="p" d="M10 10H20" stroke="red" stroke-width="2"/></g><rect id="hidden" width="9" height="9" fill="none"/></svg>`
	for _, test := range []struct {
		args, out, complaint string
		status               int
	}{
		{"-", "0\t4\t40\t18\tCut\n0\t4\t40\t18\tg\n0\t4\t6\t8\tr\n20\t18\t20\t4\tp\n", "", 0},
		{"- p #r", "20\t18\t20\t4\tp\n0\t4\t6\t8\tr\n", "", 0},
		{"- r --json", `[{"id":"r","x":0,"y":4,"width":6,"height":8}]` + "\n", "", 0},
		{"- r hidden", "", `"hidden" draws anything`, statusFailure},
		{"- --limit nodes=2", "", "--limit nodes=N", statusFailure},
		{"", "", "needs an SVG file", statusUsage},
	} {
		out, complaint, status := query(test.args, svg)
		if status != test.status || out != test.out || !strings.Contains(complaint, test.complaint) {
			t.Errorf("%q: status %d, output %q, complaint %q", test.args, status, out, complaint)
		}
	}
}

// nestedShapes returns a drawing of shapes, s0 to s(n-1), each inside several transforms.
// Without turns, their outermost elements are named and some are uses.
func nestedShapes(random *rand.Rand, n int, turns bool) string {
	v := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	var svg strings.Builder
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600" viewBox="-50 -50 400 300">` +
		`<defs><ellipse id="e" cx="5" rx="9" ry="4" transform="scale(1 2)"/><use id="u" href="#e" x="7"/></defs>` +
		`<symbol id="y" viewBox="0 0 10 10"><circle cx="5" cy="5" r="4"/></symbol>`)
	for i := range n {
		shapes := []string{`rect x="3" width="20" height="9" rx="4"`, `circle cy="4" r="11"`, `path d="M0 0C40 -30 -20 -30 15 5Q5 20 0 0"`,
			`polygon points="0 0 20 3 8 17"`, `use href="#u" y="3"`, `use href="#y" x="2" width="30" height="20"`}
		inner := fmt.Sprintf("scale(%f %f)", v(-2, -0.5), v(0.5, 2))
		if turns {
			shapes, inner = shapes[:4], fmt.Sprintf("rotate(%f) skewX(%f)", v(0, 360), v(-40, 40))
		}
		fmt.Fprintf(&svg, `<g transform="translate(%f %f)"><svg x="4" width="60" height="40" viewBox="0 0 50 50" overflow="visible">`, v(0, 250), v(0, 150))
		fmt.Fprintf(&svg, `<g transform="%s"><%s id="s%d" transform="translate(2 %f)"/></g></svg></g>`, inner, shapes[i%len(shapes)], i, v(-5, 5))
	}
	return svg.String() + "</svg>"
}

func TestQueryAgreesWithChromium(t *testing.T) {
	if testing.Short() {
		t.Skip("the browser is slow")
	}
	const n = 60
	random := rand.New(rand.NewPCG(1, 2))
	upright, turned := nestedShapes(random, n, false), nestedShapes(random, n, true)
	// Of a shape that is turned, a browser gives the box of its turned box. Its points give the tight one.
	page := `<!doctype html><body style="margin:0"><div style="position:absolute">` + upright + `</div><div style="position:absolute">` + turned +
		`</div><output id="result"></output><script>
		const traced = e => {
			const m = e.getScreenCTM(), length = e.getTotalLength(), steps = 1000;
			const points = Array.from({length: steps}, (_, i) => e.getPointAtLength(length * i / steps).matrixTransform(m));
			const xs = points.map(p => p.x), ys = points.map(p => p.y), x = Math.min(...xs), y = Math.min(...ys);
			return {x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y};
		};
		const shapes = i => Array.from(document.querySelectorAll("div")[i].querySelectorAll("[id^=s]"));
		result.textContent = JSON.stringify([shapes(0).map(e => e.getBoundingClientRect()), shapes(1).map(traced)]);
		</script>`
	var wants [2][n]namedBox
	if err := json.Unmarshal([]byte(readback.Browse(t, page, "--disable-gpu")), &wants); err != nil {
		t.Fatal(err)
	}
	args, worst := "- --json", 0.0
	for i := range n {
		args += fmt.Sprint(" s", i)
	}
	for drawing, svg := range []string{upright, turned} {
		out, complaint, _ := query(args, svg)
		var boxes [n]namedBox
		if err := json.Unmarshal([]byte(out), &boxes); err != nil {
			t.Fatal(err, complaint)
		}
		for i, got := range boxes {
			want := wants[drawing][i]
			dx, dy := got.X-want.X, got.Y-want.Y
			off := max(math.Abs(dx), math.Abs(dy), math.Abs(dx+got.Width-want.Width), math.Abs(dy+got.Height-want.Height))
			if worst = max(worst, off); off > 0.5 || want.Width == 0 {
				t.Errorf("drawing %d: %v, and in Chromium %v", drawing, got, want)
			}
		}
	}
	t.Logf("the sides are at most %.3f pixels apart", worst)
}
