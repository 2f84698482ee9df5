package bernstein

import "github.com/casteljau/casteljau/internal/fp"

// ridge pulls the unknowns towards zero just enough to settle those that the
// equations leave free. It suits coefficients of about 1.
const ridge = 1e-12

// A LeastSquares is an overdetermined linear system. It takes one equation at a
// time and keeps only a triangle, by Givens rotations: the normal equations
// would square the condition of the Bernstein basis, about 2 to the degree.
type LeastSquares struct {
	rows [][]float64 // of the triangle, each with its right-hand side last
}

// NewLeastSquares returns a system without equations.
func NewLeastSquares(unknowns int) LeastSquares {
	s := LeastSquares{make([][]float64, unknowns)}
	for i := range s.rows {
		s.rows[i] = make([]float64, unknowns+1)
		s.rows[i][i] = ridge
	}
	return s
}

// Add adds the equation coefficients·x = value, and overwrites the coefficients.
func (s LeastSquares) Add(coefficients []float64, value float64) {
	last := len(s.rows)
	for i, row := range s.rows {
		if coefficients[i] == 0 {
			continue
		}
		length := fp.Hypot(row[i], coefficients[i])
		cos, sin := row[i]/length, coefficients[i]/length
		for j := i; j < last; j++ {
			row[j], coefficients[j] = fp.Dot(cos, row[j], sin, coefficients[j]), fp.Dot(cos, coefficients[j], -sin, row[j])
		}
		row[last], value = fp.Dot(cos, row[last], sin, value), fp.Dot(cos, value, -sin, row[last])
	}
}

// Solve returns the x with the least sum of squared errors.
func (s LeastSquares) Solve() []float64 {
	x := make([]float64, len(s.rows))
	for i := len(x) - 1; i >= 0; i-- {
		sum := s.rows[i][len(x)]
		for j := i + 1; j < len(x); j++ {
			sum -= float64(s.rows[i][j] * x[j])
		}
		x[i] = sum / s.rows[i][i]
	}
	return x
}
