// Package options hands settings on from export.Options, which has all of them, to the
// options of a format, and from those to package raster and to the job of a vector format.
//
// Each public struct must list its own fields, as programs name them in literals. A setting
// has one name and one type in all of them, so it is copied by name, and none can be left behind.
package options

import "reflect"

// For returns the struct To, with each field set from the field of that name in from.
// One that from lacks stays zero.
func For[To, From any](from From) (to To) {
	source := reflect.ValueOf(from)
	for field, value := range reflect.ValueOf(&to).Elem().Fields() {
		if setting := source.FieldByName(field.Name); setting.IsValid() {
			value.Set(setting)
		}
	}
	return to
}
