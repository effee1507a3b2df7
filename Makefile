VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS = linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

# go.mod's runtime setting, and one that it cannot hold: without it Go takes a memory profile sample at every start.
LINK_FLAGS = -X runtime.godebugDefault=updatemaxprocs=0,memprofilerate=0

export CGO_ENABLED = 0

.PHONY: build test lint cross bench dist clean

build:
	go build -ldflags '$(LINK_FLAGS)' -o bin/ ./cmd/...

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "gofmt is needed: $$unformatted"; exit 1; }
	go vet ./...
	go run $(STATICCHECK) ./...

# Everything compiles for a second processor and for the other two systems.
cross:
	GOOS=darwin GOARCH=arm64 go build ./...
	GOOS=windows GOARCH=amd64 go build ./...

bench:
	go test -p 1 -run '^$$' -bench . -benchmem ./...

# One archive for each platform, with the commands, the manual, and the examples and macros that it links to.
dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=asm360-$(VERSION)-$$os-$$arch; \
		echo dist/$$name; \
		GOOS=$$os GOARCH=$$arch go build -trimpath \
			-ldflags '$(LINK_FLAGS) -s -w -X asm360/cmd/internal/cli.version=$(VERSION)' -o dist/$$name/ ./cmd/...; \
		tar -cf - README.md docs star1/examples star1/macros | tar -xf - -C dist/$$name; \
		if [ $$os = windows ]; then (cd dist && zip -qr $$name.zip $$name); \
		else tar -czf dist/$$name.tar.gz -C dist $$name; fi; \
		rm -r dist/$$name; \
	done

clean:
	rm -rf bin dist
