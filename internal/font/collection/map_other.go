//go:build !unix

package collection

import (
	"io/fs"
	"os"

	"github.com/casteljau/casteljau/internal/font"
)

func mapFile(string) *font.Loan { return nil }

func systemFolder(root string) fs.FS { return os.DirFS(root) }
