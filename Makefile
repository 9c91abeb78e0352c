# `make` regenerates the paper; `make help` lists the rest.
# tardy itself decides what is stale, by content, so every target is phony.

# Any other folder keeps the profile that it last ran, unless PROFILE is given.
DIR     ?= .
PROFILE ?= $(if $(filter . ./,$(DIR)),default)
SOLVER  :=
FLAGS   ?=

export CGO_ENABLED := 0
TARDY  := bin/tardy
STAGES := generate filter solve aggregate plot render
ON      = $(if $(SOLVER), --solver "$(SOLVER)")
STUDY   = $(if $(PROFILE),--profile "$(PROFILE)")$(ON) --dir "$(DIR)"
LINTER := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: all quick long record paper pdf $(STAGES) status verify diff keep-committed build solvers
.PHONY: test test-short test-examples test-slurm test-arm64 bench bench-large bench-pipeline lint dist help
.NOTPARALLEL:

all: build solvers ## run every stale stage; leaves data/, figures/ and report/
	@$(TARDY) run $(STUDY) $(FLAGS)

quick: build solvers ## a small study in seconds, into runs/quick
	@$(TARDY) run --profile quick$(ON) --dir "runs/quick$(SOLVER:%=-%)" $(FLAGS)

long: build solvers ## like make, and solve what the recording lacks; FLAGS=--force solves it all again, for hours
	@$(TARDY) run --long $(STUDY) $(FLAGS)

record: build ## turn the long solves in DIR into the recording that is built into tardy
	@$(TARDY) record --dir "$(DIR)" --out stages/internal/recording/solves.log $(FLAGS)

paper: build solvers ## the paper's cells, samples and 2-hour limit, into runs/paper; takes roughly a CPU-week
	@$(TARDY) run --long --profile paper$(ON) --dir "runs/paper$(SOLVER:%=-%)" $(FLAGS)

pdf: ## turn the report in DIR into a PDF, with pandoc and typst, which it installs
	@scripts/install-packages pdf
	@scripts/pdf "$(DIR)"

solve: solvers
$(STAGES): build
	@$(TARDY) run $@ $(STUDY) $(FLAGS)

status: build ## say which stages are stale, and why
	@$(TARDY) status $(STUDY)

verify: build ## check the run in DIR, with no solver
	@$(TARDY) verify "$(DIR)" $(FLAGS)

diff: build ## compare the committed run with the one in DIR; FLAGS=--all shows every cell
	@scripts/committed-run fetch
	@$(TARDY) diff runs/committed "$(DIR)" $(FLAGS)

# A download has no git to bring the committed run back, so make diff needs a copy from before the first run.
all long $(STAGES): keep-committed
keep-committed:
	@if [ "$(DIR)" -ef . ]; then scripts/committed-run keep; fi

# Without -buildvcs=false, Go asks git for the commit, and fails in a checkout that another user owns.
build: ## build bin/tardy; needs only Go
	@mkdir -p "$(dir $(TARDY))" 2>/dev/null && [ -w "$(dir $(TARDY))" ] || \
		{ echo "You may not write to $(dir $(TARDY)) here. Copy this folder to one of your own, and run make there." >&2; exit 2; }
	@go build -buildvcs=false -trimpath -o $(TARDY) ./cmd/tardy

solvers: build ## install the solvers that are missing
	@scripts/install-packages solvers $(TARDY)

test: solvers ## run the tests, on the real solvers and the real binary
	@scripts/install-packages test
	go test -timeout 30m ./...

test-short: solvers ## run the quick tests, in under a minute
	@scripts/install-packages test
	go test -short ./...

test-examples: solvers ## test the solvers in examples/solvers, on SciPy and Octave, which it installs
	@scripts/install-packages examples
	PATH="$$PATH:$${XDG_DATA_HOME:-$$HOME/.local/share}/tardy/solvers/bin" go test -run '^TestExample' ./cmd/tardy -args -examples

test-slurm: build solvers ## test tardy slurm on a one-node Slurm that it starts and stops; needs root
	@scripts/install-packages slurm
	scripts/test-slurm $(TARDY)

test-arm64: ## compute the committed draws, optima and summaries again on emulated arm64
	@scripts/install-packages arm64
	scripts/test-arm64

bench: solvers ## run the benchmarks of the solvers, in about 8 minutes
	go test -run '^$$' -bench . -cpu 1 ./milp
	go test -run '^$$' -bench . -skip '^Benchmark(Releases|Shop|LongNoReleases|Large)' -cpu 1 -benchtime 1x -timeout 1h ./schedule -args -orlib "$(abspath $(ORLIB))"
	go test -run '^$$' -bench '^Benchmark(Releases|Shop|LongNoReleases)' -benchtime 1x -timeout 1h ./schedule
	@[ -n "$(ORLIB)" ] || echo "For OR-Library's wt40 too: make bench ORLIB=FOLDER"

bench-large: ## measure the gap on 1,000 to 1,000,000 jobs, in about 8 minutes; SEED=N draws others
	go test -run '^$$' -bench '^BenchmarkLarge' -benchtime 1x -timeout 1h ./schedule -args $(SEED:%=-seed %)

bench-pipeline: solvers ## measure how the stages scale with workers and with instances
	go test -run '^$$' -bench . -benchtime 1x -timeout 30m ./cmd/tardy

dist: ## build archives for Linux and macOS, on amd64 and arm64, into dist/
	scripts/dist

lint: ## run go vet and golangci-lint
	go vet ./...
	go run $(LINTER) run ./...

help: ## print this list
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  make %-15s %s\n", $$1, $$2 }' Makefile
	@echo "  make STAGE           run one stage: $(STAGES)"
	@echo
	@echo "PROFILE (quick, default, paper or a TOML file), DIR and FLAGS choose another study:"
	@echo "  make PROFILE=mine.toml DIR=runs/mine FLAGS='--seed 7 --workers 4'"
	@echo "SOLVER replaces the profile's solvers, as in make paper SOLVER=matlab, into runs/paper-matlab"
