package main

import (
	"strings"
	"testing"
)

func TestRenderMakesBookmarksAndFollowsLinks(t *testing.T) {
	m := withBars(t)
	m.write("map.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="80"><title>The map</title>
		<a href="#key"><rect width="9" height="9"/></a><rect id="key" x="40" y="20" width="9" height="9"/></svg>`)
	m.command("render 4.svg map.svg --bookmarks --strict -o - -f pdf", 0, "/Title(4)", "/Title(The map)", "/XYZ 30 45 null]")
	m.command("render map.svg --bookmarks -o a.png", 2, "needs the format pdf or ps")
	m.write("lost.svg", strings.Replace(m.read("map.svg"), `id="key"`, "", 1))
	m.command("render lost.svg map.svg -o a.pdf", 0, "#key was left out") // and not taken for the other file's
}
