module github.com/ecmajson/ecmajson

go 1.26
