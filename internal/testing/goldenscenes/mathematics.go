package goldenscenes

import (
	"github.com/casteljau/casteljau/annotate"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

func mathematicsCases() []Case {
	return []Case{page("math", formulas), fallible("math-labels", mathLabels), fallible("math-science", science),
		fallible("annotations", annotations)}
}

func formulas(s *scene.Scene) {
	style := text.Style{Size: 15}
	mathtext.Draw(s, `$$\int_0^\infty \hat f''(x)\,dx = \sum_{n=1}^N \sqrt[3]{\frac{\alpha_n^2}{\vec v}}$$`, 8, 32, style)
	mathtext.Draw(s, `$$\left[\begin{array}{c|r} a & 1 \\ \hline b & -2 \\ c & \mathbb{R} \end{array}\right]
		\overbrace{\widetilde{xy} + \overline{z}}^{\text{sum}} \xrightarrow{k \to 0} {\cal L}$$`, 8, 98, style)
	mathtext.Draw(s, `$\boxed{\textcolor{red}{\not p}} \subseteqq \cancel{\binom{n}{k}} \colorbox{yellow}{$\Game$}$`, 100, 148, style)
}

func science(s *scene.Scene) error {
	t, err := mathtext.NewTypesetter(mathtext.Options{MatchText: true})
	if err != nil {
		return err
	}
	style := text.Style{Family: "Go", Size: 14}
	t.Draw(s, `$\ce{^14C + SO4^2- <=>>[a][b] H-C#N}$`, 8, 24, style)
	t.Draw(s, `$$\pdv{\vb E}{t} = \SI{1.5(2)e-3}{\micro\volt\per\m}$$`, 8, 66, style)
	mathtext.Draw(s, `$$\begin{array}{c:c} \braket{a}{b} & \boldsymbol{+\infty} \\ \hdashline \hdotsfor{2} \end{array}
		\cancelto{0}{\color{BrickRed}xy} \tag{1}$$`, 8, 122, text.Style{Size: 15})
	return nil
}

func mathLabels(s *scene.Scene) error {
	mathtext.Draw(s, `Rate $\frac{dN}{dt}$ (s$^{-1}$)`, 18, 80, text.Style{Anchor: text.Center, Angle: degrees(-90), Paint: blue})
	mathtext.Draw(s, `Words wrap around $\sqrt{x^2+1}$, and $$\frac{a}{b}$$ makes room.`, 40, 6,
		text.Style{Family: "Go", Size: 14, Width: 190, VerticalAnchor: text.Top})
	text.Draw(s, "x ∈ ℝ, ⟨u, v⟩", 40, 82, text.Style{Fallback: []*text.Font{mathtext.Font()}, Paint: green})
	l, err := mathtext.NewLayout(`$e^{i\pi}$ bends, $\frac{1}{2}$ too`, text.Style{Size: 18, Weight: text.Bold, Paint: purple})
	if err != nil {
		return err
	}
	if l, err = l.Along(data("M40 150Q110 90 200 150"), 4); err != nil {
		return err
	}
	l.Draw(s, 0, 0)
	if l, err = mathtext.NewLayout(`$\sqrt{\pi}$`, text.Style{Size: 40}); err != nil {
		return err
	}
	s.Stroke(l.Path().Transform(path.Translate(172, 100)), red, pen(0.8))
	return nil
}

func annotations(s *scene.Scene) error {
	arrows, notes := scene.New(112, 136), scene.New(112, 136)
	for head := annotate.TriangleHead; head <= annotate.DotHead; head++ {
		curve := data("M8 0Q50 -24 104 0").Transform(path.Translate(0, float64(25*head)))
		paint := blue.alpha(255 - 120*uint8(head%2))
		annotate.Arrow(arrows, curve, paint, outline.Pen{Width: 3, Cap: outline.SquareCap}, annotate.Heads{Start: head, End: head})
	}
	for shape := range annotate.Cross + 1 {
		at := []path.Point{{X: float64(10 + shape%6*18), Y: float64(10 + shape/6*18)}}
		annotate.Markers(notes, at, annotate.MarkerStyle{Shape: shape, Size: 9, Fill: yellow, Edge: ink})
	}
	brace, tip := annotate.Brace(path.Pt(6, 130), path.Pt(70, 130), 12)
	notes.Stroke(brace, ink, pen(1.5))
	label, err := text.NewLayout("a note", text.Style{Size: 13})
	if err != nil {
		return err
	}
	annotate.Callout(notes, label, path.Pt(60, 68), tip, annotate.BoxStyle{Edge: red, Radius: 5, Head: annotate.OpenHead})
	s.Place(annotate.Panels([]*scene.Scene{arrows, notes}, annotate.PanelOptions{Gap: 8}), path.Translate(4, 2))
	return nil
}
