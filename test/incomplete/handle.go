package incomplete

/*
struct handle;

static int numbers[] = {0, 1, 2, 3};

static struct handle *open_handle(int number) { return (struct handle *)&numbers[number]; }
static int number_of(struct handle *h) { return h ? *(int *)h : -1; }
*/
import "C"

// A Handle is an incomplete C type.
type Handle C.struct_handle

// Open returns the handle with the given number, from 0 to 3.
func Open(number int) *Handle {
	return (*Handle)(C.open_handle(C.int(number)))
}

// Number returns the number that h was opened with, or -1 if h is nil. It reads C's
// memory, so a wrong pointer gives a wrong number or a crash.
func Number(h *Handle) int {
	return int(C.number_of((*C.struct_handle)(h)))
}
