package main

const help = `ecmajson prints JSON as JavaScript's JSON.stringify(JSON.parse(text)) does.

Usage:
  ecmajson [flags] [file ...]

With no file, or for -, it reads standard input. Flags may follow the files.
Input is UTF-8, UTF-16 or UTF-32. Output is UTF-8, compact unless indented.

Flags:
  -indent n|tab        indent by n spaces (0 to 10), or by a tab
  -keys a,b            keep only these keys, in this order, at every depth
  -canonical           write the canonical form of RFC 8785, for signing
  -escape-html         escape <, > and &
  -escape-separators   escape U+2028 and U+2029
  -no-newline          leave out the final newline
  -lines               read and write JSON Lines: one value on each line
  -w                   rewrite each file in place instead of printing it
  -check               change nothing; exit with 3 if -w would change a file
  -version             print the version
  -h                   print this help

Examples:
  ecmajson -indent 2 -w package.json           format a manifest as npm does
  ecmajson -indent 2 -check package.json       fail unless it is so formatted
  ecmajson -no-newline body.json | sha256sum   hash what JavaScript hashed
  ecmajson -canonical -no-newline claim.json   the bytes to sign
  ecmajson -lines -keys id,type events.jsonl   two members of each record

Exit status:
  0  success, with or without warnings
  1  bad input, or a file that cannot be read or written
  2  bad usage
  3  -check found a valid file that -w would change
`
