//go:build unix

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContents(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
	}
}

func TestFailureLeavesNoTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("old"), 0o600))
	broken := errors.New("broken")
	for _, name := range []string{"old", "new"} {
		err := Write(name, func(w io.Writer) error {
			fmt.Fprint(w, "half")
			return broken
		})
		if !errors.Is(err, broken) {
			t.Errorf("got %v, want the function's error", err)
		}
		func() {
			defer func() { _ = recover() }()
			_ = Write(name, func(io.Writer) error { panic("broken") })
		}()
	}
	wantContents(t, "old", "old")
	if left, _ := os.ReadDir("."); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestKeepsPermissions(t *testing.T) {
	name := filepath.Join(t.TempDir(), strings.Repeat("n", 255))
	for _, mode := range []fs.FileMode{0o600, 0o777} {
		must(t, WriteBytes(name, []byte("old")))
		must(t, os.Chmod(name, mode))
		must(t, WriteBytes(name, []byte("new")))
		wantContents(t, name, "new")
		if info, _ := os.Stat(name); info.Mode() != mode {
			t.Errorf("the mode is %v, want %v", info.Mode(), mode)
		}
	}
}

func TestFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("../real", "a/b/link"))
	for _, contents := range []string{"dangling at first", "then existing"} {
		must(t, WriteBytes("short/link", []byte(contents)))
		wantContents(t, "a/real", contents)
		wantContents(t, "short/link", contents)
	}
}

func TestErrorsNameTheFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"))
	must(t, os.Mkdir("folder", 0o777))
	for _, name := range []string{"loop", "folder", "missing/a.png", ""} {
		var failure *fs.PathError
		if err := WriteBytes(name, nil); !errors.As(err, &failure) || failure.Path != name {
			t.Errorf("writing %q: got %v", name, err)
		}
	}
}

func TestWritesOpenFilesInPlace(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "redirected"))
	must(t, err)
	stdout := os.Stdout
	os.Stdout = f
	fmt.Print("a")
	err = WriteBytes("/dev/stdout", []byte("b"))
	os.Stdout = stdout
	must(t, err)
	must(t, WriteBytes(fmt.Sprint("/dev/fd/", f.Fd()), []byte("c")))
	must(t, f.Close())
	wantContents(t, f.Name(), "abc")
}

func TestAMissingFolderIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	err := WriteBytes("build/a.pdf", nil)
	if !os.IsNotExist(err) || !strings.Contains(err.Error(), "folder of build/a.pdf") {
		t.Errorf("got %v", err)
	}
}
