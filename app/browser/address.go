//go:build js && wasm

package browser

import (
	"strings"
	"syscall/js"
	"time"
)

// address keeps the fragment up to date. Browsers limit how often it may be
// replaced, so a burst of changes, as in a drag, is written only now and then.
type address struct {
	pending string
	credit  float64 // writes that may be made at once
	last    time.Time
	timer   js.Value
	onTimer js.Func
}

const (
	addressBurst    = 20
	addressInterval = 500 * time.Millisecond
)

// SetAddress implements ui.Host.
func (a *address) SetAddress(fragment string) {
	a.pending = fragment
	a.credit, a.last = min(a.credit+float64(time.Since(a.last))/float64(addressInterval), addressBurst), time.Now()
	if a.credit >= 1 {
		a.flush()
	} else if !a.timer.Truthy() {
		if !a.onTimer.Truthy() {
			a.onTimer = callback(func([]js.Value) {
				a.timer = js.Undefined()
				a.flush()
			})
		}
		a.timer = window.Call("setTimeout", a.onTimer, addressInterval.Milliseconds())
	}
}

func (a *address) flush() {
	if a.pending != "" && "#"+a.pending != window.Get("location").Get("hash").String() {
		a.credit--
		helpers.Call("replaceAddress", "#"+a.pending)
	}
	a.pending = ""
}

// arrived returns the fragment that the user has gone to, and drops any unwritten one.
func (a *address) arrived() string {
	a.pending = ""
	return window.Get("location").Get("hash").String()
}

// Address implements ui.Host.
func (a *address) Address(fragment string) string {
	base, _, _ := strings.Cut(window.Get("location").Get("href").String(), "#")
	return base + "#" + fragment
}
