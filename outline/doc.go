// Package outline makes paths from paths: strokes, dashes, offsets and boolean
// combinations. Whatever approximates takes a tolerance, the greatest distance
// by which the result's boundary may differ from the true one.
package outline
