package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
)

const outlineHelp = `Usage: casteljau outline union|intersection|difference|xor [flags] < JOBS
       casteljau outline offset|stroke|refit [flags] < JOBS
       casteljau outline drawing [flags] FILE

Reads one job a line from standard input: SVG path data, with a tab between
operands. Writes each result as one line of absolute M, L, Q, C and Z commands.
Curves stay curves.

Operations:
  union          what any operand covers; of one operand, it removes the overlaps
  intersection   what all operands cover
  difference     what the first operand covers and no other does
  xor            what an odd number of operands cover
  offset         what the operands cover, grown by --distance
  stroke         what a pen of --width covers along the operands
  refit          the operands in fewer segments
  drawing        a whole SVG file as filled paths; see "casteljau outline drawing --help"

Examples:
  printf 'M0 0Q50 90 100 0Z\tM30 20H70V80H30Z\n' | casteljau outline union
  echo 'M0 0C0 20 80 20 40 0' | casteljau outline stroke --width 4 --cap round
`

// outlineSettings are the flags of the outline command.
type outlineSettings struct {
	tolerance, distance float64
	rule                path.FillRule
	pen                 outline.Pen
}

// An outlineOperation is one operation of the outline command.
type outlineOperation struct {
	flags []string // that it takes, besides --tolerance
	apply func(s *outlineSettings, operands []*path.Path) (*path.Path, error)
}

func outlineOperations() map[string]outlineOperation {
	boolean := func(f func(path.FillRule, float64, ...*path.Path) (*path.Path, error)) outlineOperation {
		return outlineOperation{[]string{"fill-rule"}, func(s *outlineSettings, operands []*path.Path) (*path.Path, error) {
			return f(s.rule, s.tolerance, operands...)
		}}
	}
	return map[string]outlineOperation{
		"union":        boolean(outline.UnionCurves),
		"intersection": boolean(outline.IntersectionCurves),
		"difference":   boolean(outline.DifferenceCurves),
		"xor":          boolean(outline.XorCurves),
		"offset":       {[]string{"distance", "join", "miter-limit", "fill-rule"}, offsetOperands},
		"stroke": {[]string{"width", "join", "miter-limit", "cap", "dashes", "dash-offset"},
			func(s *outlineSettings, operands []*path.Path) (*path.Path, error) {
				return outline.StrokeCurves(appended(operands), s.pen, s.tolerance)
			}},
		"refit": {nil, func(s *outlineSettings, operands []*path.Path) (*path.Path, error) {
			return outline.Refit(appended(operands), s.tolerance)
		}},
	}
}

func offsetOperands(s *outlineSettings, operands []*path.Path) (*path.Path, error) {
	shape, tolerance := operands[0], s.tolerance
	if len(operands) > 1 || s.rule != path.NonZero {
		const unionShare = 1.0 / 8
		var err error
		if shape, err = outline.UnionCurves(s.rule, tolerance*unionShare, operands...); err != nil {
			return nil, err
		}
		tolerance *= 1 - unionShare
	}
	return outline.OffsetCurves(shape, s.distance, outline.OffsetOptions{Join: s.pen.Join, MiterLimit: s.pen.MiterLimit}, tolerance)
}

func appended(paths []*path.Path) *path.Path {
	all := new(path.Path)
	for _, p := range paths {
		all.Append(p)
	}
	return all
}

func runOutline(args []string, std streams) error {
	if i := slices.Index(args, "drawing"); i >= 0 { // which no flag of the others takes as its value
		return runOutlineDrawing(slices.Delete(slices.Clone(args), i, i+1), std)
	}
	var s outlineSettings
	flags := newFlags("outline", outlineHelp, std)
	flags.Float64Var(&s.tolerance, "tolerance", 0.01, "the greatest distance between a result and the true outline")
	keywordFlag(flags, &s.rule, "fill-rule", "what an operand covers", "nonzero", "evenodd")
	flags.Float64Var(&s.distance, "distance", 0, "how far to grow a shape; a negative distance shrinks it")
	flags.Float64Var(&s.pen.Width, "width", 1, "the width of the pen")
	keywordFlag(flags, &s.pen.Join, "join", "the shape of corners", "miter", "round", "bevel")
	flags.Float64Var(&s.pen.MiterLimit, "miter-limit", 4, "the longest miter, as in SVG")
	keywordFlag(flags, &s.pen.Cap, "cap", "the shape of open ends", "butt", "round", "square")
	flags.Float64SliceVar(&s.pen.Dashes, "dashes", nil, "the `lengths` of dashes and gaps, with commas between")
	flags.Float64Var(&s.pen.DashOffset, "dash-offset", 0, "how far into the dashes each subpath starts")
	names, err := parseFlags(flags, args)
	if err != nil {
		return err
	}
	operation, err := chooseOutlineOperation(names, flags, &s)
	if err != nil {
		return err
	}
	return convertLines(std, func(line string) (*path.Path, error) {
		var operands []*path.Path
		for data := range strings.SplitSeq(line, "\t") {
			p, err := path.Parse(data)
			if err != nil {
				return nil, fmt.Errorf("operand %d: %w", len(operands)+1, err)
			}
			operands = append(operands, p)
		}
		return operation.apply(&s, operands)
	})
}

// chooseOutlineOperation returns the operation that the arguments name, if the flags suit it.
func chooseOutlineOperation(names []string, flags *pflag.FlagSet, s *outlineSettings) (operation outlineOperation, err error) {
	operations := outlineOperations()
	known := strings.Join(slices.Sorted(maps.Keys(operations)), ", ") + ", drawing"
	if len(names) == 0 {
		return operation, usageErrorf("outline needs an operation: %s", known)
	}
	operation, ok := operations[names[0]]
	switch {
	case !ok:
		return operation, usageErrorf("unknown operation %q; there are %s", names[0], known)
	case len(names) > 1:
		return operation, usageErrorf("outline reads standard input, and takes no argument such as %q", names[1])
	case names[0] == "offset" && !flags.Changed("distance"):
		return operation, usageErrorf("offset needs --distance")
	case !(s.pen.Width > 0 && s.pen.Width <= math.MaxFloat64):
		return operation, usageErrorf("--width is %g, and must be positive", s.pen.Width)
	}
	flags.Visit(func(f *pflag.Flag) {
		if f.Name != "tolerance" && !slices.Contains(operation.flags, f.Name) {
			err = usageErrorf("%s does not take --%s", names[0], f.Name)
		}
	})
	if err != nil {
		return operation, err
	}
	// An empty job shows what else is wrong with the flags, before any input is read.
	if _, err := operation.apply(s, []*path.Path{nil}); err != nil {
		return operation, exitError{statusUsage, err}
	}
	return operation, nil
}

// A keyword is the value of a flag that takes one of some words, which stand for 0, 1 and so on.
type keyword[T ~uint8] struct {
	value *T
	words []string
}

func keywordFlag[T ~uint8](flags *pflag.FlagSet, value *T, name, usage string, words ...string) {
	flags.Var(&keyword[T]{value, words}, name, usage)
	offerValues(flags, name, words...)
}

func (k *keyword[T]) String() string { return k.words[*k.value] }
func (k *keyword[T]) Type() string   { return strings.Join(k.words, "|") }

func (k *keyword[T]) Set(word string) error {
	i := slices.Index(k.words, word)
	if i < 0 {
		return fmt.Errorf("it must be one of %s", strings.Join(k.words, ", "))
	}
	*k.value = T(i)
	return nil
}
