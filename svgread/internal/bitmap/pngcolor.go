package bitmap

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"math"

	"github.com/casteljau/casteljau/internal/images/icc"
	"github.com/casteljau/casteljau/svgread/internal/budget"
)

// toSRGB returns the transform that the file asks for, or nil. Of the chunks that say what
// its colours mean, the newest kind that can be used wins.
func (f pngFile) toSRGB(b *budget.Budget) *icc.Transform {
	if t := codedSpace(f.chunks["cICP"]); t != nil {
		return t
	}
	if t := icc.Embedded(inflateProfile(f.chunks["iCCP"], b), f.colorChannels()); t != nil {
		return t
	}
	gamma, chromaticities := f.chunks["gAMA"], f.chunks["cHRM"]
	if f.chunks["sRGB"] != nil || len(gamma) != 4 || number(gamma) == 0 {
		return nil
	}
	primaries, usual := icc.SRGBPrimaries(), math.Abs(float64(2.2*number(gamma))-1) < 0.05
	if len(chromaticities) == 32 {
		for i, p := range [...]*[2]float64{&primaries.White, &primaries.Red, &primaries.Green, &primaries.Blue} {
			for j, standard := range *p {
				p[j] = number(chromaticities[8*i+4*j:])
				usual = usual && math.Abs(p[j]-standard) < 0.001
			}
		}
	}
	if usual { // that is how programs write sRGB without its chunk
		return nil
	}
	t, _ := primaries.ToSRGB(icc.Gamma(1 / number(gamma))) // nil, if they make no sense
	return t
}

func number(b []byte) float64 { return float64(binary.BigEndian.Uint32(b)) / 100_000 }

// codedSpace returns the transform for a cICP chunk, whose numbers are those of ITU-T
// H.273, if it names an RGB space of ordinary range. Otherwise it returns nil.
func codedSpace(chunk []byte) *icc.Transform {
	if len(chunk) != 4 || chunk[2] != 0 || chunk[3] != 1 {
		return nil
	}
	p := icc.SRGBPrimaries()
	switch chunk[0] {
	case 1:
	case 9: // BT.2020
		p.Red, p.Green, p.Blue = [2]float64{0.708, 0.292}, [2]float64{0.17, 0.797}, [2]float64{0.131, 0.046}
	case 12: // Display P3
		p.Red, p.Green = [2]float64{0.68, 0.32}, [2]float64{0.265, 0.69}
	default:
		return nil
	}
	curve := icc.SRGBCurve
	// The curves of video are shown with the gamma of a television.
	if power, ok := map[byte]float64{1: 2.4, 4: 2.2, 5: 2.8, 6: 2.4, 8: 1, 14: 2.4, 15: 2.4}[chunk[1]]; ok {
		curve = icc.Gamma(power)
	} else if chunk[1] != 13 {
		return nil
	}
	t, _ := p.ToSRGB(curve)
	return t
}

// inflateProfile returns the profile in an iCCP chunk, or nil.
func inflateProfile(chunk []byte, b *budget.Budget) []byte {
	_, packed, named := bytes.Cut(chunk, []byte{0, 0}) // the end of its name, and the method
	if !named {
		return nil
	}
	r, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	profile, err := io.ReadAll(io.LimitReader(r, min(b.Left[budget.Bytes], math.MaxInt32)+1))
	if !b.Spend(budget.Bytes, int64(len(profile))) || err != nil {
		return nil
	}
	return profile
}
