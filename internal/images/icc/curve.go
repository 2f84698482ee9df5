package icc

import (
	"sort"

	"github.com/casteljau/casteljau/internal/fp"
)

// A Curve maps the values of one channel, from 0 to 1.
type Curve func(float64) float64

// Gamma returns the curve that raises to a power.
func Gamma(power float64) Curve { return parametric(power, 1, 0, 0, 0, 0, 0) }

// SRGBCurve maps a channel of sRGB to linear light.
func SRGBCurve(x float64) float64 {
	if x <= 0.04045 {
		return x / 12.92
	}
	return fp.Pow((x+0.055)/1.055, 2.4)
}

// parametric returns the curve that is (ax+b)^g + e from d on, and cx + f before.
func parametric(g, a, b, c, d, e, f float64) Curve {
	return func(x float64) float64 {
		if x < d {
			return unit(fp.MulAdd(c, x, f))
		}
		base := max(fp.MulAdd(a, x, b), 0)
		if g != 1 {
			base = fp.Pow(base, g)
		}
		return unit(base + e)
	}
}

func unit(x float64) float64 { return fp.Clamp(x, 0, 1) }

// locate returns the interval, of those between n evenly spaced samples, that holds x,
// and how far along it x lies.
func locate(x float64, n int) (interval int, fraction float64) {
	x = float64(unit(x) * float64(n-1))
	interval = min(int(x), n-2)
	return interval, x - float64(interval)
}

// sampled joins at least two samples with straight lines.
func sampled(samples []uint16) Curve {
	return func(x float64) float64 {
		i, t := locate(x, len(samples))
		return fp.Lerp(float64(samples[i]), float64(samples[i+1]), t) / 0xffff
	}
}

// inverse returns the inverse of a curve that rises or falls throughout.
func (c Curve) inverse() Curve {
	const steps = 1024
	var values [steps + 1]float64
	for i := range values {
		values[i] = c(float64(float64(i) / steps))
	}
	falls := values[0] > values[steps]
	return func(y float64) float64 {
		i := sort.Search(steps-1, func(i int) bool { return values[i+1] >= y != falls })
		return (float64(i) + unit((y-values[i])/(values[i+1]-values[i]))) / steps
	}
}

// curve reads a curve of either type, and the padding after it.
func (r *reader) curve() Curve {
	defer func() { r.at = min((r.at+3)&^3, len(r.data)) }()
	switch kind := r.kind(); kind {
	case "curv":
		switch n := r.size(); n {
		case 0:
			return unit
		case 1:
			return Gamma(float64(float64(r.unsigned(2)) / 0x100))
		default:
			return sampled(r.samples(n, 2))
		}
	case "para":
		return r.parametricCurve()
	default:
		r.fail("has a curve of the unknown type %q", kind)
		return nil
	}
}

func (r *reader) parametricCurve() Curve {
	form := r.unsigned(2)
	r.bytes(2)
	g := r.fixed()
	if form == 0 {
		return Gamma(g)
	}
	a, b := r.fixed(), r.fixed()
	switch form {
	case 1:
		return parametric(g, a, b, 0, 0, 0, 0)
	case 2:
		return parametric(g, a, b, 0, 0, r.fixed(), 0)
	case 3:
		return parametric(g, a, b, r.fixed(), r.fixed(), 0, 0)
	case 4:
		return parametric(g, a, b, r.fixed(), r.fixed(), r.fixed(), r.fixed())
	}
	r.fail("has a curve of the unknown form %d", form)
	return nil
}
