// Package unportable holds the mistakes that the portability test must find.
package unportable

import "math"

func Fused(a, b, c float64) float64 { return a*b + c }

func Sine(x float64) float64 { return math.Sin(x) }

func Growth(x float64) float64 { return math.Exp(x) }

func Length(x, y float64) float64 { return math.Hypot(x, y) }
