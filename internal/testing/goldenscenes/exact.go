package goldenscenes

import "slices"

// Exact returns the scenes that are also drawn with exact anti-aliasing: one for each thing
// that it does in its own way. Those images are in golden/testdata/golden/TestExactScenes.
func Exact() []Case {
	names := []string{"dashes", "hard-stops", "radial-cones", "sweep", "patterns", "image-nearest", "clips", "mask-luminance", "translucency"}
	return slices.DeleteFunc(All(), func(c Case) bool { return !slices.Contains(names, c.Name) })
}
