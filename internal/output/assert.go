package output

// AssertNoMapInPlace is called before any of the user's code runs, since that code could change a
// map that the assembly is reading. Only a build with assertions keeps HasMapInPlace up to date.
func (w *Writer) AssertNoMapInPlace() {
	if Asserts && w.HasMapInPlace {
		panic("BUG: the user's code runs while a map is read in place")
	}
}
