package canvas_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/tdewolff/canvas"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/export"
	interop "github.com/casteljau/casteljau/interop/canvas"
)

func ExampleWriter() {
	font, err := canvas.LoadFont(goregular.TTF, 0, canvas.FontRegular)
	if err != nil {
		log.Fatal(err)
	}
	face := interop.RepairFace(font.Face(14, canvas.White))

	c := canvas.New(50, 50)
	ctx := canvas.NewContext(c)
	ctx.DrawPath(25, 25, canvas.Circle(20))
	ctx.DrawText(25, 23, canvas.NewTextLine(face, "Hello", canvas.Center))

	var file bytes.Buffer
	err = c.Write(&file, interop.Writer(export.Options{Format: export.PDF, Strict: true}))
	fmt.Printf("%.4s %v\n", &file, err)
	// Output: %PDF <nil>
}

func ExampleFromCanvas() {
	fmt.Println(interop.FromCanvas(canvas.Rectangle(3, 2)).Area())
	// Output: 6
}
