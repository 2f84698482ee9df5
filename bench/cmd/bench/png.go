package main

import (
	"fmt"
	stdpng "image/png"
	"io"

	"github.com/casteljau/casteljau/bench/internal/generate"
	"github.com/casteljau/casteljau/export/png"
)

func encodePNG(s *session) error {
	rounds := s.count("rounds", 5, "the `number` of times that each picture is encoded")
	files, err := s.parseScenes(generate.Shapes)
	if err != nil {
		return err
	}
	t := table{{"scene", "ms", "image/png ms", "speed", "bytes", "image/png bytes", "size"}}
	var speeds, sizes []float64
	for _, file := range files {
		page, _, err := prepare(file, 0)
		if err != nil {
			return err
		}
		costs, err := leastCosts(*rounds,
			func(w io.Writer) error { return png.EncodeImage(w, page) },
			func(w io.Writer) error { return stdpng.Encode(w, page) })
		if err != nil {
			return err
		}
		ours, theirs := costs[0], costs[1]
		speed, size := theirs.milliseconds/ours.milliseconds, ours.bytes/theirs.bytes
		speeds, sizes = append(speeds, speed), append(sizes, size)
		t.add(sceneName(file), fixed(ours.milliseconds, 1), fixed(theirs.milliseconds, 1), fixed(speed, 1),
			fixed(ours.bytes, 0), fixed(theirs.bytes, 0), fixed(size, 2))
	}
	t.add(meanLabel, "", "", fixed(geometricMean(speeds), 1), "", "", fixed(geometricMean(sizes), 2))
	fmt.Fprint(s.out, "PNG encoding on one thread, with speed and size in multiples of image/png's:\n\n")
	t.print(s.out)
	return nil
}
