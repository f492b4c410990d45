// Package web holds the site's stylesheets, scripts and icon.
package web

import "embed"

// Files are the sources from which cmd/build makes the site.
//
//go:embed *.js *.css icon.svg
var Files embed.FS
