package display

// Metadata is a scene.Metadata.
type Metadata struct{ Title, Author, Description, AltText string }

// Metadata returns what is said of the page.
func (r *Recorder) Metadata() Metadata { return r.metadata }

// SetMetadata replaces what is said of the page.
func (r *Recorder) SetMetadata(m Metadata) {
	r.metadata = m
	r.finished.Store(nil)
}

// Reopen returns a recorder that has recorded l. Further calls do not change l.
func Reopen(l *List) *Recorder {
	r := &Recorder{width: l.Width, height: l.Height, ops: l.Ops, summary: l.Summary, links: l.Links, metadata: l.Metadata}
	r.Warn(l.Warnings...)
	return r
}
