//go:build linux

package font

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// The file can shrink while it is being read, before anything has noticed a change.
func TestReadingPastTheEndOfAMappedFileIsAnError(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "font"))
	if err != nil {
		t.Fatal(err)
	}
	grown := file.Truncate(1 << 20)
	data, err := syscall.Mmap(int(file.Fd()), 0, 1<<20, syscall.PROT_READ, syscall.MAP_PRIVATE)
	if err := errors.Join(grown, err, file.Truncate(0), file.Close()); err != nil {
		t.Fatal(err)
	}
	f, err := Borrow(&Loan{Data: data, Changed: func() bool { return false }, Release: func() { _ = syscall.Munmap(data) }}, 0)
	if f != nil || err == nil {
		t.Errorf("got the font %v and the error %v", f, err)
	}
}
