package path_test

import (
	"fmt"

	"github.com/casteljau/casteljau/path"
)

func ExamplePath() {
	var p path.Path
	p.MoveTo(0, 0)
	p.QuadTo(5, 10, 10, 0)
	p.Close()
	fmt.Println(p.Transform(path.Scale(2, 2).Then(path.Translate(1, 0))))
	fmt.Println(p.Bounds())
	// Output:
	// M1 0Q11 20 21 0Z
	// {{0 0} {10 5}}
}

func ExampleParse() {
	p, err := path.Parse("m10 10h1.5.5v?")
	fmt.Println(p)
	fmt.Println(err)
	// Output:
	// M10 10L11.5 10L12 10
	// path data at offset 13: expected a number, found '?'
}
