//go:build !(linux && amd64)

package heap

const hasHugePages = false

func adviseHugePages(address, length uintptr) {}
