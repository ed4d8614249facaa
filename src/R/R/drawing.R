# Draws a figure with R's own graphics. The program has decided all that it shows, and describes it in four shapes.

# The margins stay the user's own, so that more can be added to the plot.
draw_single <- function(panel, main, sub, keys, style) {
  old <- graphics::par(style)
  on.exit(graphics::par(old))
  draw_panel(panel, is_upright = FALSE)
  own <- c(panel$title, if (length(panel$title) > 0 && length(panel$remark) > 0) plain_run(", "), panel$remark)
  write_lines(main, c(sub, if (length(own) > 0) plotmath(own)), outer = FALSE)
  if (length(keys) > 0) {
    draw_legend(keys, emptiest_corner(panel, keys), cex = 0.85)
  }
}

draw_grid <- function(panels, columns, main, sub, keys, style) {
  old <- graphics::par(no.readonly = TRUE)
  on.exit(graphics::par(old))
  rows <- ceiling(length(panels) / columns)
  graphics::par(mfrow = c(rows, columns))

  # The letters are as large as the panels have room for, whatever the device's size.
  room <- graphics::par("din") / c(columns, rows) / graphics::par("cin")[[2]]
  graphics::par(cex = min(room / c(20, 14.5)), mgp = c(2, 0.6, 0), tcl = -0.3, bty = "l")
  graphics::par(style)

  keys <- lapply(keys, function(key) replace(key, "label", list(c(key$label, plain_run("   ")))))
  widest <- max(0, graphics::strwidth(labels_of(keys), "inches")) + 5 * graphics::strwidth("0", "inches")
  key_rows <- ceiling(length(keys) / max(1, floor(graphics::par("din")[[1]] / widest)))
  has_remarks <- any(vapply(panels, function(panel) length(panel$remark) > 0, TRUE))
  is_slanted <- panels[[1]]$x$slant > 0
  graphics::par(
    oma = c(1.1 * key_rows + 0.5, 0.3, length(sub) + 2, 0.5), mar = c(3.3 + 2 * is_slanted, 5.4, 2 + has_remarks, 0.6)
  )
  for (panel in panels) {
    draw_panel(panel, is_upright = TRUE)
    write_margin(plotmath(panel$title, letter = panel$letter), line = 0.4 + has_remarks)
    write_margin(plotmath(panel$remark), line = 0.2)
  }
  write_lines(main, sub, outer = TRUE)
  if (length(keys) > 0) {
    middle <- graphics::grconvertX(0.5, "ndc")
    foot <- graphics::grconvertY(0, "ndc")
    draw_legend(keys, middle, foot, xjust = 0.5, yjust = 0, ncol = ceiling(length(keys) / key_rows), xpd = NA)
  }
}

# A line that is too long for its place is set smaller.
write_margin <- function(text, line, size = 1, outer = FALSE, ...) {
  room <- graphics::par(if (outer) "din" else "fin")[[1]] * if (outer) 0.96 else 0.8
  size <- min(size, room / graphics::strwidth(text, "inches"))
  graphics::mtext(text, line = line, outer = outer, cex = size * graphics::par("cex"), las = 0, ...)
}

write_lines <- function(main, below, outer) {
  write_margin(main, line = 0.9 * length(below) + 0.5, size = 1.3, outer = outer, font = 2)
  for (i in seq_along(below)) {
    write_margin(below[i], line = 0.9 * (length(below) - i) + 0.2, size = 0.9, outer = outer)
  }
}

draw_panel <- function(panel, is_upright) {
  graphics::plot.new()
  log <- paste0(if (panel$x$is_log) "x" else "", if (panel$y$is_log) "y" else "")
  graphics::plot.window(panel$x$range, panel$y$range, log = log, xaxs = "i", yaxs = "i")
  lapply(panel$shapes, draw_shape)
  graphics::box()
  draw_axis(1, panel$x)
  draw_axis(2, panel$y, las = if (is_upright) 1 else graphics::par("las"))
  below <- graphics::par("mgp")[[1]]
  graphics::title(xlab = panel$x$title, line = below + if (is_upright && panel$x$slant > 0) 2 else 0)
  graphics::title(ylab = panel$y$title, line = if (is_upright) 3.9 else below - 0.4, xpd = NA)
}

