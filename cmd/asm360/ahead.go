package main

// The linker lays packages out in the order of their first import, and this file's name sorts first.
// Next to the runtime, the tables for growing the stack at start-up lie on pages that are mapped already.
import _ "asm360/cmd/internal/pages"
