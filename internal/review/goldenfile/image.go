package goldenfile

import (
	"image"

	"github.com/casteljau/casteljau/internal/review/imagediff"
)

// An Image is the Subject for pixels on their way to being compared with a file.
type Image struct {
	Got     image.Image
	Options imagediff.Options
}

// Encode returns a PNG file.
func (s Image) Encode() ([]byte, error) {
	if err := s.Options.Check(); err != nil {
		return nil, err
	}
	return imagediff.Encode(s.Got)
}

// Compare compares with a PNG file.
func (s Image) Compare(golden []byte) (*Difference, error) {
	want, unreadable := imagediff.Decode(golden)
	if unreadable != nil {
		return &Difference{Message: unreadable.Error()}, nil //nolint:nilerr // an update mends it
	}
	mismatch, err := imagediff.Compare(s.Got, want, s.Options)
	if mismatch == nil {
		return nil, err
	}
	picture, err := imagediff.Encode(mismatch.Image)
	if err != nil {
		return nil, err
	}
	return &Difference{Message: mismatch.String(), File: picture}, nil
}
