package geometry

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/casteljau/casteljau/path"
)

func TestWholeQuartersStayWithinAStep(t *testing.T) {
	const step = 0.01
	random := rand.New(rand.NewPCG(1, 2))
	merged := 0
	for range 60 {
		rx, ry := 1+60*random.Float64(), 1+20*random.Float64()
		p := path.RoundedRectangle(0, 0, 200, 100, rx, ry).Transform(path.Rotate(random.Float64()))
		q := withWholeQuarters(p, step)
		if len(q.Verbs()) < len(p.Verbs()) {
			merged++
		} else if max(rx, ry) < 25 {
			t.Errorf("corners of %g by %g keep both their cubics", rx, ry)
		}
		for s := range q.Segments() {
			for at := 0.1; at < 1; at += 0.1 {
				if nearest, _ := p.Nearest(s.At(at)); nearest.Sub(s.At(at)).Length() > step {
					t.Fatalf("corners of %g by %g have moved at %v", rx, ry, s.At(at))
				}
			}
		}
		if math.Abs(q.Area()-p.Area()) > step*p.Length() {
			t.Errorf("the area has gone from %g to %g", p.Area(), q.Area())
		}
	}
	if merged == 0 || merged == 60 {
		t.Errorf("%d of 60 were merged, want the small ones only", merged)
	}
}
