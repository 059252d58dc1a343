PREFIX ?= /usr/local

# No build server outlives make.
export MSBUILDDISABLENODEREUSE := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1
export UseSharedCompilation := false

SOLUTION := Alan.Compiler.sln
LIBRARY := src/Alan.CodeAnalysis
SOURCES := $(shell find src -type f) $(wildcard Directory.*.props)
C_WARNINGS := -std=c11 -Wall -Wextra -Werror -O2 -c -o /dev/null

.PHONY: all packages demo test lint bench pack install syntax api clean distclean

all: packages bin/alanc

packages:
	@tools/need gcc binutils llvm

bin/alanc: $(SOURCES) | packages
	dotnet publish src/Alan.Driver -c Release -o artifacts/native -v quiet
	@mkdir -p bin && rm -f $@ && cp artifacts/native/alanc $@

demo: all
	bin/alanc run -O examples/queens.alan

test: all
	dotnet test test/Alan.Tests -c Release -v quiet --logger "console;verbosity=minimal"

# The build runs the analyzers and the nullable checks, with warnings as errors.
lint: packages
	gcc $(C_WARNINGS) src/Alan.Runtime.c
	gcc $(C_WARNINGS) -DALAN_FREESTANDING -ffreestanding src/Alan.Runtime.c
	dotnet build $(SOLUTION) -c Release -v quiet
	dotnet format $(SOLUTION) --verify-no-changes --no-restore

# PARTS may name some of: programs interpreter latency scale library
bench: all
	@tools/need clang-19 hyperfine python3 time
	dotnet run --project bench/Alan.Benchmarks -c Release -- $(PARTS)

pack: packages
	dotnet pack $(LIBRARY) -c Release -o artifacts/packages -v quiet

install: all
	install -D bin/alanc "$(DESTDIR)$(PREFIX)/bin/alanc"

# After a change to a grammar file.
syntax:
	dotnet run --project tools/Alan.SyntaxGenerator -c Release -- $(LIBRARY)/Languages/*/*.grammar

# After an addition to the public API.
api:
	tools/record-api $(LIBRARY)

clean:
	rm -rf artifacts a.out examples/*.imm examples/*.asm

distclean: clean
	rm -rf bin
