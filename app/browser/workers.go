//go:build js && wasm

package browser

import (
	"runtime"
	"syscall/js"

	"github.com/batchscope/batchscope/app/crew"
)

// A worker is a Web Worker, as the page sees it.
type worker struct {
	thread    js.Value
	onMessage js.Func
}

// Hire implements crew.Host.
func (p *page) Hire(receive func(crew.Message)) crew.Worker {
	w := &worker{}
	w.onMessage = callback(func(args []js.Value) {
		receive(messageFrom(args[0]))
		p.notice()
	})
	w.thread = helpers.Call("hire", w.onMessage)
	if !w.thread.Truthy() {
		w.onMessage.Release()
		return nil
	}
	return w
}

// Machine implements crew.Host. The memory is what the heap may grow to before it is next collected.
func (*page) Machine() (cores, memory int) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	if count := window.Get("navigator").Get("hardwareConcurrency"); count.Truthy() {
		cores = count.Int()
	}
	return cores, int(stats.NextGC)
}

func (w *worker) Post(m crew.Message) { w.thread.Call("postMessage", objectFor(m)) }

func (w *worker) Stop() {
	helpers.Call("dismiss", w.thread)
	w.onMessage.Release()
}

// startWorker makes this thread a crew's hand.
func startWorker() {
	hand := &crew.Hand{Decode: decode, Send: func(m crew.Message) { window.Call("postMessage", objectFor(m)) }}
	helpers.Set("receive", callback(func(args []js.Value) { hand.Receive(messageFrom(args[0])) }))
}

func objectFor(m crew.Message) map[string]any {
	return map[string]any{
		"kind": string(m.Kind), "link": m.Link, "fileName": m.FileName, "bytes": array(m.Bytes),
		"race": m.Race, "entry": m.Entry, "replication": m.Replication,
	}
}

func messageFrom(object js.Value) crew.Message {
	m := crew.Message{Kind: crew.Kind(text(object.Get("kind")))}
	if m.Kind == crew.Failed { // the script sends it too, with nothing else
		return m
	}
	m.Link, m.FileName = object.Get("link").String(), object.Get("fileName").String()
	m.Race, m.Entry = object.Get("race").Int(), object.Get("entry").Int()
	m.Replication = object.Get("replication").Int()
	m.Bytes = make([]byte, object.Get("bytes").Length())
	js.CopyBytesToGo(m.Bytes, object.Get("bytes"))
	return m
}
