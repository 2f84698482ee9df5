module github.com/casteljau/casteljau/bench

go 1.26.0

require github.com/casteljau/casteljau v0.0.0

require golang.org/x/sys v0.51.0 // indirect

replace github.com/casteljau/casteljau => ../
