// A calloc for workers that does not write zeros over zeros.
//
// Every case gets a new context, and a context can be costly for a dull reason:
// softpipe's callocs 768 caches of 256 KiB and uses a handful. Clearing them
// would be four fifths of a run. Linking this file replaces calloc with one
// that behaves the same, and passes straight on until it is turned on.

#ifndef TEXACT_CONFORMANCE_DRIVERS_SPARSE_CALLOC_H_
#define TEXACT_CONFORMANCE_DRIVERS_SPARSE_CALLOC_H_

namespace texact {

// Call before any thread starts.
void UseSparseCalloc();

}  // namespace texact

#endif  // TEXACT_CONFORMANCE_DRIVERS_SPARSE_CALLOC_H_
