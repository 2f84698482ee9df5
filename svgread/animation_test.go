package svgread_test

import (
	"testing"

	"github.com/casteljau/casteljau/svgread"
)

// at returns the square of the animation tests, some way to the right.
func at(x float64) string { return box(x, 0, 20, 20, "") }

// keyframed returns a square that is animated by k, which goes from 10 by 30 to 50.
func keyframed(declarations string) string {
	return `<style>@keyframes k{from{translate:10px}50%{translate:30px}to{translate:50px}}@keyframes j{to{translate:70px}}
		rect{` + declarations + `}</style>` + square
}

// animated returns a square with some animation elements.
func animated(elements string) string {
	return `<rect x="5" width="20" height="20">` + elements + `</rect>`
}

const moveX = `<animate attributeName="x" dur="1s" fill="freeze" `

var endedAnimations = []equivalence{
	{"forwards", keyframed("animation:k 1s ease-in forwards"), at(50)},
	{"any order", keyframed("animation:both cubic-bezier(0,0,1,1) 200ms calc(1s*2) 'k'"), at(50)},
	{"no fill", keyframed("animation:k 1s"), at(0)},
	{"backwards only", keyframed("animation:k 1s backwards"), at(0)},
	{"reverse", keyframed("animation:k 1s reverse forwards"), at(10)},
	{"there and back", keyframed("animation:k 1s 2 alternate forwards"), at(10)},
	{"there, back and there", keyframed("animation:k 1s 3 alternate forwards"), at(50)},
	{"back and there", keyframed("animation:k 1s 2 alternate-reverse forwards"), at(50)},
	{"no iterations", keyframed("animation:k 1s 0 forwards"), at(10)},
	{"half an iteration", keyframed("animation:k 1s 1.5 forwards"), at(30)},
	{"between keyframes!", keyframed("animation:k 1s .6 forwards"), at(30)},
	{"endless!", keyframed("animation:k 1s infinite both"), at(0)},
	{"paused", keyframed("animation:k 1s paused"), at(10)},
	{"paused halfway", keyframed("animation:k 2s -1s infinite paused"), at(30)},
	{"the later wins", keyframed("animation:k 9s forwards,j 1s forwards"), at(70)},
	{"longhands repeat", keyframed("animation-name:j,j,k;animation-fill-mode:both,none"), at(50)},
	{"shorthand resets", keyframed("animation-fill-mode:both;animation:k 1s"), at(0)},
	{"variable", keyframed("--a:k 1s;animation:var(--a) both"), at(50)},
	{"important", keyframed("translate:5px!important;animation:k 1s both"), at(5)},
	{"implicit keyframe", keyframed("translate:5px;animation:j 1s reverse both"), at(5)},
	{"unknown name", keyframed("animation:other 1s infinite"), at(0)},
	{"invalid!", keyframed("animation:k 1s both;animation:k j 1s"), at(50)},
	{"above the style attribute", `<style>@keyframes a{0%,100%{opacity:1}}</style><g style="opacity:0;animation:a 1s both">` + square + `</g>`, square},
	{"keyframes", `<style>@keyframes a{to{y:9px}}@keyframes a{100%{--x:9px}to{x:var(--x);fill:red!important}}rect{animation:a 1s both}</style>` + square, at(9)},
	{"HTML", `<style>@keyframes a{to{width:20px}}p{animation:a 1s both;margin:0;height:20px;background:#000}</style>` + label("<p/>"), square},

	{"freeze", animated(moveX + `to="40"/>`), at(40)},
	{"remove", animated(`<animate attributeName="x" dur="1s" to="40"/>`), at(5)},
	{"values", animated(moveX + `values="10; 20; 30;"/>`), at(30)},
	{"by", animated(moveX + `by="10px"/>`), at(15)},
	{"from and by", animated(moveX + `from="20" by="10"/>`), at(30)},
	{"additive", animated(moveX + `values="0;10" additive="sum"/>`), at(15)},
	{"to is never additive", animated(moveX + `to="10" additive="sum"/>`), at(10)},
	{"accumulate", animated(moveX + `from="0" to="10" repeatCount="3" accumulate="sum"/>`), at(30)},
	{"mixed units!", animated(moveX + `by="1em"/>`), at(5)},
	{"repeatDur", animated(moveX + `values="10;20;30" repeatDur="00:01.5"/>`), at(20)},
	{"end", animated(moveX + `values="10;20;30" keyTimes="0;.2;1" begin="1s" end="1200ms"/>`), at(20)},
	{"discrete", animated(moveX + `values="10;20;30" calcMode="discrete" repeatCount=".7"/>`), at(30)},
	{"between values!", animated(moveX + `values="10;20" repeatCount=".4"/>`), at(10)},
	{"indefinite!", animated(moveX + `to="40" repeatCount="indefinite"/>`), at(5)},
	{"indefinite with an end", animated(moveX + `to="40" repeatCount="indefinite" end="3s"/>`), at(40)},
	{"loop!", animated(moveX + `id="a" to="40" begin="0s;b.end"/>` + moveX + `id="b" to="60" begin="a.end"/>`), at(5)},
	{"event", animated(moveX + `id="a" to="40" begin="click"/>` + moveX + `to="60" begin="a.end"/>`), at(5)},
	{"the later begin wins", animated(moveX + `to="40" begin="a-1.end - 0.5s"/>` + moveX + `id="a-1" to="60" begin="1min"/>`), at(40)},
	{"the last begin counts", animated(moveX + `to="40" begin="0;5"/>` + moveX + `to="60" begin="3"/>`), at(40)},
	{"no restart", animated(moveX + `to="40" begin="0;5" restart="never"/>` + moveX + `to="60" begin="3"/>`), at(60)},
	{"set", animated(`<set attributeName="x" to="40" begin="2s"/>`), at(40)},
	{"set for a while", animated(`<set attributeName="x" to="40" dur="2s"/>`), at(5)},
	{"href", `<rect id="r" width="20" height="20"/><set href="#r" attributeName="x" to="40"/>`, at(40)},
	{"above style", `<g style="opacity:0"><set attributeName="opacity" to="1"/>` + square + `</g>`, square},
	{"display", `<g display="none"><set attributeName="display" to="inline"/>` + square + `</g>`, square},
	{"transform", `<g transform="scale(3)"><animateTransform attributeName="transform" dur="1s" to="30 0" fill="freeze"/>` + square + `</g>`, at(30)},
	{"added transform", `<g transform="translate(9)"><animateTransform attributeName="transform" type="scale" dur="1s" values="1;2"
		additive="sum" fill="freeze"/>` + square + `</g>`, box(9, 0, 40, 40, "")},
	{"motion", `<g transform="scale(2)"><animateMotion path="M0 0H60V30" rotate="auto" dur="1s" fill="freeze"/>` + square + `</g>`, box(20, 30, 40, 40, "")},
	{"mpath", `<path id="p" d="M0 0H60"/>` + animated(`<animateMotion keyPoints="0;.5" keyTimes="0;1" calcMode="linear" dur="1s" fill="freeze"><mpath href="#p"/></animateMotion>`), at(35)},
	{"motion by values", animated(`<animateMotion values="0,0;30,0" dur="1s" fill="freeze"/>`), at(35)},
}

func TestEndedAnimations(t *testing.T) { checkEquivalent(t, svgread.Options{}, endedAnimations) }

func TestAnimationStart(t *testing.T) {
	checkEquivalent(t, svgread.Options{AnimationStart: true}, []equivalence{
		{"keyframes", keyframed("animation:k 1s forwards"), at(10)},
		{"reverse", keyframed("animation:k 1s reverse"), at(50)},
		{"delayed", keyframed("animation:k 1s 1s forwards"), at(0)},
		{"delayed and backwards", keyframed("animation:k 1s 1s backwards"), at(10)},
		{"under way", keyframed("animation:k 1s -1s 2 alternate"), at(50)},
		{"over at once", keyframed("animation:k 0s forwards"), at(50)},
		{"from", animated(moveX + `from="20" to="40" begin="0;9"/>`), at(20)},
		{"to", animated(moveX + `to="40"/>`), at(5)},
		{"later", animated(`<set attributeName="x" to="40" begin="2s"/>`), at(5)},
		{"begun before", animated(moveX + `values="10;20;30" begin="-.5s"/>`), at(20)},
	})
}
