package jpegfile

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/jpeg"
)

// ErrIncomplete is the error for a file that [Salvage] can make a picture of.
var ErrIncomplete = errors.New("the JPEG file is cut short or damaged")

// Size returns the size of a file's picture, and its number of components.
func Size(file []byte) (width, height, components int, err error) {
	f, err := header(file)
	if err != nil {
		return 0, 0, 0, err
	}
	return f.width, f.height, len(f.planes), nil
}

// Decode returns the pixels of a file as they are stored, and a file with the same ones
// that other programs can be trusted to read. That is most often the file itself, and
// is nil if there is none. The caller must first see that the [Size] is reasonable.
func Decode(file []byte) (pixels image.Image, plain []byte, err error) {
	f, err := header(file)
	if err != nil {
		return nil, nil, err
	}
	misread := f.restartsInSubsampledScan(file)
	if !misread {
		if pixels, err = jpeg.Decode(bytes.NewReader(file)); err == nil {
			return pixels, file, nil
		}
	}
	if err := f.read(file); err != nil {
		return nil, nil, err
	}
	if f.incomplete {
		return nil, nil, ErrIncomplete
	}
	plain = f.rewritten(file)
	if pixels, err = jpeg.Decode(bytes.NewReader(plain)); err != nil {
		pixels, err = f.planeByPlane(file)
		return pixels, nil, err
	}
	if misread && !f.unusual {
		plain = file
	}
	return pixels, plain, nil
}

// restartsInSubsampledScan reports whether a plane with several blocks to a unit has a
// scan to itself, with restart markers. Package image/jpeg miscounts those.
func (f *frame) restartsInSubsampledScan(file []byte) bool {
	restarts := false
	for s := range segments(file) {
		restarts = restarts || s.marker == restartInterval && len(s.payload) >= 2 && word(s.payload) > 0
		if restarts && s.marker == startOfScan && bytes.HasPrefix(s.payload, []byte{1}) && f.across*f.down > 1 {
			return true
		}
	}
	return false
}

// Salvage returns a sound file with what can be read of one that is incomplete. The
// rest is grey or blurred.
func Salvage(file []byte) ([]byte, error) {
	f, err := header(file)
	if err == nil {
		err = f.read(file)
	}
	if err != nil {
		return nil, err
	}
	return f.rewritten(file), nil
}

// rewritten returns a sequential file with the picture of f and the profile of file.
func (f *frame) rewritten(file []byte) []byte {
	out, _ := AppendProfile([]byte(Start), Profile(file))
	if len(f.planes) > 1 {
		out = AppendAdobe(out, len(f.planes), f.hasLuma(file))
	}
	planes := make([]*plane, len(f.planes))
	for i := range planes {
		planes[i] = &f.planes[i]
	}
	return f.appendPicture(out, planes)
}

// AppendAdobe appends the segment that says whether the first three components are
// luma and chroma. With four components, it also means that inks are inverted.
func AppendAdobe(dst []byte, components int, luma bool) []byte {
	transform := 0
	if luma {
		transform = components - 2
	}
	return Adobe.Append(dst, []byte{0, 100, 0, 0, 0, 0, byte(transform)})
}

// hasLuma reports whether the first three components are luma and chroma.
func (f *frame) hasLuma(file []byte) bool {
	switch adobe := Adobe.Find(file); {
	case len(f.planes) == 3 && JFIF.Find(file) != nil:
		return true
	case len(adobe) >= 7:
		return adobe[6] != 0
	}
	return len(f.planes) == 3 && [3]byte{f.planes[0].ID, f.planes[1].ID, f.planes[2].ID} != [3]byte{'R', 'G', 'B'}
}

// planeByPlane decodes each component as a grey picture, and stretches it over the frame.
// That serves for the sampling factors that image.YCbCr cannot describe.
func (f *frame) planeByPlane(file []byte) (image.Image, error) {
	out := image.NewRGBA(image.Rect(0, 0, f.width, f.height))
	for i := range f.planes {
		p := &f.planes[i]
		decoded, err := jpeg.Decode(bytes.NewReader(f.appendPicture([]byte(Start), []*plane{p})))
		gray, ok := decoded.(*image.Gray)
		if !ok {
			return nil, err
		}
		for y := range f.height {
			from, to := gray.Pix[y*p.Down/f.down*gray.Stride:], out.Pix[y*out.Stride+i:]
			for x := range f.width {
				to[4*x] = from[x*p.Across/f.across]
			}
		}
	}
	luma, inks := f.hasLuma(file), len(f.planes) == 4
	for p := out.Pix; len(p) > 0; p = p[4:] {
		if luma {
			p[0], p[1], p[2] = color.YCbCrToRGB(p[0], p[1], p[2])
		} else if inks {
			p[0], p[1], p[2] = ^p[0], ^p[1], ^p[2]
		}
		p[3] = ^p[3] // black ink, or else opaque
	}
	if inks {
		return (*image.CMYK)(out), nil
	}
	return out, nil
}
