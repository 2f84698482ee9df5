// Package library surveys the lists and images that a document uses, so that a back
// end can store each once, accurately enough for every use.
package library
