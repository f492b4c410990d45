PORT ?= 8080

.PHONY: run build dist test studies lint bench docs

run: build
	go run ./cmd/serve -addr 127.0.0.1:$(PORT)

build:
	go run ./cmd/build

dist:
	go run ./cmd/build -zip batchscope-site.zip

test:
	go run ./internal/chromium/ensure
	go test -timeout 60m ./...

studies:
	go test -timeout 60m -tags studies ./cmd/study ./app/lessons

lint:
	bash .ci/lint

bench:
	go run ./internal/chromium/ensure
	go run ./internal/bench $(ONLY)

docs:
	go run ./cmd/study settings > docs/settings.md
	go run ./cmd/study -figures docs/images paper
	go run ./cmd/study limit
	go run ./cmd/study unseen
	go run ./cmd/study steady
