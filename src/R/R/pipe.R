# One call of the program. The request and the messages are lines of JSON, so no text ever meets a shell.

bad_input_status <- 2L

seeded_verbs <- c("run", "spread", "genealogy", "fixation", "slurm", "verify")

# How long R waits for a message before it looks for Ctrl-C, in milliseconds.
polling_time <- 200L

# processx and parallel each want to hear when a child process ends. If it finds this variable as it is loaded, processx
# passes the news on.
.onLoad <- function(libname, pkgname) {
  Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
}

fail <- function(message, class = "specialized_failure") {
  stop(errorCondition(message, class = c(class, "specialized_error")))
}

find_program <- function() {
  named <- Sys.getenv("SPECIALIZED_PROGRAM")
  path <- if (nzchar(named)) path.expand(named) else unname(Sys.which("specialized"))
  if (!utils::file_test("-f", path)) {
    fail(paste(
      if (nzchar(named)) paste0("SPECIALIZED_PROGRAM is ", named, ", but there is no such file.")
      else "The program 'specialized' is not on the path.",
      "To get it, install the project's wheel for your system with `pip install specialized-*.whl`.",
      "If R does not find it then, give its full path with Sys.setenv(SPECIALIZED_PROGRAM = ...)."
    ))
  }
  path
}

# If the program has already ended, its output says why.
send <- function(process, bytes) {
  try(silent = TRUE, while (length(bytes) > 0) {
    bytes <- process$write_input(bytes)
  })
}

# Hands on each line of the program's output as it comes. A line may be megabytes long.
listen <- function(process, hear) {
  pieces <- list()
  while (process$is_incomplete_output()) {
    process$poll_io(polling_time)
    piece <- process$read_output()
    pieces[[length(pieces) + 1L]] <- piece
    if (endsWith(piece, "\n")) {
      lapply(strsplit(paste(pieces, collapse = ""), "\r?\n")[[1]], hear)
      pieces <- list()
    }
  }
}

# The program saves its work and ends. A second Ctrl-C does not wait for that.
finish <- function(process) {
  on.exit(process$kill())
  if (process$is_alive()) {
    send(process, charToRaw("stop\n"))
    listen(process, function(line) NULL)
  }
}

# The program takes this seed wherever it would otherwise draw one, so set.seed() repeats a call.
default_seed <- function(verb, options) {
  if (verb %in% seeded_verbs && is.null(options[["seed"]])) {
    c(SPECIALIZED_DEFAULT_SEED = sprintf("%d", sample.int(.Machine$integer.max, 1L)))
  }
}

# processx names each process with random letters, which must not come out of the user's stream.
start_program <- function(variables) {
  force(variables)
  stream <- globalenv()[[".Random.seed"]]
  on.exit(if (is.null(stream)) {
    rm(list = intersect(".Random.seed", names(globalenv())), envir = globalenv())
  } else {
    assign(".Random.seed", stream, envir = globalenv()) # nolint: object_name_linter.
  })
  processx::process$new(
    find_program(), "--pipe",
    stdin = "|", stdout = "|", stderr = "2>&1", env = if (!is.null(variables)) c("current", variables),
    encoding = "UTF-8", windows_hide_window = TRUE
  )
}

# Returns the program's result, with its warnings.
call_program <- function(verb, arguments = NULL, options = list(), scratch = NULL) {
  request <- request_line(verb, arguments, options, scratch)
  process <- start_program(default_seed(verb, options))
  on.exit(finish(process))
  reply <- new.env()
  send(process, request)
  listen(process, function(line) {
    # What is no message may be the last words of a crash.
    said <- if (startsWith(line, "{\"")) read_json(line) else list(noise = line)
    kind <- names(said)
    if (kind == "log") {
      message(said$log, appendLF = FALSE)
    } else {
      reply[[kind]] <- c(reply[[kind]], said[[kind]])
    }
  })
  process$wait()

  status <- process$get_exit_status()
  if (!is.null(reply$error)) {
    fail(reply$error[[1]], if (status == bad_input_status) "specialized_bad_input" else "specialized_failure")
  }
  if (status != 0L && !is.null(reply$result)) {
    fail(paste(c("A check has failed.", reply$result$text, reply$warning), collapse = "\n"))
  }
  if (status != 0L) {
    fail(paste(c(paste0("The program ended with the status ", status, "."), reply$noise), collapse = " "))
  }
  c(reply$result, list(warnings = as.character(reply$warning)))
}

warn <- function(reply) {
  for (message in reply$warnings) {
    warning(warningCondition(message, class = "specialized_warning"))
  }
  reply
}
