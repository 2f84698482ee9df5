package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/svgread"
)

func limitFields(l *svgread.Limits) map[string]*int64 {
	return map[string]*int64{
		"input-bytes": &l.InputBytes, "depth": &l.Depth, "nodes": &l.Nodes, "points": &l.Points,
		"image-pixels": &l.ImagePixels, "output-pixels": &l.OutputPixels, "read-work": &l.ReadWork, "draw-work": &l.DrawWork,
	}
}

func limitNames() string {
	return strings.Join(slices.Sorted(maps.Keys(limitFields(new(svgread.Limits)))), ", ")
}

// limitFlagName returns how --limit spells a field of [svgread.Limits].
func limitFlagName(field string) string {
	for name := range limitFields(new(svgread.Limits)) {
		if strings.EqualFold(strings.ReplaceAll(name, "-", ""), field) {
			return name
		}
	}
	return field
}

func (r *renderSettings) setLimits(f *renderFlags) error {
	if f.unlimited {
		for _, field := range limitFields(&r.read.Limits) {
			*field = -1
		}
	}
	for _, setting := range f.limits {
		name, value, _ := strings.Cut(setting, "=")
		field := limitFields(&r.read.Limits)[name]
		v, err := strconv.ParseFloat(value, 64)
		switch {
		case field == nil:
			return fmt.Errorf("--limit %s: the limits are %s", setting, limitNames())
		case value == "none" || v >= math.MaxInt64:
			*field = -1
		case err != nil || !(v >= 1):
			return fmt.Errorf("--limit %s: expected a positive number or none after %s=", setting, name)
		default:
			*field = int64(v)
		}
	}
	return nil
}
