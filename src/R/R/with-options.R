# Written by .ci/write-help from the command's own options. Do not edit it by hand.

#' @name run
#' @rdname run
#' @noMd
#' @section Options:
#' \describe{
#' \item{\code{model} (NAME)}{The growth model. `specialized models` lists them.}
#' \item{\code{model_file} (F.cs)}{A C# file with your own model. It is code, and is run. If it has
#'   several, model picks one.}
#' \item{\code{growth} (EXPR)}{The per-capita growth rate as an expression in rho, such as
#'   "r0*(1-rho)*exp(B*rho)".}
#' \item{\code{fecundity} (EXPR)}{An adult's mean offspring as an expression in rho, or in n and N,
#'   such as "R^(1-rho)".}
#' \item{\code{dispersal} (EXPR)}{A factor d on the migration rate, as an expression such as
#'   "1+A*rho".}
#' \item{\code{parameters} (a named list or a data frame)}{The model's parameters. Lists of values make
#'   a sweep, and each row of a data frame is one point.}
#' \item{\code{table} (FILE)}{A CSV file in which each row is one point, and each column a parameter or
#'   a setting.}
#' \item{\code{N} (V[,V…])}{Carrying capacities, from 1 to 1e12. [default: 1e4]}
#' \item{\code{migration} (M[,M…])}{The fraction of a patch that leaves each generation. [default:
#'   0.25]}
#' \item{\code{patches} (L)}{Fix the window's width. [default: what the front needs, usually 300 or
#'   fewer] For \code{run()}, \code{genealogy()}.}
#' \item{\code{front} (fluctuating|deterministic)}{Draw each patch's total, or round it down. [default:
#'   fluctuating]}
#' \item{\code{genotypes} (1|2)}{One genotype is faster, and measures no loss of diversity. [default:
#'   2] For \code{run()}, \code{spread()}.}
#' \item{\code{offspring} (wright-fisher|poisson|negative-binomial:K)}{The life cycle. [default:
#'   wright-fisher for a growth rate, poisson for a fecundity]}
#' \item{\code{dispersal_kernel} (nearest|gaussian:SD|laplace:SD|P0,P1,…)}{Where a leaver goes. Numbers
#'   are the probabilities of the distances 0, 1, …. Several named kernels make a sweep. [default:
#'   nearest]}
#' \item{\code{release} (n[,n…])}{The adults that `spread` releases into patch 0. [default: N] For
#'   \code{run()}, \code{spread()}.}
#' \item{\code{protocol} (stationary|ensemble|genealogy|fixation|spread)}{[default: genealogy if a
#'   sample is given, ensemble if replicates or generations are given, else stationary] For
#'   \code{run()}.}
#' \item{\code{generations} (T)}{Generations per replicate. [default: 100 for spread. For an ensemble N
#'   if pushed and 2√N if pulled, within 1e4…1e6] For \code{run()}, \code{spread()}.}
#' \item{\code{sample} (n)}{Lineages in each genealogy. [default: 20] For \code{run()},
#'   \code{genealogy()}.}
#' \item{\code{replicates} (R)}{Replicates per point. [default: 1000, or 400 fixations. A run with a
#'   target error takes what that needs.]}
#' \item{\code{lag_factor} (F)}{Multiply the lags that a run starts with, to check that nothing depends
#'   on them. [default: 1] For \code{run()}, \code{genealogy()}.}
#' \item{\code{kernel} (NAME)}{See `specialized kernels`. [default: the fastest that is accurate
#'   enough]}
#' \item{\code{detection_limit} (n[,n…])}{How many individuals make a patch count as occupied.
#'   [default: 1] For \code{run()}, \code{spread()}.}
#' \item{\code{both_ways} (TRUE or FALSE)}{Release into an open line. The extent is then the furthest
#'   patch on either side. For \code{run()}, \code{spread()}.}
#' \item{\code{censuses} (R|all)}{Store every census of the first R replicates in the result folder.
#'   [default: a few, for the picture] For \code{run()}, \code{spread()}.}
#' \item{\code{target_error} (E)}{Run until D_f and Λ have this relative standard error. [default:
#'   0.05] For \code{run()}.}
#' \item{\code{max_generations} (G)}{The most generations to spend on one point's target. [default:
#'   1e10] For \code{run()}.}
#' \item{\code{seed} (S)}{Fixes every random number. [default: the result folder's, or drawn and
#'   printed]}
#' \item{\code{out} (DIR)}{A result folder. The same command resumes or extends it.}
#' \item{\code{title} (TEXT)}{The heading of the result folder's report.}
#' \item{\code{threads} (K)}{Results do not depend on it. [default: all cores]}
#' \item{\code{time_limit} (SECONDS)}{Stop after this wall time, and report the errors reached.}
#' \item{\code{checkpoint_every} (SECONDS)}{How often work is saved to the result folder. [default:
#'   10]}
#' \item{\code{shard} (I/K)}{Run part I of K, counted from 0. `specialized merge` joins them.}
#' \item{\code{dry_run} (TRUE or FALSE)}{Print the points and their estimated core-time, and run
#'   nothing.}
#' }
NULL

