package pdf

import "github.com/casteljau/casteljau/export/internal/geometry"

// PDF allows 28 saved graphics states, and only restoring one ends a clip. So clips
// that lie deep share a saved state: to end one of them, all are ended and the
// outer ones are set again.
const (
	ownSaves    = 12   // before clips begin to share; a form counts as two
	maxRepeated = 4096 // bytes of outer clips that are worth setting again
	maxSaves    = 22   // before a clip moves to a form, which leaves room for text and paints
)

// A clipRun is the clips that share a saved state.
type clipRun struct {
	saved    state
	commands []byte // that set those in force
}

func (c *canvas) clipped(s geometry.Shape, content func()) {
	switch run := c.clips; {
	case s.Path.Empty():
	case run != nil && c.saves+2*c.depth >= ownSaves && len(run.commands) <= maxRepeated:
		outer := len(run.commands)
		c.clip(s)
		content()
		run.commands, c.state = run.commands[:outer], run.saved
		c.out = append(append(c.out, "Q\nq\n"...), run.commands...)
	default:
		c.saved(func() {
			c.clips = &clipRun{saved: c.state}
			c.clip(s)
			content()
		})
	}
}

func (c *canvas) clip(s geometry.Shape) {
	start := len(c.out)
	c.path(s, "W")
	c.write("n\n")
	c.clips.commands = append(c.clips.commands, c.out[start:]...)
}
