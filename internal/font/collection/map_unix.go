//go:build unix

package collection

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/casteljau/casteljau/internal/font/sfnt"
)

// mapFile returns a file's bytes, which last until release is called, or nil.
func mapFile(name string) (data []byte, release func()) {
	if file, err := os.Open(name); err == nil {
		defer func() { _ = file.Close() }()
		if info, err := file.Stat(); err == nil && info.Size() <= sfnt.MaxSize {
			data, _ = syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_PRIVATE)
		}
	}
	return data, func() { _ = syscall.Munmap(data) }
}

// A systemFolder is an os.DirFS that opens files as non-blocking, which saves the
// four system calls that package os spends on finding out whether they can be.
type systemFolder string

func (root systemFolder) Open(name string) (fs.File, error) {
	return os.OpenFile(filepath.Join(string(root), name), os.O_RDONLY|syscall.O_NONBLOCK, 0)
}
