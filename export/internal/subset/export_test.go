package subset

// GridStep returns the unit of the CFF font, in ems.
func (f *Font) GridStep() float64 { return 1 / float64(f.units) }
