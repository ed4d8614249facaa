#' Plot a result
#'
#' Draws one figure of a result with R's own graphics. By default it is the first of its report, which for a sweep
#' shows each estimate against what was swept. The data frame of [theory()] is drawn in the same way, also after its
#' rows have been filtered.
#'
#' To save the figure, open a device first, as in `png("talk.png", 8, 4.5, "in", res = 200)` or
#' `pdf("talk.pdf", 8, 4.5)`. A single panel is an ordinary plot: it keeps to `par(mfrow = )`, and [lines()] or
#' [abline()] add to it.
#'
#' @param x A [result][specialized_result], or the data frame of [theory()].
#' @param figure Its name, such as `"sweep"` or `"space-time"`. `names(figures(x))` lists those of a result.
#' @param panel One panel's letter, or its quantity, such as `"diversity_loss"`.
#' @param main,sub,xlab,ylab,xlim,ylim In place of the figure's own. `sub` is the line that names the model.
#' @param ... Graphical parameters for [par()], such as `cex` or `family`.
#' @return The figure's description as a list, invisibly.
#' @examplesIf nzchar(Sys.which("specialized"))
#' result <- spread(model = "ricker", parameters = list(R = 2:5), N = 225, generations = 20, replicates = 100)
#' plot(result, panel = "extent", main = "Faster growth, faster spread")
#' abline(h = 15, lty = 3)
#' @export
plot.specialized_result <- function(x, figure = NULL, panel = NULL, main = NULL, sub = NULL, xlab = NULL, ylab = NULL,
                                    xlim = NULL, ylim = NULL, ...) {
  described <- describe(x, figure, panel)
  restyled <- function(scale, title, range) {
    scale$title <- if (is.null(title)) plotmath(scale$title) else title
    scale$range <- if (is.null(range)) unlist(scale$range) else range
    scale$ticks <- if (is.null(range) || scale$has_names) scale$ticks else list()
    scale
  }
  panels <- lapply(described$panels, function(each) {
    each$x <- restyled(each$x, xlab, xlim)
    each$y <- restyled(each$y, ylab, ylim)
    each
  })
  main <- if (is.null(main)) plotmath(described$title, bold = TRUE) else main
  sub <- if (is.null(sub)) do.call(c, lapply(described$subject, plotmath)) else sub

  if (length(panels) == 1) {
    draw_single(panels[[1]], main, sub, described$legend, list(...))
  } else {
    draw_grid(panels, described$columns, main, sub, described$legend, list(...))
  }
  invisible(described)
}

#' @rdname plot.specialized_result
#' @export
plot.specialized_table <- function(x, ...) {
  # A choice of its columns is plotted as any data frame is.
  is_whole <- all(c("model", "class", "velocity") %in% names(x)) || all(c("value", "below", "above") %in% names(x))
  if (is_whole) plot.specialized_result(x, ...) else NextMethod()
}

describe <- function(x, figure, panel) {
  options <- list(figure = figure, panel = panel)
  frame <- if (is.data.frame(x)) x else x$estimates
  if (is.null(frame)) {
    fail("This result has no estimates, so there is nothing to plot.", "specialized_bad_input")
  }
  reply <- if (is.data.frame(x) || is.null(x$folder)) {
    call_program("plot", NULL, c(options, columns = as.character(to_json(columns_of(frame)))))
  } else {
    call_program("plot", require_folder(x), c(options, list(points = unique(frame$point))))
  }
  with_decimal_point(jsonlite::parse_json(warn(reply)$json))
}
