package icc

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func fixed(dst []byte, values ...float64) []byte {
	for _, v := range values {
		dst = be.AppendUint32(dst, uint32(int32(v*0x10000)))
	}
	return dst
}

// modernPress returns a profile of version 4 with every optional part in its tables, and
// every form of curve. Its grids are random, as no reader can tell.
func modernPress() []byte {
	random := rand.New(rand.NewPCG(7, 8))
	forms := [][]float64{{1.2}, {1.1, 1.1, -0.1}, {0.9, 0.8, 0.05, 0.05}, {1.2, 0.9, 0.1, 1.2, 0.1}, {1.1, 0.9, 0, 0.7, 0.1, 0.02, 0.02}}
	next := 0
	curves := func(n int) (out []byte) {
		for range n {
			next = (next + 1) % len(forms)
			out = fixed(append(append(out, "para\x00\x00\x00\x00\x00"...), byte(next), 0, 0), forms[next]...)
		}
		return out
	}
	table := func(kind string, inputs, outputs int) []byte {
		grid, count := make([]byte, 20), outputs
		for i := range inputs {
			grid[i], count = byte(3+i%2), count*(3+i%2)
		}
		for grid[16] = 2; count > 0; count-- {
			grid = be.AppendUint16(grid, uint16(0x6000+random.IntN(0x4000)))
		}
		head, body := append([]byte(kind), 0, 0, 0, 0, byte(inputs), byte(outputs), 0, 0), []byte{}
		for _, part := range [][]byte{curves(3), fixed(nil, 0.9, 0.05, 0, 0, 0.9, 0.05, 0.05, 0, 0.9, 0.01, 0.02, 0.03), curves(3), grid, curves(4)} {
			head, body = be.AppendUint32(head, uint32(32+len(body))), append(body, part...)
		}
		return append(head, body...)
	}
	return Assemble("prtrCMYKLab ", 4, []Tag{{"A2B0", table("mAB ", 4, 3)}, {"B2A0", table("mBA ", 3, 4)}})
}

func TestVersion4AgreesWithLittleCMS(t *testing.T) {
	file := save(t, modernPress())
	back, err := load(t, file).ToSRGB()
	if err != nil {
		t.Fatal(err)
	}
	out, err := load(t, file).FromSRGB(Perceptual)
	if err != nil {
		t.Fatal(err)
	}
	agree(t, back, 3, "-i"+file, "-o"+save(t, SRGB()), "-t0")
	agree(t, out, 4, "-i*sRGB", "-o"+file, "-t0")
}

