module github.com/ecmajson/ecmajson

go 1.26

require (
	github.com/google/go-cmp v0.3.0
	github.com/stretchr/testify v1.7.2
	golang.org/x/sys v0.10.0
)

require (
	github.com/davecgh/go-spew v1.1.0 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)
