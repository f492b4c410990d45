// Command serve hosts the built site.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/batchscope/batchscope/internal/site"
)

func main() {
	address := flag.String("addr", "127.0.0.1:8080", "the `host:port` to listen on; port 0 picks a free one")
	dir := flag.String("dir", "dist", "the `directory` that holds the site")
	flag.Parse()
	if flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "serve: unexpected argument %q; use -dir or -addr\n", flag.Arg(0))
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := serve(ctx, *address, *dir, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "serve:", err)
		os.Exit(1)
	}
}

// serve runs until ctx ends, and then lets the requests under way finish.
func serve(ctx context.Context, address, dir string, out io.Writer) error {
	if _, err := os.Stat(filepath.Join(dir, "index.html")); err != nil {
		return fmt.Errorf("there is no site in %s; run make build first", dir)
	}
	listener, err := net.Listen("tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("%s is already in use; choose another port, as in make run PORT=8081 or -addr 127.0.0.1:8081",
			address)
	} else if err != nil {
		return err
	}
	server := &http.Server{
		Handler:           site.Handler(confined(dir)),
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second,
		WriteTimeout: 5 * time.Minute, IdleTimeout: time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	_, _ = fmt.Fprintf(out, "Batchscope is at http://%s/\nPress Ctrl+C to stop.\n", listener.Addr())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil { // browsers hold connections open that they have not used
		return server.Close()
	}
	return nil
}

// confined is a directory that no link leads out of. It may be replaced while it is served.
type confined string

func (dir confined) Open(name string) (fs.File, error) { return os.OpenInRoot(string(dir), name) }
