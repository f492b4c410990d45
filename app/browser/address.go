//go:build js && wasm

package browser

import (
	"strings"
	"syscall/js"
)

// address keeps the fragment up to date. Browsers limit how often it may be
// replaced, so a burst of changes, as in a drag, is written only now and then.
type address struct {
	pending string
	spent   float64 // recent writes, which are forgotten one for each interval
	last    float64
	timer   js.Value
	onTimer js.Func
}

const (
	addressBurst    = 20
	addressInterval = 500 // milliseconds
)

// SetAddress implements ui.Host.
func (a *address) SetAddress(fragment string) {
	a.pending = fragment
	a.spent, a.last = max(a.spent-(now()-a.last)/addressInterval, 0), now()
	if a.spent < addressBurst {
		a.flush()
	} else if !a.timer.Truthy() {
		if !a.onTimer.Truthy() {
			a.onTimer = callback(func([]js.Value) {
				a.timer = js.Undefined()
				a.flush()
			})
		}
		a.timer = window.Call("setTimeout", a.onTimer, addressInterval)
	}
}

func (a *address) flush() {
	if a.pending != "" && "#"+a.pending != window.Get("location").Get("hash").String() {
		a.spent++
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
