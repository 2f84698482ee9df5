// Package goldenfiles holds tests of package filetest on files that other libraries write.
package goldenfiles
