LINTER_VERSION := v2.15.0
LINTER := .tools/$(LINTER_VERSION)/golangci-lint
PORT ?= 8080

.PHONY: run dist test lint bench browser clean

run:
	go run ./web/pack -serve -port $(PORT)

dist:
	go run ./web/pack

# The browser tests build the site themselves, which the test cache cannot see.
test: browser
	go test -count=1 ./...

lint: $(LINTER)
	go vet ./...
	GOOS=js GOARCH=wasm go vet ./...
	$(LINTER) run ./...
	GOOS=js GOARCH=wasm $(LINTER) run ./...

bench: browser
	go run ./web/bench

browser:
	go run ./web/findbrowser

clean:
	rm -rf dist .tools

$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
