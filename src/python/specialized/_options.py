"""Written by .ci/write-help from the command's own options. Do not edit it by hand."""

MODEL = (
    "model", "NAME",
    "The growth model. `specialized models` lists them."
)
MODEL_FILE = (
    "model_file", "F.cs",
    "A C# file with your own model. It is code, and is run. If it has several, model picks one."
)
GROWTH = (
    "growth", "EXPR",
    "The per-capita growth rate as an expression in rho, such as \"r0*(1-rho)*exp(B*rho)\"."
)
FECUNDITY = (
    "fecundity", "EXPR",
    "An adult's mean offspring as an expression in rho, or in n and N, such as \"R^(1-rho)\"."
)
DISPERSAL = (
    "dispersal", "EXPR",
    "A factor d on the migration rate, as an expression such as \"1+A*rho\"."
)
PARAMETERS = (
    "parameters", "a dictionary or a data frame",
    "The model's parameters. Lists of values make a sweep, and each row of a data frame is one point."
)
TABLE = (
    "table", "FILE",
    "A CSV file in which each row is one point, and each column a parameter or a setting."
)
N = (
    "N", "V[,V…]",
    "Carrying capacities, from 1 to 1e12. [default: 1e4]"
)
MIGRATION = (
    "migration", "M[,M…]",
    "The fraction of a patch that leaves each generation. [default: 0.25]"
)
PATCHES = (
    "patches", "L",
    "Fix the window's width. [default: what the front needs, usually 300 or fewer]"
)
FRONT = (
    "front", "fluctuating|deterministic",
    "Draw each patch's total, or round it down. [default: fluctuating]"
)
GENOTYPES = (
    "genotypes", "1|2",
    "One genotype is faster, and measures no loss of diversity. [default: 2]"
)
OFFSPRING = (
    "offspring", "wright-fisher|poisson|negative-binomial:K",
    "The life cycle. [default: wright-fisher for a growth rate, poisson for a fecundity]"
)
DISPERSAL_KERNEL = (
    "dispersal_kernel", "nearest|gaussian:SD|laplace:SD|P0,P1,…",
    "Where a leaver goes. Numbers are the probabilities of the distances 0, 1, …. Several named kernels "
    "make a sweep. [default: nearest]"
)
RELEASE = (
    "release", "n[,n…]",
    "The adults that `spread` releases into patch 0. [default: N]"
)
PROTOCOL = (
    "protocol", "stationary|ensemble|genealogy|fixation|spread",
    "[default: genealogy if a sample is given, ensemble if replicates or generations are given, else "
    "stationary]"
)
GENERATIONS = (
    "generations", "T",
    "Generations per replicate. [default: 100 for spread. For an ensemble N if pushed and 2√N if pulled, "
    "within 1e4…1e6]"
)
SAMPLE = (
    "sample", "n",
    "Lineages in each genealogy. [default: 20]"
)
REPLICATES = (
    "replicates", "R",
    "Replicates per point. [default: 1000, or 400 fixations. A run with a target error takes what that "
    "needs.]"
)
LAG_FACTOR = (
    "lag_factor", "F",
    "Multiply the lags that a run starts with, to check that nothing depends on them. [default: 1]"
)
KERNEL = (
    "kernel", "NAME",
    "See `specialized kernels`. [default: the fastest that is accurate enough]"
)
DETECTION_LIMIT = (
    "detection_limit", "n[,n…]",
    "How many individuals make a patch count as occupied. [default: 1]"
)
BOTH_WAYS = (
    "both_ways", "True or False",
    "Release into an open line. The extent is then the furthest patch on either side."
)
CENSUSES = (
    "censuses", "R|all",
    "Store every census of the first R replicates in the result folder. [default: a few, for the picture]"
)
TARGET_ERROR = (
    "target_error", "E",
    "Run until D_f and Λ have this relative standard error. [default: 0.05]"
)
MAX_GENERATIONS = (
    "max_generations", "G",
    "The most generations to spend on one point's target. [default: 1e10]"
)
SEED = (
    "seed", "S",
    "Fixes every random number. [default: the result folder's, or drawn and printed]"
)
OUT = (
    "out", "DIR",
    "A result folder. The same command resumes or extends it."
)
TITLE = (
    "title", "TEXT",
    "The heading of the result folder's report."
)
THREADS = (
    "threads", "K",
    "Results do not depend on it. [default: all cores]"
)
TIME_LIMIT = (
    "time_limit", "SECONDS",
    "Stop after this wall time, and report the errors reached."
)
CHECKPOINT_EVERY = (
    "checkpoint_every", "SECONDS",
    "How often work is saved to the result folder. [default: 10]"
)
SHARD = (
    "shard", "I/K",
    "Run part I of K, counted from 0. `specialized merge` joins them."
)
DRY_RUN = (
    "dry_run", "True or False",
    "Print the points and their estimated core-time, and run nothing."
)
NOISE = (
    "noise", "wright-fisher|constant",
    "γ_n = 1 − ρ or γ_n = 1, with γ_f = 1 and γ_m = 0. [default: wright-fisher]"
)
GAMMA_N = (
    "gamma_n", "V|1-rho",
    "The strength of demographic noise: a constant, or 1 − ρ."
)
GAMMA_F = (
    "gamma_f", "V|1-rho",
    "The strength of genetic drift: a constant, or 1 − ρ."
)
GAMMA_M = (
    "gamma_m", "V|1-rho",
    "The strength of migration noise: a constant, or 1 − ρ."
)
CUTOFF = (
    "cutoff", "RHO",
    "The density below which growth is cut off, for the cutoff's Δv. [default: 1/N]"
)
NO_LATTICE = (
    "no_lattice", "True or False",
    "Leave out the lattice theory, which takes most of the time."
)
CSV = (
    "csv", "FILE",
    "Write the profiles and distributions to a CSV file."
)
PLOT = (
    "plot", "FILE.svg",
    "Draw the profiles, with their distributions and foci."
)
TIME = (
    "time", "T",
    "Add to the CSV a marker's frequency after, and a lineage's place before, T generations."
)
START = (
    "start", "ZETA",
    "The marker starts ahead of this position, and the lineage at it. [default: 0]"
)
ALONG = (
    "along", "NAME",
    "The parameter to scan, if several have lists. The others make a sweep."
)
LATTICE = (
    "lattice", "True or False",
    "Find the lattice's boundaries, not the continuum's."
)

