package scene

// Name gives a name to whatever draw draws on s, and changes nothing in the picture.
// Names can nest, and one that is given several times stands for all those parts.
func (s *Scene) Name(name string, draw func()) { s.recorder().Named("scene.Name", name, draw) }
