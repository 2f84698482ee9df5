package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/goldenscenes"
)

// writeExact writes scenes with exact anti-aliasing.
func writeExact(folder string, threads int) error {
	for _, c := range goldenscenes.Exact() {
		s, err := c.Build()
		if err == nil {
			// Enough pixels for a second thread.
			opts := export.Options{ExactAntialias: true, DPI: 131, Threads: threads}
			_, err = export.Save(context.Background(), filepath.Join(folder, c.Name+".exact.png"), s, opts)
		}
		if err != nil {
			return fmt.Errorf("%s, exactly: %w", c.Name, err)
		}
	}
	return nil
}
