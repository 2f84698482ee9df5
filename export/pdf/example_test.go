package pdf_test

import (
	"bytes"
	"context"
	"fmt"

	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func ExampleEncode() {
	var pages []*scene.Scene
	for _, heading := range []string{"Method", "Results"} {
		page := scene.New(210*scene.Millimeter, 297*scene.Millimeter)
		text.Draw(page, heading, 72, 96, text.Style{Size: 24})
		page.Link(path.XYWH(72, 72, 100, 30), "https://example.com/"+heading)
		pages = append(pages, page)
	}
	var file bytes.Buffer
	warnings, err := pdf.Encode(context.Background(), &file, pages, pdf.Options{Title: "Report"})
	fmt.Printf("%.8s %v %v\n", file.Bytes(), warnings, err)
	// Output: %PDF-1.4 [] <nil>
}
