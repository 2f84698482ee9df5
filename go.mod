module github.com/casteljau/casteljau

go 1.26.0
