module github.com/casteljau/casteljau

go 1.26.0

require github.com/spf13/pflag v1.1.0

require github.com/go-text/typesetting v0.3.5

require golang.org/x/sys v0.51.0
