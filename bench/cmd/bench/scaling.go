package main

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"math/rand/v2"
	"strings"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

const plotWidth, plotHeight = 1600, 900

// A plot draws count things on a page of fixed size.
type plot struct {
	name string
	draw func(s *scene.Scene, random *rand.Rand, count int)
}

func plots() []plot {
	anywhere := func(random *rand.Rand) (x, y float64) {
		return fp.Lerp(0, plotWidth, random.Float64()), fp.Lerp(0, plotHeight, random.Float64())
	}
	return []plot{
		{"polyline", func(s *scene.Scene, random *rand.Rand, count int) {
			p, deviation := new(path.Path), 0.0
			p.MoveTo(0, plotHeight/2)
			for i := 1; i < count; i++ {
				deviation = fp.Dot(deviation, 0.999, fp.Lerp(-1, 1, random.Float64()), 7)
				p.LineTo(plotWidth*float64(i)/float64(count), plotHeight/2+deviation)
			}
			s.Stroke(p, color.Black, outline.Pen{Join: outline.RoundJoin})
		}},
		{"markers", func(s *scene.Scene, random *rand.Rand, count int) {
			inks := []scene.Paint{barColor(0), barColor(1), barColor(2)}
			for i := range count {
				x, y := anywhere(random)
				s.Fill(path.Circle(x, y, 2), inks[i%len(inks)])
			}
		}},
		{"placed translucent markers", func(s *scene.Scene, random *rand.Rand, count int) {
			marker := scene.New(0, 0)
			marker.Fill(path.Circle(0, 0, 2), color.NRGBA{R: 0xd5, G: 0x5e, A: 0x40})
			for range count {
				s.Place(marker, path.Translate(anywhere(random)))
			}
		}},
	}
}

// encoder returns a function that records the plot and exports it.
func (p plot) encoder(format export.Format, count int) func(io.Writer) error {
	return func(w io.Writer) error {
		s := scene.New(plotWidth, plotHeight)
		p.draw(s, rand.New(rand.NewPCG(1, 2)), count)
		_, err := export.Encode(context.Background(), w, s, export.Options{Format: format, Background: color.White})
		return err
	}
}

func scaling(s *session) error {
	count := s.count("count", 100_000, "the smaller `number` of points; the larger is ten times that")
	rounds := s.count("rounds", 3, "the `number` of times that each file is written")
	formats := s.flags.String("formats", "png,svg,pdf,ps,eps", "the formats to write")
	if err := s.parse(); err != nil {
		return err
	}
	few, many := *count, 10**count
	t := table{{"plot", "format", fmt.Sprintf("%d ms", few), fmt.Sprintf("%d ms", many), "time ratio", "size ratio"}}
	for _, p := range plots() {
		for name := range strings.SplitSeq(*formats, ",") {
			format, err := export.ParseFormat(name)
			if err != nil {
				return err
			}
			costs, err := leastCosts(*rounds, p.encoder(format, few), p.encoder(format, many))
			if err != nil {
				return fmt.Errorf("%s as %v: %w", p.name, format, err)
			}
			t.add(p.name, format.String(), fixed(costs[0].milliseconds, 0), fixed(costs[1].milliseconds, 0),
				fixed(costs[1].milliseconds/costs[0].milliseconds, 1), fixed(costs[1].bytes/costs[0].bytes, 1))
		}
	}
	fmt.Fprint(s.out, "Processor time to record and export a plot, on one thread:\n\n")
	t.print(s.out)
	return nil
}
