//go:build !unix

package collection

import (
	"io/fs"
	"os"
)

func mapFile(string) (data []byte, release func()) { return nil, func() {} }

func systemFolder(root string) fs.FS { return os.DirFS(root) }
