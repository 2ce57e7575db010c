package main

const help = `ecmajson reads JSON and writes it again, with the bytes that JavaScript's
JSON.stringify(JSON.parse(text)) would give.

Usage:
  ecmajson [flags] [file ...]

It reads standard input if you name no file, or for the name -. Flags may come
before or after the files. The input may be UTF-8, UTF-16 or UTF-32. The output
is UTF-8, with each value on one line unless you ask for indentation.

Flags:
  -indent n|tab        Indent by n spaces (0 to 10), or by a tab.
  -keep-layout         Keep the input's indentation, line ends and final newline.
  -keys a,b            Keep only these keys, in this order, at every depth.
  -exact               Keep the text of a number whose value JavaScript would
                       change. The flags -w and -check always do this.
  -canonical           Write the canonical form of RFC 8785, for signing.
  -escape-html         Escape <, > and &.
  -escape-separators   Escape U+2028 and U+2029.
  -no-newline          Leave out the final newline.
  -lines               Read and write JSON Lines, which has one value on each line.
  -w                   Rewrite each file in place instead of printing it.
  -check               Change nothing, but exit with 3 if -w would change a file.
  -version             Print the version.
  -h                   Print this help.

Examples:
  ecmajson -indent 2 -w config.json            Indent a file by two spaces.
  ecmajson -indent 2 -check config.json        Fail unless it is so indented.
  ecmajson -keep-layout -w package.json        Tidy a file in its own layout.
  ecmajson -no-newline body.json | sha256sum   Hash what JavaScript would hash.
  ecmajson -canonical -no-newline claim.json   Print the bytes to sign.
  ecmajson -lines -keys id,type events.jsonl   Print two members of each line.

Exit status:
  0  All went well, though there may be warnings.
  1  An input is bad, or a file could not be read or written.
  2  The command line is wrong.
  3  -check found a valid file that -w would change.
`
