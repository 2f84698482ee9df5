package convert

import (
	"encoding/base64"
	"errors"
	"io/fs"
	slashpath "path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A file is what an address leads to. That of a data URL has no name.
type file struct{ data, name, dir string }

// openSteps is what asking the file system costs.
const openSteps = 2000

// load reads an address that is relative to dir, or warns at n.
func (c *converter) load(n *dom.Node, dir, address string) (file, bool) {
	f, err := file{dir: dir}, error(nil)
	if scheme, rest, _ := strings.Cut(address, ":"); strings.EqualFold(scheme, "data") {
		f.data, err = c.readDataURL(rest)
	} else if f.name, err = c.fileName(n, dir, address); err == nil {
		f.dir = slashpath.Dir(f.name)
		f.data, err = c.readFile(f.name)
	}
	if err != nil {
		c.cannotUse(n, address, err)
	}
	return f, err == nil
}

func (c *converter) cannotUse(n *dom.Node, address string, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	c.warn(n, scene.MissingResource, "cannot use %.60q: %v", address, err)
}

// fileName returns the name among the resources that an address stands for.
func (c *converter) fileName(n *dom.Node, dir, address string) (string, error) {
	if i := strings.IndexAny(address, "?#"); i >= 0 {
		address = address[:i]
	}
	address = strings.ReplaceAll(unescapeURL(address), `\`, "/")
	if scheme, rest, _ := strings.Cut(address, ":"); strings.EqualFold(scheme, "file") {
		address = pathOfFileURL(rest)
	}
	scheme, _, hasScheme := strings.Cut(address, ":")
	hasScheme = hasScheme && !strings.Contains(scheme, "/")
	name, absolute := slashpath.Join(dir, address), hasScheme || slashpath.IsAbs(address)
	switch {
	case hasScheme && len(scheme) > 1, strings.HasPrefix(address, "//"): // one letter is a drive
		return "", errors.New("nothing is fetched from a network")
	case c.documents[n.Doc].sealed:
		return "", errors.New("an SVG image may not refer to other files")
	case c.Resources == nil:
		return "", errors.New("no resource root is given")
	case absolute && c.ResourcePath == "":
		return "", errors.New("only relative paths are followed, since the resource root has no known place")
	case absolute:
		name = nameWithin(c.ResourcePath, filepath.FromSlash(address))
	}
	if !fs.ValidPath(name) {
		return "", errors.New("it lies outside the resource root")
	}
	return name, nil
}

// pathOfFileURL returns the path in what follows "file:". Another host stays in it.
func pathOfFileURL(s string) string {
	for _, here := range []string{"///", "//localhost/"} {
		if rest, ok := strings.CutPrefix(s, here); ok {
			s = "/" + rest
		}
	}
	if len(s) > 2 && s[0] == '/' && s[2] == ':' { // a drive
		return s[1:]
	}
	return s
}

// nameWithin returns the path from a folder to a file, or "" if that does not lie
// inside it. Only the folder is looked up, so a document cannot probe for other files.
func nameWithin(folder, file string) string {
	folder, _ = filepath.Abs(folder)
	linkFree, _ := filepath.EvalSymlinks(folder)
	for _, spelling := range []string{folder, linkFree} {
		if name, err := filepath.Rel(spelling, file); err == nil && filepath.IsAbs(file) && filepath.IsLocal(name) {
			return filepath.ToSlash(name)
		}
	}
	return ""
}

func (c *converter) readFile(name string) (string, error) {
	if !c.Budget.Spend(budget.Steps, openSteps) {
		return "", c.Budget.Err()
	}
	// Opening a pipe or reading a device could block for ever.
	info, err := fs.Stat(c.Resources, name)
	if err != nil {
		return "", err
	}
	if !info.Mode().IsRegular() {
		return "", errors.New("it is not a regular file")
	}
	f, err := c.Resources.Open(name)
	if err != nil {
		return "", err
	}
	data, err := dom.ReadAll(f, c.Budget)
	return data, errors.Join(err, f.Close())
}

func (c *converter) readDataURL(s string) (string, error) {
	header, data, ok := strings.Cut(s, ",")
	if !ok {
		return "", errors.New("the data URL has no comma")
	}
	if data = unescapeURL(data); strings.HasSuffix(strings.ToLower(strings.TrimSpace(header)), "base64") {
		digits := strings.NewReplacer(" ", "", "\t", "", "=", "").Replace(data)
		decoded, err := base64.RawStdEncoding.DecodeString(digits)
		if err != nil {
			return "", err
		}
		data = string(decoded)
	}
	if strings.HasPrefix(data, dom.GzipMagic) {
		return dom.ReadAll(strings.NewReader(data), c.Budget)
	}
	// What was paid for once as input can be nested in itself many times over.
	c.Budget.Spend(budget.Steps, int64(len(data)/4))
	return data, c.Budget.Err()
}

// unescapeURL decodes percent signs. Unlike net/url it leaves alone
// those that start no escape, as browsers do.
func unescapeURL(s string) string {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(s, "%")
		if !found && b.Len() == 0 {
			return s
		}
		if b.WriteString(before); !found {
			return b.String()
		}
		if code, err := strconv.ParseUint(after[:min(2, len(after))], 16, 8); err == nil && len(after) >= 2 {
			b.WriteByte(byte(code))
			s = after[2:]
		} else {
			b.WriteByte('%')
			s = after
		}
	}
}

// resolve returns the element that a reference leads to, or warns at n.
func (c *converter) resolve(n *dom.Node, ref style.Reference) *dom.Node {
	if !c.Budget.Spend(budget.Steps, int64(len(ref.URL)/8)) {
		return nil
	}
	address, id, _ := strings.Cut(ref.URL, "#")
	doc := ref.From
	if address != "" {
		linked := c.linkedDocument(n, c.documents[doc].dir, address)
		if linked == nil {
			return nil
		}
		if doc = linked.Document; id == "" {
			return doc.Root
		}
	}
	target := doc.ByID(id)
	if target == nil {
		if target = doc.ByID(unescapeURL(id)); target == nil {
			c.warn(n, scene.Invalid, "the reference %.60q leads to no element", ref.URL)
		}
	}
	return target
}

func (c *converter) linkedDocument(n *dom.Node, dir, address string) *document {
	name, err := c.fileName(n, dir, address)
	doc, known := c.linked[name]
	if err == nil && !known {
		var data string
		if data, err = c.readFile(name); err == nil {
			doc, err = c.parse(data, &document{name: name, dir: slashpath.Dir(name)})
		}
		if err != nil {
			doc = nil
		}
		c.linked[name] = doc
	}
	if err != nil {
		c.cannotUse(n, address, err)
	}
	return doc
}
