package job

import (
	"slices"
	"strings"
	"unicode"

	"github.com/casteljau/casteljau/export/internal/geometry"
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Links returns the links of a page that can be seen, cut to the page, for a format without
// bookmarks. It leaves out, with a warning, those that are unsafe or would lead nowhere. Only
// a file that can be part of a web page has fragments to lead to.
func (r *Report) Links(f geometry.Frame, links []display.Link, inWebPage bool) ([]display.Link, error) {
	if slices.ContainsFunc(links, isBookmark) {
		if err := r.Warn(scene.Unsupported, "bookmarks were left out, as only PDF and PostScript documents have them"); err != nil {
			return nil, err
		}
	}
	return r.safeLinks(f, links, inWebPage)
}

func isBookmark(link display.Link) bool { return link.Title != "" }

func (r *Report) safeLinks(f geometry.Frame, links []display.Link, withFragments bool) ([]display.Link, error) {
	var kept []display.Link
	for _, link := range links {
		if link.Area = link.Area.Intersect(f.Visible); link.Area.Empty() || isBookmark(link) {
			continue
		}
		var err error
		switch scheme := schemeOf(link.URL); {
		case slices.Contains([]string{"javascript", "vbscript", "data"}, scheme):
			err = r.Warn(scene.Unsupported, "a link to a %s: URL was left out, as it could run a script", scheme)
		case link.Imported && !slices.Contains([]string{"", "http", "https", "mailto", "ftp", "tel", "doi"}, scheme):
			err = r.Warn(scene.Unsupported, "a link to a %.20s: URL was left out, as it could open a file or a program", scheme)
		case !withFragments && strings.HasPrefix(link.URL, "#"):
			err = r.Warn(scene.Unsupported, "links to a #fragment were left out, as the file has no such places")
		default:
			kept = append(kept, link)
		}
		if err != nil {
			return nil, err
		}
	}
	return kept, nil
}

// schemeOf returns the scheme of a URL in lower case, or "" if it is relative.
func schemeOf(url string) string {
	// Browsers ignore spaces and control characters in a scheme, and read \ as /.
	url = strings.Map(func(c rune) rune {
		switch {
		case c <= ' ':
			return -1
		case c == '\\':
			return '/'
		}
		return unicode.ToLower(c)
	}, url)
	if strings.HasPrefix(url, "//") { // from a file, this names a file on another machine
		return "file"
	}
	if end := strings.IndexAny(url, ":/?#"); end > 0 && url[end] == ':' {
		return url[:end]
	}
	return ""
}
