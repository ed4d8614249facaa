# A figure's texts as R's mathematical annotation, which every device can set, in every locale. Nothing is parsed, so a
# user's formula stays as it was typed.

greek <- c(
  "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
  "omicron", "pi", "rho", "sigma1", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"
)

# By their code points: the letters and signs that the fonts of pdf() lack.
signs <- c(
  structure(lapply(greek, as.name), names = 0x3B1 + seq_along(greek) - 1),
  structure(lapply(sub("^(.)", "\\U\\1", greek, perl = TRUE), as.name), names = 0x391 + seq_along(greek) - 1),
  structure(
    list("-", quote(infinity), quote(NULL %->% NULL), "<", ">", "..."),
    names = c(0x2212, 0x221E, 0x2192, 0x27E8, 0x27E9, 0x2026)
  )
)

plain_run <- function(text) list(list(text = text, level = 0))

# Runs of text, each on, above or below the line, as one expression.
plotmath <- function(runs, bold = FALSE, letter = "") {
  parts <- if (nzchar(letter)) list(call("bold", letter), "   ") else list("")
  for (run in runs) {
    pieces <- pieces_of(run$text)
    if (run$level == 0) {
      parts <- c(parts, pieces)
    } else {
      parts[[length(parts)]] <- call(if (run$level > 0) "^" else "[", parts[[length(parts)]], joined(pieces))
    }
  }
  as.expression(if (bold) call("bold", joined(parts)) else joined(parts))
}

joined <- function(parts) as.call(c(as.name("paste"), parts))

# Stretches of ordinary letters, and signs. The last letter stands alone, so that a script is set against it.
pieces_of <- function(text) {
  codes <- utf8ToInt(text)
  is_sign <- as.character(codes) %in% names(signs)
  starts <- is_sign | c(TRUE, utils::head(is_sign, -1)) | seq_along(codes) == length(codes)
  unname(lapply(split(codes, cumsum(starts)), function(piece) {
    sign <- signs[[as.character(piece[[1]])]]
    if (is.null(sign)) intToUtf8(piece) else sign
  }))
}

labels_of <- function(items) as.expression(do.call(c, lapply(items, function(item) plotmath(item$label))))
