package export_test

import (
	"bytes"
	"context"
	"fmt"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

func ExampleEncodePages() {
	var pages []*scene.Scene
	for _, heading := range []string{"Figure 1", "Figure 2"} {
		page := scene.New(85*scene.Millimeter, 60*scene.Millimeter)
		text.Draw(page, heading, 10, 30, text.Style{})
		pages = append(pages, page)
	}
	var file bytes.Buffer
	warnings, err := export.EncodePages(context.Background(), &file, pages,
		export.Options{Format: export.PDF, PDFA: true, OutlineText: true, MinLineWidth: 0.25 * scene.Point})
	fmt.Println(bytes.Contains(file.Bytes(), []byte(`pdfaid:part="2"`)), warnings, err)
	// Output: true [] <nil>
}
