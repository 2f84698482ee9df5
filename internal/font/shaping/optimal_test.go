package shaping

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

// typewritten is a paragraph in which each character is one unit long. A line may end after
// a space, or with a hyphen after a capital.
type typewritten string

func (s typewritten) breaker() *Breaker {
	b := &Breaker{Trim: func(start, end int) int { return start + len(strings.TrimRight(string(s[start:end]), " ")) }}
	b.SetAdvances(len(s), func(yield func(*Cluster) bool) {
		for i, r := range s {
			yield(&Cluster{End: i + 1, Text: string(r), Advance: 1})
		}
	})
	for i, r := range s {
		if r == ' ' || r == 'X' || i == len(s)-1 {
			b.Breaks = append(b.Breaks, i+1)
		}
	}
	return b
}

func (s typewritten) hyphen(at int) float64 {
	return float64(strings.Count(string(s[max(at-1, 0):at]), "X"))
}

// demerits is TeX's sum for the lines that end at some places, written out from The TeXbook, chapter 14.
func (s typewritten) demerits(ends []int, g Goal) (sum float64) {
	start, previous := 0, 1
	for _, end := range ends {
		line := strings.TrimRight(string(s[start:end]), " ")
		spaces, spare := float64(strings.Count(line, " ")), g.Width-float64(len(line))-s.hyphen(end)
		stretch, shrink := 2*g.Em, 0.0
		if g.Justified {
			stretch, shrink = max(spaces/2, g.Em/8), spaces/3
		}
		ratio := min(spare/stretch, 20)
		switch {
		case spare < -shrink:
			return math.Inf(1)
		case g.Balanced:
			sum += 1e6 + spare*spare/(g.Width*g.Width) + s.hyphen(end)/4
			start = end
			continue
		case spare < 0:
			ratio = spare / shrink
		case end == len(s):
			ratio = 0
		}
		class := 0
		for _, looser := range []bool{ratio >= -0.5, ratio > 0.5, ratio > 1} {
			if looser {
				class++
			}
		}
		sum += math.Pow(10+100*math.Pow(math.Abs(ratio), 3), 2) + s.hyphen(end)*(2500+10000*s.hyphen(start))
		if end == len(s) {
			sum += 5000 * s.hyphen(start)
		}
		if class > previous+1 || class < previous-1 {
			sum += 10000
		}
		start, previous = end, class
	}
	return sum
}

// least tries every way to go on from some lines.
func (s typewritten) least(ends, breaks []int, g Goal) float64 {
	sum := s.demerits(ends, g)
	if len(breaks) == 0 || math.IsInf(sum, 1) {
		return sum
	}
	best := math.Inf(1)
	for i, end := range breaks {
		best = min(best, s.least(append(ends, end), breaks[i+1:], g))
	}
	return best
}

func TestThePlanIsTheBestOfAllWays(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range testtool.Cases(150, 1500) {
		var s typewritten
		for range 10 {
			s += typewritten(strings.Repeat("x", 1+random.IntN(4)) + string("  X"[random.IntN(3)]))
		}
		s += "x"
		g := Goal{Width: 8.1 + 10*random.Float64(), Em: 1.5, Justified: i%3 == 1, Balanced: i%3 == 2, Hyphen: s.hyphen}
		b := s.breaker()
		plan := b.Plan(0, g)
		var ends []int
		for end := 0; end < len(s); {
			end, _ = plan.End(end)
			ends = append(ends, end)
		}
		if got, want := s.demerits(ends, g), s.least(nil, b.Breaks, g); !(got <= want*(1+1e-12)) {
			t.Fatalf("%q in %+v breaks at %v, with %g demerits where %g can be had", s, g, ends, got, want)
		}
	}
}
