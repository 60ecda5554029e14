LINTER_VERSION := v2.15.0
LINTER := .tools/$(LINTER_VERSION)/golangci-lint
AXE_VERSION := 4.14.1
AXE := .tools/axe-$(AXE_VERSION)/node_modules/axe-core/axe.min.js
FUZZTIME ?= 1m
PORT ?= 8080

.PHONY: run dist test audit fuzz lint bench browser clean

run:
	go run ./web/pack -serve -port $(PORT)

dist:
	go run ./web/pack

# The browser tests build the site themselves, which the test cache cannot see. make lint does the vetting.
test: browser
	GOGC=400 go test -count=1 -vet=off -parallel 3 -timeout 20m ./...

# Checks every view against WCAG 2.2 A and AA. It needs npm, to fetch axe-core.
audit: browser $(AXE)
	AXE="$(CURDIR)/$(AXE)" go test -count=1 -tags axe -run Axe ./web/browsertest

fuzz:
	go test ./internal/scenario -run '^$$' -fuzz FuzzFromLink -fuzztime $(FUZZTIME)
	go test ./sim/law -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME)
	go test ./internal/numeral -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME)
	go test ./internal/recording/reader -run '^$$' -fuzz FuzzRead -fuzztime $(FUZZTIME) -fuzzminimizetime 1s
	go test ./ui/internal/lesson -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME) -fuzzminimizetime 1s

# With -trimpath, the wasm checks compile the same packages as the site does.
lint: $(LINTER)
	go vet ./...
	GOOS=js GOARCH=wasm go vet -trimpath ./...
	$(LINTER) run --build-tags axe ./...
	GOOS=js GOARCH=wasm GOFLAGS=-trimpath $(LINTER) run ./...

bench: browser
	go run ./web/bench

browser:
	go run ./web/findbrowser

clean:
	rm -rf dist .tools

# Unoptimised, the linter builds in two thirds of the time, and runs as fast.
$(LINTER):
	GOBIN="$(CURDIR)/$(@D)" go install -gcflags='all=-N -l -dwarf=false' -gcflags=std= -ldflags='-s -w' \
		github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)

$(AXE):
	npm install --silent --no-package-lock --prefix .tools/axe-$(AXE_VERSION) axe-core@$(AXE_VERSION)
