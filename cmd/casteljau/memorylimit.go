package main

import (
	"io/fs"
	"os"
	"path"
	"runtime/debug"
	"strconv"
	"strings"
)

// respectContainer has the collector work harder near the memory limit of a container, of
// which Go knows nothing. GOMEMLIMIT overrides it.
func respectContainer() {
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	if limit := containerLimit(os.DirFS("/")); limit > 0 {
		debug.SetMemoryLimit(limit / 8 * 7) // the rest is for the program itself and mapped fonts
	}
}

// containerLimit returns the least memory limit of the process's control groups and of those
// above them, or 0 if there is none.
func containerLimit(root fs.FS) (least int64) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // other systems have no such file
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || fields[1] != "" && fields[1] != "memory" {
			continue
		}
		// Version 2 names no controller.
		file := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[fields[1]]
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			data, _ := fs.ReadFile(root, path.Join("sys/fs/cgroup", fields[1], group, file))
			limit, err := strconv.ParseInt(strings.TrimSpace(string(data)), 10, 64)
			if err == nil && (least == 0 || limit < least) {
				least = limit
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}
