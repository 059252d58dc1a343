PREFIX ?= /usr/local
FUZZ_COUNT ?= 1000
PORT ?= 8080

# No build server outlives make.
export MSBUILDDISABLENODEREUSE := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1
export UseSharedCompilation := false

SOLUTION := Alan.Compiler.sln
LIBRARY := src/Alan.CodeAnalysis
SOURCES := $(shell find src -type f -not -path "src/Alan.Playground/*") $(wildcard Directory.*.props)
PAGE := $(LIBRARY)/Services/Page
SITE := artifacts/playground
DOTNET_TEST := dotnet test test/Alan.Tests -c Release -v quiet --logger "console;verbosity=minimal"
NPM_INSTALL := npm install --no-package-lock --no-audit --no-fund --silent
CROSS_TOOLS := clang-19 aarch64-linux-gnu-gcc libc6-dev-arm64-cross zip
C_WARNINGS := -std=c11 -Wall -Wextra -Werror -O2 -c -o /dev/null

.PHONY: all packages demo test test-platforms test-playground bench-playground playground serve viewer dist fuzz fuzz-front-ends lint bench pack vsix install syntax api clean distclean

all: packages bin/alanc

packages:
	@tools/need gcc binutils llvm

bin/alanc: $(SOURCES) | packages
	dotnet publish src/Alan.Driver -c Release -o artifacts/native -v quiet
	@mkdir -p bin && rm -f $@ && cp artifacts/native/alanc $@

demo: all
	bin/alanc run -O examples/queens.alan

# The tests also drive alanc through gdb, SPIM, a browser, Neovim and VS Code's client, and with the oldest LLVM.
test: all
	@tools/need gdb spim chromium node nvim python3 libllvm15 qemu-x86_64 riscv64-linux-gnu-as
	cd test/clients && $(NPM_INSTALL)
	$(DOTNET_TEST) --filter Category!=Platforms

test-platforms: all
	@tools/need $(CROSS_TOOLS) wine qemu-aarch64
	tools/dist linux-arm64 win-x64
	$(DOTNET_TEST) --filter Category=Platforms

test-playground: playground
	@tools/need chromium
	cd web && node --test test/playground.test.js

bench-playground: playground
	@tools/need chromium
	cd web && node test/speed.js

web/node_modules: web/package-lock.json
	@tools/need node
	cd web && npm ci --no-audit --no-fund --silent && touch node_modules

# The library's runtime for x86-64, which the assembly stage needs, is compiled by gcc.
playground: web/node_modules
	@tools/need gcc
	rm -rf $(SITE) artifacts/wasm
	dotnet publish src/Alan.Playground -c Release -o artifacts/wasm -v quiet
	mv artifacts/wasm/wwwroot $(SITE)
	cp LICENSE THIRD-PARTY-NOTICES.md $(SITE)
	cd web && node build.js playground ../$(SITE)

serve: playground
	node web/serve.js $(SITE) $(PORT)

fuzz: all
	@tools/need spim qemu-riscv32 riscv64-linux-gnu-as
	for language in alan dana cimple simplanplus zeno; do \
	    bin/alanc fuzz --lang $$language --count $(FUZZ_COUNT)0 --engines interpreter-O,direct,direct-O && \
	    bin/alanc fuzz --lang $$language --count $(FUZZ_COUNT) --engines llvm,llvm-O,c,c-O || exit; \
	done
	bin/alanc fuzz --lang cimple --count $(FUZZ_COUNT) --engines mips,mips-O,riscv,riscv-O
	bin/alanc fuzz --lang simplanplus --count $(FUZZ_COUNT) --engines svm,svm-O

fuzz-front-ends: packages
	ALAN_TEST_SCALE=100 $(DOTNET_TEST) --filter MutationTests

# Alan.Runtime.c and single-file.c include all of src/Runtime, once for each system.
# The build runs the analyzers and the nullable checks, with warnings as errors.
lint: packages web/node_modules
	cd web && npx tsc && npx eslint . && node build.js explorer ../artifacts/viewer
	for file in page.g.js page.g.css; do cmp artifacts/viewer/$$file $(PAGE)/$$file || { echo "Run make viewer."; exit 1; }; done
	gcc $(C_WARNINGS) src/Alan.Runtime.c
	gcc $(C_WARNINGS) -DALAN_FREESTANDING -ffreestanding src/Alan.Runtime.c
	gcc $(C_WARNINGS) -DALAN_FREESTANDING -DALAN_WINDOWS -ffreestanding src/Alan.Runtime.c
	gcc $(C_WARNINGS) -pedantic -include src/Runtime/single-file.h src/Runtime/single-file.c
	gcc $(C_WARNINGS) -pedantic -U__unix__ -include src/Runtime/single-file.h src/Runtime/single-file.c
	dotnet build $(SOLUTION) -c Release -v quiet
	dotnet format $(SOLUTION) --verify-no-changes --no-restore
	for sample in samples/*/*.csproj; do \
	    dotnet build $$sample -c Release -v quiet && dotnet format $$sample --verify-no-changes --no-restore || exit; \
	done

# PARTS may name some of: programs aside plain interpreter embedding latency scale growth library
bench: all
	@tools/need clang-19 tcc hyperfine python3 time
	dotnet run --project bench/Alan.Benchmarks -c Release -- $(PARTS)

# The tool is three packages: a native one, a portable one, and the one that points to whichever suits.
pack: packages
	dotnet pack $(LIBRARY) -c Release -o artifacts/packages -v quiet
	dotnet pack src/Alan.Driver -c Release -o artifacts/packages -v quiet -r linux-x64
	dotnet pack src/Alan.Driver -c Release -o artifacts/packages -v quiet -r any -p:PublishAot=false
	dotnet pack src/Alan.Driver -c Release -o artifacts/packages -v quiet

dist: all
	@tools/need $(CROSS_TOOLS)
	tools/dist linux-x64 linux-arm64 win-x64 osx-arm64

vsix:
	@tools/need node
	@mkdir -p artifacts/packages
	cd editors/vscode && npm ci --no-audit --no-fund --silent && npx vsce package --allow-missing-repository --skip-license -o ../../artifacts/packages/alanc.vsix

install: all
	install -D bin/alanc "$(DESTDIR)$(PREFIX)/bin/alanc"

# After a change to a grammar file.
syntax:
	dotnet run --project tools/Alan.SyntaxGenerator -c Release -- $(LIBRARY)/Languages/*/*.grammar

# After a change to web/viewer or web/explorer. The library embeds the result, and so builds without Node.
viewer: web/node_modules
	cd web && node build.js explorer ../$(PAGE)

# After an addition to the public API.
api:
	tools/record-api $(LIBRARY)

clean:
	rm -rf artifacts a.out examples/*.imm examples/*.asm examples/*.int examples/*.symb examples/*.c test/clients/node_modules editors/vscode/node_modules web/node_modules

distclean: clean
	rm -rf bin
