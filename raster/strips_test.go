package raster_test

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	imagedraw "image/draw"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func tallDisc() *scene.Scene {
	s := scene.New(600, 1000)
	s.Fill(path.Circle(300, 500, 420), color.NRGBA{R: 200, G: 30, A: 180})
	return s
}

func TestStripsMakeUpThePage(t *testing.T) {
	s, opts := tallDisc(), raster.Options{Threads: 7}
	want, err := raster.Render(t.Context(), s, opts)
	if err != nil {
		t.Fatal(err)
	}
	for _, strips := range []raster.StripOptions{{}, {Rows: 1}, {Rows: 100}, {Rows: 5000}, {Rows: 37, Concurrent: true}} {
		got, next := image.NewRGBA(want.Rect), 0
		err := raster.Strips(t.Context(), s, opts, strips, func(strip *image.RGBA) error {
			if !strips.Concurrent {
				if strip.Rect.Min.Y != next {
					t.Errorf("%+v: the strip at %d came when %d was due", strips, strip.Rect.Min.Y, next)
				}
				next = strip.Rect.Max.Y
			}
			imagedraw.Draw(got, strip.Rect, strip, strip.Rect.Min, imagedraw.Src)
			return nil
		})
		if err != nil || !bytes.Equal(got.Pix, want.Pix) {
			t.Errorf("%+v: the strips differ from the page; error %v", strips, err)
		}
	}
}

func TestAFailedStripIsTheLast(t *testing.T) {
	full := errors.New("the disk is full")
	for name, fail := range map[string]func() error{"error": func() error { return full }, "panic": func() error { panic(full) }} {
		calls := 0
		err := func() (err error) {
			defer func() {
				if value, ok := recover().(error); ok {
					err = value
				}
			}()
			return raster.Strips(t.Context(), tallDisc(), raster.Options{Threads: 7}, raster.StripOptions{}, func(*image.RGBA) error {
				if calls++; calls == 3 {
					return fail()
				}
				return nil
			})
		}()
		if !errors.Is(err, full) || calls != 3 {
			t.Errorf("%s: %d calls, and the error %v", name, calls, err)
		}
	}
}