func TestDamageIsNamed(t *testing.T) {
	changed := func(from, to string) []byte { return []byte(strings.Replace(string(modernPress()), from, to, 1)) }
	for want, data := range map[string][]byte{
		"not an ICC profile":     []byte("GIF89a"),
		`"B2A0" is cut short`:    modernPress()[:len(modernPress())-9],
		`space is "6CLR"`:        changed("CMYK", "6CLR"),
		`class is "link"`:        changed("prtr", "link"),
		`unknown type "mpet"`:    changed("mBA ", "mpet"),
		"no table for convertin": changed("B2A0", "D2B0"),
		"takes 3 channels to 4":  changed("CMYK", "GRAY"),
	} {
		p, err := Parse(data)
		if err == nil {
			_, err = p.FromSRGB(Perceptual)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestDeepImagesKeepTheirDarkShades(t *testing.T) {
	linear, err := SRGBPrimaries().ToSRGB(Gamma(1))
	if err != nil {
		t.Fatal(err)
	}
	m := image.NewNRGBA64(image.Rect(0, 0, 1, 1))
	m.SetNRGBA64(0, 0, color.NRGBA64{R: 60, G: 0x8000, B: 0xffff, A: 0x8080})
	if got, want := linear.Image(m).NRGBAAt(0, 0), (color.NRGBA{3, 188, 255, 128}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func FuzzProfile(f *testing.F) {
	old := slices.Concat([]byte("mft1\x00\x00\x00\x00\x03\x01\x02\x00"), make([]byte, 36+3*256+8+256))
	f.Add(SRGB())
	f.Add(modernPress())
	f.Add(Assemble("prtrGRAYXYZ ", 2, []Tag{{"B2A0", old}, {"kTRC", []byte("curv\x00\x00\x00\x00\x00\x00\x00\x01\x02\x00")}}))
	f.Add(Assemble("mntrGRAYLab ", 4, []Tag{{"kTRC", []byte("curv\x00\x00\x00\x00\x00\x00\x00\x02\xff\xff\x00\x00")},
		{"desc", []byte("mluc\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\x0cenUS\x00\x00\x00\x02\x00\x00\x00\x1c\x00A")}}))
	f.Fuzz(func(_ *testing.T, data []byte) {
		p, err := Parse(data)
		if err != nil {
			return
		}
		p.Description()
		use := func(t *Transform, err error) {
			for i := 0; i < 16 && err == nil; i++ {
				t.Bytes([4]uint8{uint8(i & 1 * 255), uint8(i & 2 * 100), uint8(i * 17), uint8(i & 4 * 63)})
			}
		}
		use(p.ToSRGB())
		use(p.FromSRGB(Perceptual))
		use(p.FromSRGB(Relative))
	})
}

// greyPress returns a profile that is only a curve, from a black of L* 20 to the paper.
func greyPress(connection string, version byte) []byte {
	const points, black = 1024, 0.029891
	curve := be.AppendUint32([]byte("curv\x00\x00\x00\x00"), points)
	for i := range points {
		x := float64(i) / (points - 1)
		y := black + (1-black)*math.Pow(x, 2.2)
		if connection == "Lab " {
			y = 0.2 + 0.8*x
		}
		curve = be.AppendUint16(curve, uint16(math.Round(y*0xffff)))
	}
	return Assemble("prtrGRAY"+connection, version, []Tag{{"kTRC", curve}})
}

func TestACurveKeepsItsShadowsApart(t *testing.T) {
	p, err := Parse(greyPress("XYZ ", 2))
	if err != nil {
		t.Fatal(err)
	}
	// Compensated, the curve is a plain gamma of 2.2, whose first step the table rounds away. Otherwise all that is darker than the black is lost.
	for intent, want := range [][]uint8{Perceptual: {0, 0, 0, 0, 45}, Relative: {1, 23, 37, 51, 66}} {
		transform, err := p.FromSRGB(Intent(intent))
		if err != nil {
			t.Fatal(err)
		}
		for i, level := range []uint8{0, 16, 32, 48, 64} {
			if got := transform.Bytes([4]uint8{level, level, level})[0]; got != want[i] {
				t.Errorf("with intent %d, grey %d gives %d, want %d", intent, level, got, want[i])
			}
		}
	}
	for _, connection := range []string{"XYZ ", "Lab "} {
		agreeBothWays(t, save(t, greyPress(connection, 2)))
		agreeBothWays(t, save(t, greyPress(connection, 4)))
	}
}

// ICC.1:2010 puts the black of the perceptual reference medium at X 0.00336, Y 0.0034731, Z 0.00287.
func TestBlackIsThePerceptualBlackInVersion4(t *testing.T) {
	for version, want := range map[byte]Color{2: {}, 4: {0.00336, 0.0034731, 0.00287}} {
		press := modernPress()
		press[8] = version
		p, err := Parse(press)
		if err != nil {
			t.Fatal(err)
		}
		transform, err := p.FromSRGB(Perceptual)
		if err != nil {
			t.Fatal(err)
		}
		const beforeTheTable = 2
		if got := run(transform.stages[:beforeTheTable], Color{}); got != want {
			t.Errorf("in version %d, black reaches the table as %v, want %v", version, got, want)
		}
	}
}
