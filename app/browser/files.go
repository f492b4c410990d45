//go:build js && wasm

package browser

import (
	"slices"
	"strings"
	"syscall/js"

	"github.com/batchscope/batchscope/app/plot"
	"github.com/batchscope/batchscope/app/ui"
)

// then calls one of two functions when a promise settles, and updates the page.
func (p *page) then(promise js.Value, kept func(js.Value), broken func()) {
	var onKept, onBroken js.Func
	settle := func(do func(js.Value)) js.Func {
		return callback(func(args []js.Value) {
			onKept.Release()
			onBroken.Release()
			do(args[0])
			p.update()
		})
	}
	onKept, onBroken = settle(kept), settle(func(js.Value) { broken() })
	promise.Call("then", onKept, onBroken)
}

func (p *page) tell(action, key, value string) func() {
	return func() { p.app.Handle(ui.Event{Action: action, Key: key, Value: value}) }
}

func (p *page) listenForFiles() {
	carriesFiles := func(e js.Value) bool { return e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool() }
	p.on(document, "dragover", func(e js.Value) {
		if carriesFiles(e) {
			e.Call("preventDefault")
		}
	})
	p.on(document, "drop", func(e js.Value) {
		if carriesFiles(e) {
			e.Call("preventDefault")
			p.openFile(e.Get("dataTransfer").Get("files").Index(0))
		}
	})
	p.on(document, "paste", func(e js.Value) {
		if _, typing := closest(e, "input[type=text]"); typing || !e.Get("clipboardData").Truthy() {
			return
		}
		// A spreadsheet also puts a picture of its cells on the clipboard, so text comes first.
		pasted := e.Get("clipboardData").Call("getData", "text/plain").String()
		_, inBox := closest(e, "#pasted")
		if strings.Count(pasted, "\n")+strings.Count(pasted, "\r") > 1 && (!inBox || len(pasted) > 100_000) {
			e.Call("preventDefault")
			p.openText(pasted)
		} else if pasted == "" {
			p.openFile(e.Get("clipboardData").Get("files").Index(0))
		}
	})
}

func (p *page) openText(text string) {
	const name = "pasted table"
	admitted := p.app.Files.Admit(name, int64(len(text)))
	if admitted {
		p.app.Files.Open(name, []byte(text))
	}
}

func (p *page) openFile(file js.Value) {
	if !file.Truthy() {
		return
	}
	name := file.Get("name").String()
	admitted := p.app.Files.Admit(name, int64(file.Get("size").Float()))
	if admitted {
		p.read(file, func(raw []byte) { p.app.Files.Open(name, raw) }, p.tell("unread", name, ""))
	}
}

// piece is how much of a file crosses between Go and JavaScript at once.
const piece = 1 << 19

// read copies a Blob into Go, a piece in each task.
func (p *page) read(blob js.Value, done func(raw []byte), broken func()) {
	p.reading++
	raw, turn := make([]byte, blob.Get("size").Int()), p.reading
	var from func(at int)
	from = func(at int) {
		p.then(blob.Call("slice", at, at+piece).Call("arrayBuffer"), func(buffer js.Value) {
			js.CopyBytesToGo(raw[at:], window.Get("Uint8Array").New(buffer))
			switch {
			case turn != p.reading: // another file has been chosen since
			case at+piece < len(raw):
				from(at + piece)
			default:
				done(raw)
			}
		}, broken)
	}
	from(0)
}

func blobOf(mime string, parts [][]byte, pause func()) js.Value {
	var blobs []any
	for _, part := range parts {
		for some := range slices.Chunk(part, piece) {
			blobs = append(blobs, window.Get("Blob").New([]any{array(some)}))
			pause()
		}
	}
	return window.Get("Blob").New(blobs, map[string]any{"type": mime})
}

// Keep implements ui.Host.
func (p *page) Keep(sum, name string, raw []byte, pause func()) {
	content := blobOf("", [][]byte{raw}, pause)
	p.then(helpers.Call("keep", sum, name, content), func(js.Value) {}, p.tell("unkept", "", ""))
}

// Recall implements ui.Host.
func (p *page) Recall(sum string) {
	absent := func() { p.app.Files.Recalled("", nil) }
	p.then(helpers.Call("recall", sum), func(file js.Value) {
		if file.Truthy() {
			p.read(file.Get("content"), func(raw []byte) { p.app.Files.Recalled(file.Get("name").String(), raw) }, absent)
		} else {
			absent()
		}
	}, absent)
}

// Copy implements ui.Host.
func (p *page) Copy(text string) {
	p.then(helpers.Call("copy", text), func(js.Value) { p.tell("copied", "", "")() }, p.tell("uncopied", "", text))
}

// Download implements ui.Host.
func (p *page) Download(name, mime string, parts [][]byte, pause func()) {
	helpers.Call("save", name, blobOf(mime, parts, pause))
	p.doubtDownload()
}

// DownloadImage implements ui.Host.
func (p *page) DownloadImage(name string, c *plot.Commands, width, height float64) {
	element := document.Call("createElement", "canvas")
	paint(element, c, width, height, 2)
	helpers.Call("saveCanvas", name, element)
	p.doubtDownload()
}

// doubtDownload speaks up in a frame whose sandbox may have dropped the download, which the browser does not report.
func (p *page) doubtDownload() {
	p.then(helpers.Call("mayBlockDownloads"), func(doubtful js.Value) {
		if doubtful.Bool() {
			p.tell("framed", "", "")()
		}
	}, func() {})
}

// Decode implements ui.Host.
func (*page) Decode(encoding string, raw []byte, pause func()) string {
	return decode(encoding, raw, pause)
}

// decode is a charset.Decoder that uses the browser's tables.
func decode(encoding string, raw []byte, pause func()) string {
	decoder := window.Get("TextDecoder").New(encoding)
	var text strings.Builder
	for some := range slices.Chunk(raw, piece/4) {
		text.WriteString(decoder.Call("decode", array(some), map[string]any{"stream": true}).String())
		pause()
	}
	return text.String() + decoder.Call("decode").String()
}
