//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// Here a file's description tells neither its links nor its owner.

func hasOtherNames(fs.FileInfo) bool { return false }

func giveOwner(*os.File, fs.FileInfo) bool { return true }
