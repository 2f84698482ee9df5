package gg

import (
	"math"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Radians converts an angle from degrees.
func Radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// Degrees converts an angle from radians.
func Degrees(radians float64) float64 { return radians * 180 / math.Pi }

// A Matrix maps (x, y) to (XX*x + XY*y + X0, YX*x + YY*y + Y0).
type Matrix struct {
	XX, YX, XY, YY, X0, Y0 float64
}

func (a Matrix) affine() path.Affine { return path.Matrix(a.XX, a.YX, a.XY, a.YY, a.X0, a.Y0) }

// Identity returns the matrix that changes nothing.
func Identity() Matrix { return Scale(1, 1) }

// Translate returns the matrix that moves by (x, y).
func Translate(x, y float64) Matrix { return Matrix{XX: 1, YY: 1, X0: x, Y0: y} }

// Scale returns the matrix that scales about the origin.
func Scale(x, y float64) Matrix { return Matrix{XX: x, YY: y} }

// Rotate returns the matrix that turns clockwise about the origin, in radians.
func Rotate(angle float64) Matrix {
	sin, cos := fp.Sincos(angle)
	return Matrix{XX: cos, YX: sin, XY: -sin, YY: cos}
}

// Shear returns the matrix that adds x times a point's Y to its X, and y times
// its X to its Y.
func Shear(x, y float64) Matrix { return Matrix{XX: 1, YX: y, XY: x, YY: 1} }

// Multiply returns the matrix that applies a first and b after it.
func (a Matrix) Multiply(b Matrix) Matrix {
	var m Matrix
	m.XX, m.YX = b.TransformVector(a.XX, a.YX)
	m.XY, m.YY = b.TransformVector(a.XY, a.YY)
	m.X0, m.Y0 = b.TransformPoint(a.X0, a.Y0)
	return m
}

// TransformVector maps a direction, which translation does not change.
func (a Matrix) TransformVector(x, y float64) (tx, ty float64) {
	return fp.Dot(a.XX, x, a.XY, y), fp.Dot(a.YX, x, a.YY, y)
}

// TransformPoint maps a point.
func (a Matrix) TransformPoint(x, y float64) (tx, ty float64) {
	tx, ty = a.TransformVector(x, y)
	return tx + a.X0, ty + a.Y0
}

// Translate returns the matrix that moves, and then applies a.
func (a Matrix) Translate(x, y float64) Matrix { return Translate(x, y).Multiply(a) }

// Scale returns the matrix that scales, and then applies a.
func (a Matrix) Scale(x, y float64) Matrix { return Scale(x, y).Multiply(a) }

// Rotate returns the matrix that turns, and then applies a.
func (a Matrix) Rotate(angle float64) Matrix { return Rotate(angle).Multiply(a) }

// Shear returns the matrix that shears, and then applies a.
func (a Matrix) Shear(x, y float64) Matrix { return Shear(x, y).Multiply(a) }

// Identity resets the current matrix.
func (dc *Context) Identity() { dc.matrix = Identity() }

// Translate moves what is drawn from now on.
func (dc *Context) Translate(x, y float64) { dc.matrix = dc.matrix.Translate(x, y) }

// Scale scales what is drawn from now on, about the origin. Line widths and
// patterns keep their size.
func (dc *Context) Scale(x, y float64) { dc.matrix = dc.matrix.Scale(x, y) }

// Rotate turns what is drawn from now on clockwise about the origin, in radians.
func (dc *Context) Rotate(angle float64) { dc.matrix = dc.matrix.Rotate(angle) }

// Shear shears what is drawn from now on, about the origin.
func (dc *Context) Shear(x, y float64) { dc.matrix = dc.matrix.Shear(x, y) }

// ScaleAbout is Scale about the point (x, y).
func (dc *Context) ScaleAbout(sx, sy, x, y float64) { dc.about(Scale(sx, sy), x, y) }

// RotateAbout is Rotate about the point (x, y).
func (dc *Context) RotateAbout(angle, x, y float64) { dc.about(Rotate(angle), x, y) }

// ShearAbout is Shear about the point (x, y).
func (dc *Context) ShearAbout(sx, sy, x, y float64) { dc.about(Shear(sx, sy), x, y) }

func (dc *Context) about(m Matrix, x, y float64) {
	dc.matrix = m.Multiply(dc.matrix.Translate(x, y)).Translate(-x, -y)
}

// InvertY makes y run up from the bottom of the picture.
func (dc *Context) InvertY() { dc.matrix = dc.matrix.Translate(0, float64(dc.Height())).Scale(1, -1) }

// TransformPoint maps a point by the current matrix.
func (dc *Context) TransformPoint(x, y float64) (tx, ty float64) {
	return dc.matrix.TransformPoint(x, y)
}
