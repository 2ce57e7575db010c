package main

const help = `ecmajson reads JSON and writes it again, with the bytes that JavaScript's
JSON.stringify(JSON.parse(text)) would give. To change nothing but the white
space, as when you format your own files, add -verbatim.

Usage:
  ecmajson [flags] [file ...]

It reads standard input if you name no file, or for the name -. Flags may come
before or after the files. The input may be UTF-8, UTF-16 or UTF-32. The output
is UTF-8, with each value on one line unless you ask for indentation.

Flags:
  -indent n|tab        Indent by n spaces (0 to 10), or by a tab.
  -keep-layout         Keep the input's indentation, line ends and final newline.
  -keys a,b            Keep only these keys, in this order, at every depth.
  -sort                Sort the keys of every object. That changes the meaning
                       of some files, such as the exports of a package.json.
  -pick a.b,c          Keep only what these paths name.
  -omit a.b,c          Leave out what these paths name.
  -mask a.b,c          Write "***" in place of what these paths name.
  -loose               Let -omit and -mask ignore letter case, _ and - in keys.
  -verbatim            Keep the spelling of every number, string and key, the
                       order of the keys, and every copy of a repeated key.
  -exact               Keep the text of a number whose value JavaScript would
                       change. The flags -w and -check always do this.
  -canonical           Write the canonical form of RFC 8785. To sign it, add
                       -no-newline.
  -escape-html         Escape <, > and &.
  -escape-separators   Escape U+2028 and U+2029.
  -ascii               Escape every character past ~, so the output is ASCII.
  -no-newline          Leave out the final newline.
  -lines               Read and write JSON Lines, which has one value on each line.
  -keep-going          With -lines, report a bad line, leave it out and go on.
  -strict              Treat every warning as an error.
  -w                   Rewrite each file in place instead of printing it.
  -check               Change nothing, but exit with 3 if -w would change a file.
  -version             Print the version.
  -h                   Print this help.

A path is keys joined by dots, and passes through arrays. In it, * is any one key
and ** is any number of keys. A * at the start or end of a key is any text, as in
*token. A list of keys or paths may also be a JSON array. If you repeat a flag,
its lists add up.

One value, or one line with -lines, may have 1 GiB (256 MiB on a 32-bit system).

Examples:
  ecmajson -verbatim -indent 2 -w app.json        Indent a file by two spaces.
  ecmajson -verbatim -indent 2 -check app.json    Fail unless it is so indented.
  ecmajson -verbatim -keep-layout -w app.json     Tidy a file in its own layout.
  ecmajson -no-newline body.json | sha256sum      Hash what JavaScript would.
  ecmajson -canonical -strict -no-newline a.json  Print the bytes to sign.
  ecmajson -lines -keep-going -keys id log.jsonl  Print the id of each good line.
  ecmajson -mask '**.token' app.json              Hide each token, at any depth.

Exit status:
  0  All went well, though there may be warnings.
  1  An input is bad or too large, or a file could not be read or written.
     Under -strict, a warning gives this status too.
  2  The command line is wrong.
  3  -check found a valid file that -w would change.
`
