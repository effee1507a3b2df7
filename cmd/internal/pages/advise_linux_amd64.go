package pages

const canAdvise = true

// advise is madvise. It is in assembly because importing syscall would put several packages' initialisation first.
func advise(address, length, advice uintptr)

// constantPart bounds the executable's code and constants.
func constantPart() (first, last uintptr)
