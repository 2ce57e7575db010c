// Package jsonv2 declares the released API of the package of that name, which is empty before Go 1.27.
package jsonv2
