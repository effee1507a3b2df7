package heap

const hasHugePages = true

// adviseHugePages is in assembly because importing syscall would put several packages' initialisation first.
func adviseHugePages(address, length uintptr)