OPTIONS = {
    "run": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, PATCHES, FRONT,
        GENOTYPES, OFFSPRING, DISPERSAL_KERNEL, RELEASE, PROTOCOL, GENERATIONS, SAMPLE, REPLICATES,
        LAG_FACTOR, KERNEL, DETECTION_LIMIT, BOTH_WAYS, CENSUSES, TARGET_ERROR, MAX_GENERATIONS, SEED, OUT,
        TITLE, THREADS, TIME_LIMIT, CHECKPOINT_EVERY, SHARD, DRY_RUN,
    ],
    "spread": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, FRONT, GENOTYPES,
        OFFSPRING, DISPERSAL_KERNEL, RELEASE, GENERATIONS, REPLICATES, KERNEL, DETECTION_LIMIT, BOTH_WAYS,
        CENSUSES, SEED, OUT, TITLE, THREADS, TIME_LIMIT, CHECKPOINT_EVERY, SHARD, DRY_RUN,
    ],
    "genealogy": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, PATCHES, FRONT,
        OFFSPRING, DISPERSAL_KERNEL, SAMPLE, REPLICATES, LAG_FACTOR, KERNEL, SEED, OUT, TITLE, THREADS,
        TIME_LIMIT, CHECKPOINT_EVERY, SHARD, DRY_RUN,
    ],
    "fixation": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, FRONT, OFFSPRING,
        DISPERSAL_KERNEL, REPLICATES, KERNEL, SEED, OUT, TITLE, THREADS, TIME_LIMIT, CHECKPOINT_EVERY,
        SHARD, DRY_RUN,
    ],
    "theory": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, OFFSPRING,
        DISPERSAL_KERNEL, FRONT, THREADS, NOISE, GAMMA_N, GAMMA_F, GAMMA_M, CUTOFF, NO_LATTICE, CSV, PLOT,
        TIME, START,
    ],
    "phase": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL, PARAMETERS, TABLE, N, MIGRATION, OFFSPRING,
        DISPERSAL_KERNEL, ALONG, LATTICE,
    ],
    "models": [
        MODEL, MODEL_FILE, GROWTH, FECUNDITY, DISPERSAL,
    ],
}
