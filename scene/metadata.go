package scene

import "github.com/casteljau/casteljau/internal/display"

// Metadata says what a page is. Each format keeps the fields that it has a place for.
type Metadata struct {
	Title, Author string
	// Description is a caption or an abstract.
	Description string
	// AltText is what a screen reader says in place of the picture.
	AltText string
}

// Metadata returns what [Scene.SetMetadata] was given last.
func (s *Scene) Metadata() Metadata { return Metadata(s.recorder().Metadata()) }

// SetMetadata describes the page. It does not pass to a scene in which s is placed.
func (s *Scene) SetMetadata(m Metadata) { s.recorder().SetMetadata(display.Metadata(m)) }
