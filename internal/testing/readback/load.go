package readback

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"io"
	"os"
	"path/filepath"
)

// loadShrunk reads a PNG or PPM file onto white, averaging n by n pixels into one.
func loadShrunk(name string, n int) (*image.RGBA, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	in := bufio.NewReaderSize(f, 1<<16)
	if filepath.Ext(name) == ".png" {
		m, err := png.Decode(in)
		if err != nil {
			return nil, err
		}
		return Shrink(m, n), nil
	}
	var size image.Point
	var maximum int
	if err := readPPMHeader(in, &size.X, &size.Y, &maximum); err != nil {
		return nil, err
	}
	return shrink(in, size, 3, n)
}

// Shrink returns m on white paper, with n by n pixels averaged into one.
func Shrink(m image.Image, n int) *image.RGBA {
	paper := OnWhite(m)
	small, _ := shrink(bytes.NewReader(paper.Pix), paper.Rect.Size(), 4, n) // memory cannot fail to read
	return small
}

func readPPMHeader(in *bufio.Reader, fields ...*int) error {
	if magic, _ := in.ReadString('\n'); magic != "P6\n" {
		return fmt.Errorf("not a PPM file: it begins with %.20q", magic)
	}
	if next, _ := in.Peek(1); string(next) == "#" {
		_, _ = in.ReadString('\n') // the next read reports any error
	}
	for _, field := range fields {
		if _, err := fmt.Fscan(in, field); err != nil {
			return err
		}
	}
	_, err := in.Discard(1)
	return err
}

// shrink averages rows of pixels that begin with red, green and blue. What a
// block at the right or bottom lacks counts as white.
func shrink(rows io.Reader, size image.Point, pixelBytes, n int) (*image.RGBA, error) {
	out := image.NewRGBA(image.Rect(0, 0, (size.X+n-1)/n, (size.Y+n-1)/n))
	row, ink := make([]byte, size.X*pixelBytes), make([]int, out.Stride)
	for y := range out.Rect.Dy() {
		clear(ink)
		for range min(n, size.Y-y*n) {
			if _, err := io.ReadFull(rows, row); err != nil {
				return nil, err
			}
			for x := range out.Rect.Dx() {
				var r, g, b int
				for i, end := x*n*pixelBytes, min(len(row), (x+1)*n*pixelBytes); i < end; i += pixelBytes {
					r, g, b = r+int(^row[i]), g+int(^row[i+1]), b+int(^row[i+2])
				}
				ink[4*x], ink[4*x+1], ink[4*x+2] = ink[4*x]+r, ink[4*x+1]+g, ink[4*x+2]+b
			}
		}
		for i, sum := range ink {
			out.Pix[y*out.Stride+i] = ^uint8((sum + n*n/2) / (n * n))
		}
	}
	return out, nil
}

// OnWhite returns m as it looks on white paper, with its corner at the origin.
func OnWhite(m image.Image) *image.RGBA {
	paper := image.NewRGBA(image.Rectangle{Max: m.Bounds().Size()})
	for i := range paper.Pix {
		paper.Pix[i] = 0xff
	}
	draw.Draw(paper, paper.Rect, m, m.Bounds().Min, draw.Over)
	return paper
}
