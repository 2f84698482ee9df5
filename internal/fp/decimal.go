package fp

// CutShortDecimal reads the number that s starts with, if it is of the kind that fills
// drawings: a sign, at most 15 digits, a point, and no exponent. It returns how many bytes
// that is, or 0 for anything else, which is then a job for strconv.
//
// The digits and the power of ten are both exact in a float64, so their quotient is
// correctly rounded, and equals what strconv.ParseFloat gives.
func CutShortDecimal(s string) (v float64, length int) {
	const mostDigits = 15
	i, sign := 0, 1.0
	if s != "" && s[0] == '-' {
		i, sign = 1, -1
	}
	var whole int64
	digits, decimals := 0, 0
	for ; i < len(s) && s[i]-'0' <= 9; i++ {
		whole, digits = whole*10+int64(s[i]-'0'), digits+1
	}
	if i < len(s) && s[i] == '.' {
		for i++; i < len(s) && s[i]-'0' <= 9; i++ {
			whole, decimals = whole*10+int64(s[i]-'0'), decimals+1
		}
	}
	if digits += decimals; digits == 0 || digits > mostDigits || i < len(s) && s[i]|0x20 == 'e' {
		return 0, 0
	}
	return float64(whole) / (sign * powersOfTen[decimals]), i
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}
