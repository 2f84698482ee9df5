// Package differential holds the tests that compare the adapters, and the
// rasterizer, with the libraries that they stand in for. They are apart from the
// adapters so that a user's go mod tidy does not fetch those libraries.
package differential
