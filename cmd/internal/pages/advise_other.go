//go:build !(linux && amd64)

package pages

const canAdvise = false

func advise(address, length, advice uintptr) {}

func constantPart() (first, last uintptr) { return 0, 0 }
