package atomicfile

import (
	"bytes"
	"cmp"
	"io"
	"os"
)

// overwrite puts what write produces into the existing file itself.
func overwrite(name string, write func(io.Writer) error) error {
	var contents bytes.Buffer
	if err := write(&contents); err != nil {
		return err
	}
	return overwriteWith(name, contents.Bytes())
}

// overwriteWith writes what lies beyond the file's old end first. If the disk is
// too full for that, the old contents are still whole.
func overwriteWith(name string, data []byte) error {
	f, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }() // after a failure
	oldSize, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	split := min(oldSize, int64(len(data)))
	if _, err := f.WriteAt(data[split:], split); err != nil {
		_ = f.Truncate(oldSize)
		return err
	}
	if _, err := f.WriteAt(data[:split], 0); err != nil {
		return err
	}
	return cmp.Or(f.Truncate(int64(len(data))), f.Close())
}
