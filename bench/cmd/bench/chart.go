package main

import (
	"context"
	"fmt"
	"image/color"
	"math"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// The chart's layout.
const (
	chartWidth, chartHeight = 880, 380
	plotLeft, plotRight     = 44, chartWidth - 16
	plotTop, plotBottom     = 84, chartHeight - 36
)

func (r *race) saveChart(name string) error {
	_, err := export.Save(context.Background(), name, r.chart(), export.Options{Background: color.White, Title: r.title()})
	return err
}

// chart has a group of bars for each scene, and one for the means.
func (r *race) chart() *scene.Scene {
	s := scene.New(chartWidth, chartHeight)
	text.Draw(s, r.title(), plotLeft, 28, text.Style{Size: 17, Weight: text.Bold})
	r.drawLegend(s)
	heightOf := drawGrid(s, r.fastest())

	groupWidth := (plotRight - plotLeft) / float64(len(r.scenes)+1)
	barWidth := groupWidth / (float64(len(r.contenders)) + 1.5)
	groupLeft := func(group int) float64 { return fp.MulAdd(float64(group), groupWidth, plotLeft) }
	for i := range r.contenders {
		for group, speed := range r.speeds(i) {
			if math.IsNaN(speed) {
				continue
			}
			x, y := fp.MulAdd(float64(i)+0.75, barWidth, groupLeft(group)), heightOf(speed)
			s.Fill(path.Rectangle(x, y, barWidth-1, plotBottom-y), barColor(i))
			if i == 0 {
				text.Draw(s, fmt.Sprintf("%.1f", speed), fp.MulAdd(barWidth, 0.5, x), y-4, text.Style{Size: 12, Anchor: text.Center, Weight: text.Bold})
			}
		}
	}
	for group := range len(r.scenes) + 1 {
		label, style := meanLabel, text.Style{Size: 12, Anchor: text.Center, Weight: text.Bold}
		if group < len(r.scenes) {
			label, style.Weight = sceneName(r.scenes[group]), text.Regular
		}
		text.Draw(s, label, fp.MulAdd(groupWidth, 0.5, groupLeft(group)), plotBottom+20, style)
	}
	return s
}

func (r *race) fastest() (most float64) {
	for i := range r.contenders {
		for _, speed := range r.speeds(i) {
			if speed > most {
				most = speed
			}
		}
	}
	return most
}

// barColor follows Okabe and Ito's palette, which colour-blind readers can tell apart.
func barColor(contender int) color.Color {
	palette := [...]uint32{0x0072b2, 0x999999, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0xf0e442}
	c := palette[contender%len(palette)]
	return color.NRGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xff}
}

func (r *race) drawLegend(s *scene.Scene) {
	step := min(110, (plotRight-plotLeft)/float64(len(r.contenders)))
	for i, c := range r.contenders {
		x := fp.MulAdd(float64(i), step, plotLeft)
		s.Fill(path.Rectangle(x, 45, 12, 12), barColor(i))
		text.Draw(s, c.name, x+18, 51, text.Style{Size: 13, VerticalAnchor: text.Middle})
	}
}

// drawGrid draws levels from zero to at least most, and returns their scale.
func drawGrid(s *scene.Scene, most float64) (heightOf func(float64) float64) {
	step := 1
	for i := 0; most > float64(8*step); i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, 20, ...
	}
	top := int(math.Ceil(most/float64(step))) * step
	heightOf = func(v float64) float64 { return fp.Lerp(plotBottom, plotTop, v/float64(top)) }
	for level := 0; level <= top; level += step {
		y := math.Round(heightOf(float64(level)))
		s.Fill(path.Rectangle(plotLeft, y, plotRight-plotLeft, 1), color.Gray{Y: 0xdd})
		text.Draw(s, fmt.Sprintf("%d×", level), plotLeft-8, y, text.Style{Size: 12, Anchor: text.Right, VerticalAnchor: text.Middle})
	}
	return heightOf
}
