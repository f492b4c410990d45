// Package e2e tests the built site in Chromium, and briefly in WebKit and Firefox.
// It holds only tests, which
// skip with a message where there is no browser.
package e2e
