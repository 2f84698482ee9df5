package jpegfile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"

	"github.com/casteljau/casteljau/internal/testing/testtool"
)

func read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// distance returns the largest difference in a channel within r.
func distance(a, b image.Image, r image.Rectangle) (worst int) {
	for i := range r.Dx() * r.Dy() {
		x, y := r.Min.X+i%r.Dx(), r.Min.Y+i/r.Dx()
		p, q := color.RGBAModel.Convert(a.At(x, y)).(color.RGBA), color.RGBAModel.Convert(b.At(x, y)).(color.RGBA)
		for _, d := range [...]int{int(p.R) - int(q.R), int(p.G) - int(q.G), int(p.B) - int(q.B)} {
			worst = max(worst, d, -d)
		}
	}
	return worst
}

func without(file []byte, marker byte) []byte {
	out := []byte(Start)
	for s := range segments(file) {
		if s.marker != marker {
			out = append(out, file[s.start:s.end]...)
		}
	}
	return out
}

func TestOdditiesHaveThePixelsOfThePlainFile(t *testing.T) {
	plain, progressive := read(t, "plain.jpg"), read(t, "progressive-restart.jpg")
	want, err := jpeg.Decode(bytes.NewReader(plain))
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		file []byte
		kept bool // other readers take it as it is
	}{
		"plain":                           {plain, true},
		"progressive with restarts":       {progressive, true},
		"no Huffman tables":               {without(plain, huffmanTables), false},
		"no end marker":                   {without(plain, endOfImage), false},
		"half an end marker":              {plain[:len(plain)-1], false},
		"zeros in place of an end marker": {append(without(plain, endOfImage), 0, 0, 0), false},
		"progressive with no end marker":  {without(progressive, endOfImage), false},
	} {
		t.Run(name, func(t *testing.T) {
			got, carried, err := Decode(c.file)
			if err != nil {
				t.Fatal(err)
			}
			if d := distance(got, want, want.Bounds()); d != 0 || got.Bounds() != want.Bounds() {
				t.Errorf("the pixels differ by %d", d)
			}
			if bytes.Equal(carried, c.file) != c.kept {
				t.Errorf("want the file kept: %t", c.kept)
			}
			if again, err := jpeg.Decode(bytes.NewReader(carried)); !c.kept && (err != nil || distance(again, want, want.Bounds()) != 0) {
				t.Errorf("the rewritten file is not the plain one: %v", err)
			}
		})
	}
}

func TestUnusualSampling(t *testing.T) {
	want, err := png.Decode(bytes.NewReader(read(t, "sampling.png")))
	if err != nil {
		t.Fatal(err)
	}
	got, _, err := Decode(read(t, "sampling.jpg"))
	if err != nil {
		t.Fatal(err)
	}
	if d := distance(got, want, want.Bounds()); d > 3 {
		t.Errorf("the pixels differ from libjpeg's by %d", d)
	}
}

func TestTypicalTablesAreThoseOfLibjpeg(t *testing.T) {
	var f frame
	for s := range segments(read(t, "plain.jpg")) {
		if s.marker == huffmanTables && f.readTables(s.payload) != nil {
			t.Fatal("a table is damaged")
		}
	}
	for class, pair := range typicalTables() {
		for i, got := range pair {
			if !slices.Equal(got, f.tables[class][i]) {
				t.Errorf("table %d of class %d differs", i, class)
			}
		}
	}
}

func TestCutFilesAreIncompleteAndKeepTheirStart(t *testing.T) {
	for _, name := range []string{"plain.jpg", "progressive-restart.jpg"} {
		file := read(t, name)
		for end := range len(file) - len(End) {
			if _, _, err := Decode(file[:end]); err == nil {
				t.Fatalf("%s: %d bytes of %d pass for the whole", name, end, len(file))
			}
		}
	}
	file := read(t, "plain.jpg")
	whole, _, _ := Decode(file)
	file = file[:len(file)-20]
	if _, _, err := Decode(file); !errors.Is(err, ErrIncomplete) {
		t.Fatalf("the error is %v", err)
	}
	sound, err := Salvage(file)
	if err != nil {
		t.Fatal(err)
	}
	if got, _, err := Decode(sound); err != nil || distance(got, whole, image.Rect(0, 0, 43, 16)) != 0 {
		t.Errorf("the first row of blocks is lost: %v", err)
	}
}

func TestProfileInParts(t *testing.T) {
	profile := bytes.Repeat([]byte("0123456"), 30_000)
	start, fits := AppendProfile([]byte(Start), profile)
	plain := read(t, "plain.jpg")
	if file := append(start, plain[2:]...); !fits || !bytes.Equal(Profile(file), profile) || !bytes.Equal(ICC.Remove(file), plain) {
		t.Error("the profile does not come back, or does not come out")
	}
}

func TestAgreesWithLibjpeg(t *testing.T) {
	testtool.Need(t, "cjpeg", "djpeg")
	random := rand.New(rand.NewPCG(3, 4))
	pipe := func(input []byte, command string) []byte {
		args := strings.Fields(command)
		c := exec.Command(args[0], args[1:]...)
		c.Stdin = bytes.NewReader(input)
		output, err := c.Output()
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		return output
	}
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for range testtool.Cases(12, 600) {
		width, height := 1+random.IntN(90), 1+random.IntN(90)
		picture := fmt.Appendf(nil, "P6 %d %d 255 ", width, height)
		for i, noise := 0, 1+random.IntN(60); i < 3*width*height; i++ {
			picture = append(picture, byte(60+i/3%width+random.IntN(noise)))
		}
		command := fmt.Sprintln("cjpeg -quality", 2+random.IntN(99), pick("", "-progressive", "-progressive", "-optimize"),
			pick("", "-restart 1", "-restart 3B", "-restart 1B"), pick("", "", "", "-rgb", "-grayscale"), "-sample",
			pick("1x1", "2x2", "2x1", "1x2", "4x1", "1x4", "4x2", "2x4", "3x1", "3x2", "1x3", "2x2,2x1,1x2", "1x1,2x2,2x2", "2x1,1x1,1x2"))
		file := pipe(picture, command)
		want, err := bmp.Decode(bytes.NewReader(pipe(file, "djpeg -nosmooth -rgb -bmp")))
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range [][]byte{file, file[:len(file)-len(End)]} { // the second is always rewritten
			got, _, err := Decode(file)
			if err != nil {
				t.Fatalf("%s: %v", command, err)
			}
			if d := distance(got, want, want.Bounds()); d > 3 {
				t.Errorf("%s: the pixels differ by %d", command, d)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, name := range []string{"plain.jpg", "progressive-restart.jpg", "sampling.jpg"} {
		f.Add(read(f, name))
		f.Add(without(read(f, name), endOfImage))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		width, height, _, err := Size(file)
		if err != nil || width > 1<<14/height {
			return
		}
		m, _, err := Decode(file)
		if errors.Is(err, ErrIncomplete) {
			if file, err = Salvage(file); err == nil {
				m, _, err = Decode(file)
			}
			if err != nil {
				t.Fatalf("an incomplete file cannot be salvaged: %v", err)
			}
		}
		if err == nil && m.Bounds() != image.Rect(0, 0, width, height) {
			t.Fatalf("a file of %d by %d gave %v", width, height, m.Bounds())
		}
	})
}