draw_axis <- function(side, scale, ...) {
  at <- vapply(scale$ticks, function(tick) tick$at, 0)
  if (length(at) == 0) {
    graphics::axis(side, ...)
  } else if (scale$slant == 0) {
    graphics::axis(side, at, labels_of(scale$ticks), gap.axis = if (scale$has_names) -1 else 0.25, ...)
  } else {
    graphics::axis(side, at, FALSE)
    inches <- graphics::grconvertY(0, "npc", "inches") - graphics::strheight("0", "inches")
    foot <- graphics::grconvertY(inches, "inches")
    graphics::text(at, foot, labels_of(scale$ticks), srt = scale$slant, adj = c(1, 1), xpd = NA, cex = 0.85)
  }
}

draw_shape <- function(shape) {
  x <- unlist(shape$x)
  low <- unlist(shape$low)
  high <- unlist(shape$high)
  colour <- colour_of(shape)
  switch(shape$kind,
    line = graphics::lines(x, unlist(shape$y), col = colour, lty = strokes[[shape$stroke]], lwd = shape$width),
    points = {
      graphics::segments(x, low, x, high, col = colour)
      graphics::points(
        x, unlist(shape$y),
        col = colour, bg = fill_of(shape), pch = symbol_of(shape),
        cex = if (shape$marker %in% c("plus", "cross")) 1.5 else 1.2
      )
    },
    area = graphics::polygon(c(x, rev(x)), c(low, rev(high)), col = colour, border = NA),
    cells = graphics::rect(x - shape$width / 2, low, x + shape$width / 2, high, col = colour, border = colour)
  )
}

strokes <- c(solid = "solid", dashed = "dashed", dotted = "dotted", "dash-dot" = "dotdash")
symbols <- c(circle = 21, square = 22, triangle = 24, diamond = 23, plus = 3, cross = 4)

colour_of <- function(shape) grDevices::adjustcolor(shape$colour, shape$opacity)

fill_of <- function(shape) if (startsWith(shape$marker, "open-")) "white" else colour_of(shape)

symbol_of <- function(shape) symbols[[sub("open-", "", shape$marker, fixed = TRUE)]]

draw_legend <- function(keys, ...) {
  each <- function(what, type) vapply(keys, what, type)
  kind <- each(function(key) key$kind, "")
  is_line <- kind == "line"
  is_filled <- !is_line & kind != "points"
  graphics::legend(
    ..., legend = labels_of(keys), bty = "n", col = ifelse(is_filled, NA, each(colour_of, "")),
    lty = ifelse(is_line, strokes[each(function(key) key$stroke, "")], "blank"), lwd = ifelse(is_line, 1.8, 1),
    pch = ifelse(is_line, NA, ifelse(is_filled, symbols[["square"]], each(symbol_of, 0))),
    pt.bg = each(fill_of, ""), pt.cex = ifelse(is_filled, 2, 1), seg.len = 1.6, x.intersp = 0.6
  )
}

# The one in which the legend covers the fewest data.
emptiest_corner <- function(panel, keys) {
  along <- function(name, scale) {
    values <- unlist(lapply(panel$shapes, function(shape) shape[[name(shape)]]))
    if (scale$is_log) log10(values) else values
  }
  x <- along(function(shape) "x", panel$x)
  y <- along(function(shape) if (length(shape$y) > 0) "y" else "high", panel$y)
  corners <- c("topright", "topleft", "bottomright", "bottomleft")
  covered <- vapply(corners, function(corner) {
    box <- draw_legend(keys, corner, cex = 0.85, plot = FALSE)$rect
    sum(x >= box$left & x <= box$left + box$w & y <= box$top & y >= box$top - box$h)
  }, 0)
  corners[[which.min(covered)]]
}
