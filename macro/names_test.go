package macro

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestNameTablesActLikeMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// They grow in turns from one store, so that an overlap would show.
	var from store
	tables := []nameTable{{}, newNameTable(&from, 3), newNameTable(&from, 50)}
	models := []map[string]int{{}, {}, {}}
	for index := range 20_000 {
		which, name := random.IntN(len(tables)), strconv.Itoa(random.IntN(2000))
		table, model := &tables[which], models[which]
		got, found := table.find(name)
		if want, has := model[name]; got != want || found != has {
			t.Fatalf("step %d: %s gives %d and %v, want %d and %v", index, name, got, found, want, has)
		}
		if random.IntN(300) == 0 {
			first := index - random.IntN(400)
			table.dropFrom(first)
			maps.DeleteFunc(model, func(_ string, index int) bool { return index >= first })
		} else if !found {
			table.add(&from, name, index)
			model[name] = index
		}
	}
	for i := range tables {
		if diff := cmp.Diff(models[i], maps.Collect(tables[i].all)); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}