#' @name theory
#' @rdname theory
#' @noMd
#' @section Options:
#' \describe{
#' \item{\code{model} (NAME)}{The growth model. `specialized models` lists them.}
#' \item{\code{model_file} (F.cs)}{A C# file with your own model. It is code, and is run. If it has
#'   several, model picks one.}
#' \item{\code{growth} (EXPR)}{The per-capita growth rate as an expression in rho, such as
#'   "r0*(1-rho)*exp(B*rho)".}
#' \item{\code{fecundity} (EXPR)}{An adult's mean offspring as an expression in rho, or in n and N,
#'   such as "R^(1-rho)".}
#' \item{\code{dispersal} (EXPR)}{A factor d on the migration rate, as an expression such as
#'   "1+A*rho".}
#' \item{\code{parameters} (a named list or a data frame)}{The model's parameters. Lists of values make
#'   a sweep, and each row of a data frame is one point. For \code{theory()}, \code{phase()}.}
#' \item{\code{table} (FILE)}{A CSV file in which each row is one point, and each column a parameter or
#'   a setting. For \code{theory()}, \code{phase()}.}
#' \item{\code{N} (V[,V…])}{Carrying capacities, from 1 to 1e12. [default: 1e4] For \code{theory()},
#'   \code{phase()}.}
#' \item{\code{migration} (M[,M…])}{The fraction of a patch that leaves each generation. [default:
#'   0.25] For \code{theory()}, \code{phase()}.}
#' \item{\code{offspring} (wright-fisher|poisson|negative-binomial:K)}{The life cycle. [default:
#'   wright-fisher for a growth rate, poisson for a fecundity] For \code{theory()}, \code{phase()}.}
#' \item{\code{dispersal_kernel} (nearest|gaussian:SD|laplace:SD|P0,P1,…)}{Where a leaver goes. Numbers
#'   are the probabilities of the distances 0, 1, …. Several named kernels make a sweep. [default:
#'   nearest] For \code{theory()}, \code{phase()}.}
#' \item{\code{front} (fluctuating|deterministic)}{Draw each patch's total, or round it down. [default:
#'   fluctuating] For \code{theory()}.}
#' \item{\code{threads} (K)}{Results do not depend on it. [default: all cores] For \code{theory()}.}
#' \item{\code{noise} (wright-fisher|constant)}{γ_n = 1 − ρ or γ_n = 1, with γ_f = 1 and γ_m = 0.
#'   [default: wright-fisher] For \code{theory()}.}
#' \item{\code{gamma_n} (V|1-rho)}{The strength of demographic noise: a constant, or 1 − ρ. For
#'   \code{theory()}.}
#' \item{\code{gamma_f} (V|1-rho)}{The strength of genetic drift: a constant, or 1 − ρ. For
#'   \code{theory()}.}
#' \item{\code{gamma_m} (V|1-rho)}{The strength of migration noise: a constant, or 1 − ρ. For
#'   \code{theory()}.}
#' \item{\code{cutoff} (RHO)}{The density below which growth is cut off, for the cutoff's Δv. [default:
#'   1/N] For \code{theory()}.}
#' \item{\code{no_lattice} (TRUE or FALSE)}{Leave out the lattice theory, which takes most of the time.
#'   For \code{theory()}.}
#' \item{\code{csv} (FILE)}{Write the profiles and distributions to a CSV file. For \code{theory()}.}
#' \item{\code{plot} (FILE.svg)}{Draw the profiles, with their distributions and foci. For
#'   \code{theory()}.}
#' \item{\code{time} (T)}{Add to the CSV a marker's frequency after, and a lineage's place before, T
#'   generations. For \code{theory()}.}
#' \item{\code{start} (ZETA)}{The marker starts ahead of this position, and the lineage at it.
#'   [default: 0] For \code{theory()}.}
#' \item{\code{along} (NAME)}{The parameter to scan, if several have lists. The others make a sweep.
#'   For \code{phase()}.}
#' \item{\code{lattice} (TRUE or FALSE)}{Find the lattice's boundaries, not the continuum's. For
#'   \code{phase()}.}
#' }
NULL
